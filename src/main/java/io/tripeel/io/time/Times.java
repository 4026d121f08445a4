package io.tripeel.io.time;

import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.RejectReason;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads times in their usual spellings as epoch milliseconds, and refuses to guess between two
 * readings. A local time that clocks skipped moves on by the gap; one that came twice is the first,
 * which {@link RepeatedHours} may overrule.
 */
public final class Times {
  private static final long EARLIEST = -62_135_596_800_000L;
  private static final long LATEST = 253_402_300_799_999L;
  private static final long NONE = Long.MIN_VALUE;

  /** Longer text is no time, and is kept from the patterns. */
  private static final int LONGEST = 100;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d*)?([eE]\\+?\\d\\d?)?");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:[T ]?(\\d\\d)(\\d\\d)(\\d\\d)?(Z)?)?");
  private static final Pattern DATE_LIKE =
      Pattern.compile(
          "\\d[-/.]\\d\\d?[-/.]\\d|(?i)\\d[ ,-]+[a-z]{3}.*\\d\\d|[a-z]{3}\\.? \\d.*\\d\\d|\\dT\\d");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([,. ])\\d{3}(\\1\\d{3})+");
  private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}([.,]\\d+)?");

  /** How a column's bare numbers are read, where no format is given. */
  private enum Numerals {
    /** Each by its own looks, as in a message. */
    ANY,
    /** As dates such as 20160301. */
    DATES,
    /** As counts since 1970, in the unit that their size shows. */
    COUNTS,
    MILLIS
  }

  private final Numerals numerals;
  private final ZoneId zone;
  private final @Nullable String format;
  private final @Nullable DateTimeFormatter pattern;

  /**
   * Reads with the given settings.
   *
   * @param zone the zone of times that state no offset
   * @param format a value of {@code --date-format}, or null
   */
  public Times(ZoneId zone, @Nullable String format) {
    this(
        zone.normalized(),
        format,
        format == null ? null : DateFormat.compile(format),
        Numerals.ANY);
  }

  private Times(
      ZoneId zone,
      @Nullable String format,
      @Nullable DateTimeFormatter pattern,
      Numerals numerals) {
    this.zone = zone;
    this.format = format;
    this.pattern = pattern;
    this.numerals = numerals;
  }

  /** These settings with one reading for all bare numbers of a column that starts like this. */
  Times forColumn(List<String> sample) {
    List<String> numbers = sample.stream().filter(NUMBER.asMatchPredicate()).toList();
    if (format != null || numbers.isEmpty()) {
      return this;
    }
    // 0 and 99999999 often stand for no time.
    List<String> telling = numbers.stream().filter(text -> !text.matches("0|9+")).toList();
    long dates = telling.stream().filter(Times::isCompactDate).count();
    Numerals one =
        dates > 0.9 * telling.size()
            ? Numerals.DATES
            : !telling.isEmpty() && telling.stream().allMatch(text -> text.matches("-?\\d{12,14}"))
                ? Numerals.MILLIS
                : Numerals.COUNTS;
    return new Times(zone, null, null, one);
  }

  /** Whether a number spells a date, as 20160301 and 201603010815 do. */
  public static boolean isCompactDate(String text) {
    return COMPACT.matcher(text).matches();
  }

  /** Whether text spells a date, in whichever order, and is no bare number. */
  public static boolean isWritten(String text) {
    if (text.length() > LONGEST || !DATE_LIKE.matcher(text).find()) {
      return false;
    }
    WrittenTime written = written(text);
    return written == null ? text.contains("T") && isCompactDate(text) : written.isPossible();
  }

  /** The zone that a cell names, as +0530, UTC+1, EST and Asia/Kolkata do; or null. */
  public static @Nullable ZoneId zone(String text) {
    return text.length() > LONGEST ? null : ZoneNames.of(text);
  }

  /** Whether this is a date such as 3/1/16, whose order must be told or learnt from others. */
  public static boolean needsOrder(String text) {
    WrittenTime written = written(text);
    return written != null && written.needsOrder();
  }

  /** The date format that this value alone proves, as 3/25/17 proves month-first; or null. */
  public static @Nullable String provenFormat(String text) {
    WrittenTime written = written(text);
    return written == null ? null : written.provenOrder();
  }

  private static @Nullable WrittenTime written(String text) {
    try {
      return text.length() > LONGEST ? null : WrittenTime.of(text, true);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Whether a number is a spreadsheet's day count between 1954 and 2091. */
  public static boolean looksLikeSerial(String text) {
    return SERIAL.matcher(text).matches();
  }

  /**
   * Reads a time.
   *
   * @throws MalformedRecordException if it is none, or has two readings
   */
  public long parse(String text) {
    long millis;
    try {
      millis =
          text.length() > LONGEST
              ? NONE
              : pattern == null ? common(text) : patterned(text, pattern);
    } catch (DateTimeException | ArithmeticException e) {
      millis = NONE;
    }
    if (millis < EARLIEST || millis > LATEST) {
      throw new MalformedRecordException(
          RejectReason.BAD_TIME,
          MalformedRecordException.quote(text)
              + (format == null
                  ? " is not a time; --date-format can describe other spellings"
                  : " is not a time in the format " + format));
    }
    return millis;
  }

  /** Reads a time whose record states the zone, which holds unless the time has its own. */
  public long parse(String text, ZoneId stated) {
    return new Times(stated, format, pattern, numerals).parse(text);
  }

  private long patterned(String text, DateTimeFormatter formatter) {
    TemporalAccessor read;
    try {
      read = formatter.parse(text);
    } catch (DateTimeException e) {
      // An ISO time has one reading, so it may stand among times of any pattern.
      return iso(text);
    }
    LocalTime clock =
        Objects.requireNonNullElse(read.query(TemporalQueries.localTime()), LocalTime.MIN);
    return millis(LocalDate.from(read).atTime(clock), read.query(TemporalQueries.zone()));
  }

  private long common(String text) {
    long millis = iso(text);
    if (millis != NONE) {
      return millis;
    }
    if ((text.length() == 10 || text.length() == 13)
        && format == null
        && numerals != Numerals.DATES
        && allDigits(text)) {
      return Long.parseLong(text) * (text.length() == 10 && numerals != Numerals.MILLIS ? 1000 : 1);
    }
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC);
    boolean counted =
        DateFormat.SECONDS.equals(format)
            || DateFormat.MILLIS.equals(format)
            || ((numerals == Numerals.COUNTS || numerals == Numerals.MILLIS)
                && NUMBER.matcher(plain).matches());
    var compact = COMPACT.matcher(plain);
    if (!counted && compact.matches()) {
      plain = compact.replaceFirst(compact.group(4) == null ? "$1-$2-$3" : "$1-$2-$3 $4:$5:$6$7");
      plain = plain.replaceFirst(":(Z?)$", "$1");
    } else if (GROUPED.matcher(plain).matches()) {
      return number(new BigDecimal(plain.replaceAll("\\D", "")));
    } else if (NUMBER.matcher(plain).matches()) {
      return Numbers.isRounded(plain) || numerals == Numerals.DATES
          ? NONE
          : number(new BigDecimal(plain.replace(',', '.')));
    }
    WrittenTime written = WrittenTime.of(plain, !zone.equals(ZoneOffset.UTC));
    return millis(written.date(order(written, text)).atTime(written.clock()), written.offset());
  }

  private @Nullable String order(WrittenTime written, String text) {
    if (!written.needsOrder() || (format != null && format.endsWith("-first"))) {
      return format;
    }
    String order = written.provenOrder() != null ? written.provenOrder() : written.harmlessOrder();
    if (order == null) {
      if (!written.isDate()) {
        throw new DateTimeException("no date in any order");
      }
      throw MalformedRecordException.withoutFlag(
          RejectReason.AMBIGUOUS_TIME,
          "the order of day and month in "
              + MalformedRecordException.quote(text)
              + " is ambiguous; give --date-format month-first, day-first or year-first");
    }
    return order;
  }

  /** A count since 1970 has the unit that puts it before the year 5138. */
  private long number(BigDecimal count) {
    if (DateFormat.SERIAL.equals(format)) {
      long seconds = Math.round(count.doubleValue() * 86_400);
      return millis(LocalDate.of(1899, 12, 30).atStartOfDay().plusSeconds(seconds), null);
    }
    double size = Math.abs(count.doubleValue());
    int shift =
        size < 1e11 && numerals != Numerals.MILLIS ? 3 : size < 1e14 ? 0 : size < 1e17 ? -3 : -6;
    if (DateFormat.SECONDS.equals(format) || DateFormat.MILLIS.equals(format)) {
      shift = DateFormat.SECONDS.equals(format) ? 3 : 0;
    }
    return count.movePointRight(shift).setScale(0, RoundingMode.FLOOR).longValueExact();
  }

  /** The fast path: yyyy-MM-dd HH:mm[:ss[.fraction]][Z], with a space or a T. */
  private long iso(String text) {
    int length = text.length();
    if (length < 16
        || text.charAt(4) != '-'
        || text.charAt(7) != '-'
        || (text.charAt(10) != ' ' && text.charAt(10) != 'T')
        || text.charAt(13) != ':') {
      return NONE;
    }
    boolean utc = text.charAt(length - 1) == 'Z';
    int end = utc ? length - 1 : length;
    int second = end == 16 ? 0 : end >= 19 && text.charAt(16) == ':' ? digits(text, 17, 19) : -1;
    int fraction = 0;
    if (end > 19) {
      fraction = end > 20 && end < 30 && text.charAt(19) == '.' ? digits(text, 20, end) : -1;
      for (int place = end; place < 29 && fraction > 0; place++) {
        fraction *= 10;
      }
    }
    int year = digits(text, 0, 4);
    int hour = digits(text, 11, 13);
    int minute = digits(text, 14, 16);
    if ((year | hour | minute | second | fraction) < 0) {
      return NONE;
    }
    LocalDate date = LocalDate.of(year, digits(text, 5, 7), digits(text, 8, 10));
    return millis(date.atTime(hour, minute, second, fraction), utc ? ZoneOffset.UTC : null);
  }

  private long millis(LocalDateTime local, @Nullable ZoneId stated) {
    ZoneId in = stated == null ? zone : stated;
    long seconds =
        in instanceof ZoneOffset offset
            ? local.toEpochSecond(offset)
            : local.atZone(in).toEpochSecond();
    return Math.multiplyExact(seconds, 1000) + local.get(ChronoField.MILLI_OF_SECOND);
  }

  private static boolean allDigits(String text) {
    return digits(text, 0, 6) >= 0 && digits(text, 6, text.length()) >= 0;
  }

  /** The value of up to nine digits, or -1. */
  private static int digits(String text, int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }
}
