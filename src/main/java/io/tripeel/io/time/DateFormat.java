package io.tripeel.io.time;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values of {@code --date-format}: a word, a java.time pattern or a strftime pattern. */
public final class DateFormat {
  static final String MONTH_FIRST = "month-first";
  static final String DAY_FIRST = "day-first";
  static final String YEAR_FIRST = "year-first";
  static final String SECONDS = "epoch-seconds";
  static final String MILLIS = "epoch-millis";
  static final String SERIAL = "excel";
  private static final Set<String> WORDS =
      Set.of(MONTH_FIRST, DAY_FIRST, YEAR_FIRST, SECONDS, MILLIS, SERIAL);
  private static final Pattern STRFTIME = Pattern.compile("%-?(.)|[A-Za-z]+");

  private DateFormat() {}

  /**
   * Compiles a pattern, having checked that it can read back a whole date and time.
   *
   * @return null for one of the words
   */
  public static @Nullable DateTimeFormatter compile(String format) {
    if (WORDS.contains(format)) {
      return null;
    }
    String problem;
    try {
      String pattern = format.contains("%") ? fromStrftime(format) : format;
      String letters = pattern.replaceAll("'[^']*'|[^A-Za-z]", "");
      DateTimeFormatterBuilder builder =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(allowOneDigit(pattern))
              .parseDefaulting(ChronoField.ERA, 1);
      ZonedDateTime probe = ZonedDateTime.of(2016, 11, 23, 17, 45, 0, 0, ZoneOffset.UTC);
      if (letters.matches("[yuM]+")) {
        // A year or a month stands for its first day.
        builder.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1);
        builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
        probe = probe.withDayOfYear(1);
      }
      DateTimeFormatter formatter =
          builder.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT);
      TemporalAccessor read = formatter.parse(formatter.format(probe));
      boolean hasClock = letters.matches(".*[HhKkms].*");
      if (!probe.toLocalDate().equals(read.query(TemporalQueries.localDate()))) {
        problem = "it needs a year (y), a month (M) and a day (d)";
      } else if (hasClock && read.query(TemporalQueries.localTime()) == null) {
        problem = "its time needs hours as H, or as h with AM/PM as a";
      } else {
        return formatter;
      }
    } catch (IllegalArgumentException | DateTimeException e) {
      problem = e.getMessage();
    }
    throw new BadInputException(
        "--date-format "
            + MalformedRecordException.quote(format)
            + " cannot be used: "
            + problem
            + ". Give month-first, day-first, year-first, epoch-seconds, epoch-millis, excel, or a"
            + " pattern such as 'M/d/yy H:mm'");
  }

  /** People write MM/dd for 3/1 as well, so a field between punctuation may have one digit. */
  private static String allowOneDigit(String pattern) {
    return pattern.replaceAll("(?<![A-Za-z])([MdHh])\\1(?![A-Za-z])", "$1");
  }

  private static String fromStrftime(String format) {
    return STRFTIME.matcher(format).replaceAll(m -> Matcher.quoteReplacement(field(m.group())));
  }

  private static String field(String token) {
    if (!token.startsWith("%")) {
      return "'" + token + "'";
    }
    return switch (token.charAt(token.length() - 1)) {
      case 'Y' -> "yyyy";
      case 'y' -> "yy";
      case 'm' -> "MM";
      case 'b' -> "MMM";
      case 'B' -> "MMMM";
      case 'd', 'e' -> "dd";
      case 'a' -> "EEE";
      case 'A' -> "EEEE";
      case 'H' -> "HH";
      case 'I' -> "hh";
      case 'M' -> "mm";
      case 'S' -> "ss";
      case 'f' -> "[SSSSSS][SSS]";
      case 'p' -> "a";
      case 'z' -> "[XXX][XX]";
      case 'F' -> "yyyy-MM-dd";
      case 'T' -> "HH:mm:ss";
      default -> throw new IllegalArgumentException(token + " is not known");
    };
  }
}
