package io.tripeel.stream.monitor;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** How status lines and warnings write their figures. */
public final class StatusText {
  private static final long ROUND_TO_MINUTES = Duration.ofMinutes(50).toMillis();

  private StatusText() {}

  /** A length of time in its two largest units, as flags take it: 45s, 3m20s, 5h, 2d4h. */
  public static String duration(long millis) {
    // Rounded, so that a feed that is five hours off does not show as 4h59m.
    Duration unit = millis < ROUND_TO_MINUTES ? Duration.ofSeconds(1) : Duration.ofMinutes(1);
    Duration length = unit.multipliedBy(Math.round((double) millis / unit.toMillis()));
    if (length.toDays() > 0) {
      return units(length.toDays(), "d", length.toHoursPart(), "h");
    }
    if (length.toHours() > 0) {
      return units(length.toHours(), "h", length.toMinutesPart(), "m");
    }
    return length.toMinutes() > 0
        ? units(length.toMinutes(), "m", length.toSecondsPart(), "s")
        : length.toSeconds() + "s";
  }

  private static String units(long large, String largeUnit, int small, String smallUnit) {
    return large + largeUnit + (small == 0 ? "" : small + smallUnit);
  }

  /** A time in UTC, to the second. */
  static String time(long epochMillis) {
    return Instant.ofEpochMilli(epochMillis).truncatedTo(ChronoUnit.SECONDS).toString();
  }

  /** A share as a percentage. One that is not zero is never rounded to zero. */
  static String percent(long part, long whole) {
    double percent = whole == 0 ? 0 : 100.0 * part / whole;
    return part > 0 && percent < 0.1 ? "<0.1%" : String.format(Locale.ROOT, "%.1f%%", percent);
  }
}
