package io.tripeel.io.time;

import io.tripeel.graph.BadInputException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads durations and zones as flags and rules spell them. */
public final class FlagTimes {
  private static final Pattern PART = Pattern.compile("\\G(\\d{1,9}(?:\\.\\d{1,9})?) ?([a-z]+) ?");
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private FlagTimes() {}

  /** Reads a duration such as {@code 90s}, {@code 15 min}, {@code 1h30m} or {@code 7d}. */
  public static Duration duration(String text) {
    if (text.equals("0")) {
      return Duration.ZERO;
    }
    Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
    double millis = 0;
    int end = 0;
    while (part.find() && unitMillis(part.group(2)) > 0) {
      millis += Double.parseDouble(part.group(1)) * unitMillis(part.group(2));
      end = part.end();
    }
    if (end == 0 || end < text.length() || millis > LONGEST.toMillis()) {
      throw new BadInputException(
          "'" + text + "' is not a duration such as 30s, 15m, 1h or 7d (at most 100 years)");
    }
    return Duration.ofMillis(Math.round(millis));
  }

  private static int unitMillis(String unit) {
    return switch (unit) {
      case "ms" -> 1;
      case "s", "sec", "second", "seconds" -> 1_000;
      case "m", "min", "minute", "minutes" -> 60_000;
      case "h", "hour", "hours" -> 3_600_000;
      case "d", "day", "days" -> 86_400_000;
      case "w", "week", "weeks" -> 604_800_000;
      default -> 0;
    };
  }

  /** Reads a value of {@code --time-zone}. */
  public static ZoneId zone(String timeZone) {
    for (String id : ZoneId.getAvailableZoneIds()) {
      if (id.equalsIgnoreCase(timeZone)) {
        return ZoneId.of(id);
      }
    }
    try {
      return ZoneId.of(timeZone);
    } catch (DateTimeException e) {
      throw new BadInputException(
          "unknown --time-zone '" + timeZone + "'; give one such as America/New_York or +01:00", e);
    }
  }
}
