package io.tripeel.cli.option;

import io.tripeel.alert.AlertRules;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The rules by which alerts open. */
public final class AlertFlags {
  @Option(
      names = "--alert-min-score",
      paramLabel = "X",
      description =
          "The score that opens an alert; every window record has one to choose by. Default: 3,"
              + " and more in a scope that is noisy or would alert over once in 3 days.")
  public @Nullable Double minScore;

  @Option(
      names = "--alert-every",
      paramLabel = "TIME",
      converter = Durations.class,
      description =
          "Aims at one alert in this time for each scope, such as 7d. The threshold is learned"
              + " from the scope's past.")
  private @Nullable Duration every;

  @Option(
      names = "--alert-min-density",
      paramLabel = "X",
      description = "The least density that opens an alert.")
  private double minDensity;

  @Option(
      names = "--alert-min-size",
      paramLabel = "N",
      description = "The fewest nodes, on both sides together, that open an alert.")
  private int minSize;

  @Option(
      names = "--alert-watch",
      paramLabel = "NODE",
      description = "Opens alerts only for hot spots with this id or name. Repeatable.")
  private List<String> watched = new ArrayList<>();

  @Option(
      names = "--alert-warm-up",
      paramLabel = "TIME",
      converter = Durations.class,
      description =
          "Event time to learn from before the first alert, such as 6h. Default: one day (for"
              + " trips, a weekday) and 6 windows.")
  public @Nullable Duration warmUp;

  public AlertRules rules() {
    return new AlertRules(minScore, minDensity, minSize, watched, warmUp, every);
  }
}
