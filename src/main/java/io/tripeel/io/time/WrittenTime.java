package io.tripeel.io.time;

import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time taken apart, before the order of its day and month is known.
 *
 * @param numbers the date's numbers as written: three, or two beside a month's name
 * @param month the month if it was named, or 0
 * @param mark what stands after the date's first number
 */
record WrittenTime(
    List<String> numbers, int month, char mark, LocalTime clock, @Nullable ZoneId offset) {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?<=\\d)T)?(?<!\\d)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
              + " ?(?:([AP])\\.?M\\b\\.?)? ?(Z\\b|UTC|GMT|[A-Z]{1,3}T\\b)?"
              + " ?([+-]\\d\\d?(?::?\\d\\d)?)?(?: UTC)?(?: ?\\[[^]]*]| \\([^)]*\\))?");
  private static final Pattern SPACE = Pattern.compile("\\h+");
  private static final Pattern TOKEN =
      Pattern.compile("(\\d{1,4})(?:ST|ND|RD|TH)?|[A-Z]+|[^ ,./:-]");
  private static final Pattern FILLER =
      Pattern.compile("(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*|AT|OF");

  /** A zone's id or its long name, after the time. */
  private static final Pattern ZONE_AT_END =
      Pattern.compile(
          "(?<=:\\d\\d|\\.\\d{1,9}|[AP]M) (?![AP]M )([A-Z]+/[\\w/+-]+|[A-Z][A-Z. ]* TIME)$");

  /**
   * Takes text apart.
   *
   * @param zoneGiven whether a zone's name that is not known may be left to {@code --time-zone}
   * @throws DateTimeException if it is no date
   */
  static WrittenTime of(String text, boolean zoneGiven) {
    String date = SPACE.matcher(text.toUpperCase(Locale.ROOT)).replaceAll(" ");
    LocalTime clock = LocalTime.MIDNIGHT;
    ZoneId offset = null;
    Matcher zone = ZONE_AT_END.matcher(date);
    if (zone.find()) {
      offset = offset(zone.group(1), null, zoneGiven);
      date = date.substring(0, zone.start());
    }
    Matcher time = CLOCK.matcher(date);
    if (time.find()) {
      clock = clock(time);
      offset = offset != null ? offset : offset(time.group(6), time.group(7), zoneGiven);
      date = date.substring(0, time.start()) + " " + date.substring(time.end());
    }
    List<String> numbers = new ArrayList<>();
    int month = 0;
    char mark = ' ';
    for (Matcher token = TOKEN.matcher(date); token.find(); ) {
      if (token.group(1) != null) {
        mark = numbers.isEmpty() && token.end() < date.length() ? date.charAt(token.end()) : mark;
        numbers.add(token.group(1));
      } else if (!FILLER.matcher(token.group()).matches()) {
        require(month == 0);
        month = month(token.group());
      }
    }
    require(numbers.size() == (month == 0 ? 3 : 2));
    return new WrittenTime(numbers, month, mark, clock, offset);
  }

  private static LocalTime clock(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    if (time.group(5) != null) {
      require(hour <= 12);
      hour = hour % 12 + (time.group(5).equals("P") ? 12 : 0);
    }
    return LocalTime.of(
        hour,
        Integer.parseInt(time.group(2)),
        time.group(3) == null ? 0 : Integer.parseInt(time.group(3)),
        time.group(4) == null ? 0 : Integer.parseInt((time.group(4) + "00000000").substring(0, 9)));
  }

  private static @Nullable ZoneId offset(
      @Nullable String name, @Nullable String shift, boolean zoneGiven) {
    if (shift != null) {
      return ZoneOffset.of(
          shift.indexOf(':') == 2 ? shift.charAt(0) + "0" + shift.substring(1) : shift);
    }
    if (name == null) {
      return null;
    }
    ZoneId zone = ZoneNames.of(name);
    if (zone == null && !zoneGiven) {
      throw MalformedRecordException.withoutFlag(
          RejectReason.AMBIGUOUS_TIME,
          name + " does not name one time zone; give --time-zone, such as America/Chicago");
    }
    return zone;
  }

  private static int month(String name) {
    for (Month month : Month.values()) {
      if (name.length() >= 3 && month.name().startsWith(name)) {
        return month.getValue();
      }
    }
    throw new DateTimeException("no month");
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new DateTimeException("no date");
    }
  }

  /** Whether reading this date takes a day, month or year order from elsewhere. */
  boolean needsOrder() {
    return month == 0 && numbers.get(0).length() < 3;
  }

  /** The order that this date alone proves, or null. 16-03-01 proves none. */
  @Nullable String provenOrder() {
    if (!needsOrder() || (mark == '-' && numbers.get(2).length() < 4)) {
      return null;
    }
    boolean monthFirst = number(0) <= 12;
    boolean dayFirst = number(1) <= 12;
    return monthFirst == dayFirst ? null : dayFirst ? DateFormat.DAY_FIRST : DateFormat.MONTH_FIRST;
  }

  /** The order to use without evidence, or null: 3/3/2016 is one day, and dots mean day first. */
  @Nullable String harmlessOrder() {
    boolean yearLast = mark != '-' || numbers.get(2).length() == 4;
    return yearLast && (mark == '.' || number(0) == number(1)) ? DateFormat.DAY_FIRST : null;
  }

  /** Whether the first two numbers leave room for a month, in some order. */
  boolean isDate() {
    return Math.min(number(0), number(1)) <= 12 && number(1) >= 1 && number(1) <= 31;
  }

  /** Whether it is a date in some order. */
  boolean isPossible() {
    for (String order :
        List.of(DateFormat.DAY_FIRST, DateFormat.MONTH_FIRST, DateFormat.YEAR_FIRST)) {
      try {
        return date(order).getYear() > 0;
      } catch (DateTimeException notSo) {
        // The next order may fit.
      }
    }
    return false;
  }

  LocalDate date(@Nullable String order) {
    boolean yearFirst = numbers.get(0).length() > 2 || DateFormat.YEAR_FIRST.equals(order);
    if (month != 0) {
      return LocalDate.of(year(yearFirst ? 0 : 1), month, number(yearFirst ? 1 : 0));
    } else if (yearFirst) {
      return LocalDate.of(year(0), number(1), number(2));
    }
    int day = DateFormat.DAY_FIRST.equals(order) ? 0 : 1;
    return LocalDate.of(year(2), number(1 - day), number(day));
  }

  private int number(int index) {
    return Integer.parseInt(numbers.get(index));
  }

  private int year(int index) {
    int digits = numbers.get(index).length();
    require(digits == 2 || digits == 4);
    return number(index) + (digits == 4 ? 0 : number(index) < 70 ? 2000 : 1900);
  }
}
