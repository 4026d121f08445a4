package io.tripeel.cli.option;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads durations such as {@code 90s}, {@code 15 min}, {@code 1h30m} and {@code 7d}. */
public final class Durations implements ITypeConverter<Duration> {
  private static final Pattern PART = Pattern.compile("\\G(\\d{1,9}(?:\\.\\d{1,9})?) ?([a-z]+) ?");
  private static final Duration LONGEST = Duration.ofDays(36_500);

  @Override
  public Duration convert(String text) {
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
      throw new TypeConversionException(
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
}
