package io.tripeel.cli.option;

import io.tripeel.graph.BadInputException;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.source.EventTimeSettings;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/**
 * When the live job closes windows. A replay takes these flags too, so that a config serves both.
 */
public final class EventTimeFlags {
  private static final String AUTO = "auto";

  /** Several answers of the broker must fit into the idle time. */
  private static final Duration LEAST_IDLE = Duration.ofSeconds(1);

  @Option(
      names = "--idle",
      paramLabel = "TIME",
      converter = Durations.class,
      description =
          "A partition that is read to its end and silent this long holds no window open (default: 20s). A replay closes all at its end.")
  private Duration idle = Duration.ofSeconds(20);

  @Option(
      names = "--lateness",
      paramLabel = "TIME",
      converter = AutoOrDuration.class,
      description =
          "How long a window waits for records out of time order, or auto to learn that from the feed, between 1m and 6h (default: auto). A replay takes any order.")
  private String lateness = AUTO;

  public EventTimeSettings settings(JobSettings job) {
    if (idle.compareTo(LEAST_IDLE) < 0) {
      throw new BadInputException("--idle must be at least 1s");
    }
    if (lateness.equals(AUTO)) {
      return EventTimeSettings.auto(job.windows(), job.lookStep(), idle.toMillis());
    }
    long fixed = new Durations().convert(lateness).toMillis();
    return new EventTimeSettings(job.windows(), job.lookStep(), fixed, fixed, idle.toMillis());
  }

  /** Checks the value as it is read, so that a replay refuses a wrong one too. */
  static final class AutoOrDuration implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (text.equalsIgnoreCase(AUTO)) {
        return AUTO;
      }
      try {
        new Durations().convert(text);
        return text;
      } catch (TypeConversionException e) {
        throw new TypeConversionException(e.getMessage() + ", nor auto");
      }
    }
  }
}
