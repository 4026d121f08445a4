package io.tripeel.bench;

import io.tripeel.stream.Windows;
import io.tripeel.stream.source.EventTimeSettings;
import io.tripeel.stream.source.PublishedTrips;
import io.tripeel.stream.source.PublishedTrips.Loss;
import io.tripeel.stream.source.PublishedTrips.TripTimes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * How many real trips are late when they are published at drop-off and timed at pick-up, and how
 * long windows wait: the table of {@code docs/benchmarks.md}. The arguments are CSV files of trips.
 */
public final class LatenessBench {
  /** About a month of a bike-share system. */
  private static final int MOST_TRIPS = 25_000;

  private static final long MINUTE = Duration.ofMinutes(1).toMillis();
  private static final long IDLE = Duration.ofSeconds(20).toMillis();

  private LatenessBench() {}

  public static void main(String[] files) throws IOException {
    Table.head("trips", "window", "late at `1m`", "late at `auto`", "wait at `auto`");
    for (String file : files) {
      List<TripTimes> trips =
          PublishedTrips.read(Path.of(file)).stream().limit(MOST_TRIPS).toList();
      for (int minutes : new int[] {60, 15}) {
        Windows windows = Windows.of(Duration.ofMinutes(minutes), Duration.ofMinutes(minutes));
        Loss fixed =
            PublishedTrips.publish(trips, new EventTimeSettings(windows, MINUTE, IDLE), true);
        Loss auto = PublishedTrips.publish(trips, EventTimeSettings.auto(windows, 0, IDLE), true);
        Table.row(
            "%s | %dm | %.1f%% | %.2f%% | %d min",
            Path.of(file).getFileName(),
            minutes,
            100 * fixed.share(),
            100 * auto.share(),
            auto.medianWait() / MINUTE);
      }
    }
  }
}
