package io.tripeel.io;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads decimal numbers as programs and spreadsheets write them. */
public final class Numbers {
  private static final Set<String> NO_VALUE =
      Set.of("", "null", "na", "n/a", "nan", "nat", "none", "\\n", "#n/a", "<na>");
  private static final Pattern COMMA_GROUPS = Pattern.compile("-?\\d{1,3}(,\\d{3})+(\\.\\d+)?");
  private static final Pattern POINT_GROUPS = Pattern.compile("-?\\d{1,3}(\\.\\d{3})+,\\d+");
  private static final Pattern EITHER_COMMA = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d{1,6})?E\\+\\d\\d");
  private static final Pattern BEYOND_DOUBLE =
      Pattern.compile("\\d([.,]\\d+)?[eE]\\+(1[5-9]|[2-9]\\d)");
  private static final Pattern ACCOUNTING = Pattern.compile("^(?:\\(([\\d.,]+)\\)|([\\d.,]+)-)$");

  /** Longer text is no number, and is kept from the patterns above. */
  private static final int LONGEST = 64;

  /** A double holds any number of so many digits exactly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

  private Numbers() {}

  /** Whether a cell is one of the usual ways to write that there is no value. */
  public static boolean isMissing(String text) {
    return text.length() <= 4 && NO_VALUE.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether a spreadsheet has cut a long number down to a form such as 6.29697E+17. */
  public static boolean isRounded(String text) {
    return text.indexOf('+') > 0 && ROUNDED.matcher(text).matches();
  }

  /**
   * Whether an id is such a number, or one that a program has written with more digits than it
   * kept.
   */
  public static boolean isRoundedId(String text) {
    return text.indexOf('+') > 0 && (isRounded(text) || BEYOND_DOUBLE.matcher(text).matches());
  }

  /** Reads a number below 1000, in which a comma can only be decimal. NaN if it is none. */
  public static double small(String text) {
    double value = plain(text);
    return Double.isNaN(value) ? plain(tidy(text).replace(',', '.')) : value;
  }

  /** Reads a number of any size. NaN if it is none, or if it has two readings, as 1,234 has. */
  public static double any(String text) {
    double value = plain(text);
    if (!Double.isNaN(value) || text.length() > LONGEST) {
      return value;
    }
    String tidy = tidy(text).replaceAll("(?<=\\d) (?=\\d{3}(\\D|$))", "");
    if (EITHER_COMMA.matcher(tidy).matches()) {
      return Double.NaN;
    } else if (COMMA_GROUPS.matcher(tidy).matches() && !tidy.matches("-?0,.*")) {
      return plain(tidy.replace(",", ""));
    } else if (POINT_GROUPS.matcher(tidy).matches()) {
      return plain(tidy.replace(".", "").replace(',', '.'));
    }
    return plain(tidy.replace(',', '.'));
  }

  /** Reads digits and a point, few enough for one division to round correctly; otherwise NaN. */
  public static double shortDecimal(byte[] bytes, int from, int to) {
    long digits = 0;
    long divisor = 0;
    int length = to - from;
    if (length == 0 || length > EXACT_DIGITS) {
      return Double.NaN;
    }
    for (int i = from; i < to; i++) {
      if (bytes[i] >= '0' && bytes[i] <= '9') {
        digits = 10 * digits + bytes[i] - '0';
        divisor *= 10;
      } else if (bytes[i] == '.' && divisor == 0 && length > 1) {
        divisor = 1;
      } else {
        return Double.NaN;
      }
    }
    return (double) digits / Math.max(1, divisor);
  }

  private static String tidy(String text) {
    String tidy = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
    return ACCOUNTING.matcher(tidy).replaceFirst("-$1$2");
  }

  /** Java also reads hexadecimal, "Infinity" and "1d"; those are no numbers in a table. */
  private static double plain(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return Double.NaN;
    }
    boolean negative = text.charAt(0) == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + c - '0';
        count++;
      } else if (c == '.' && point < 0) {
        point = count;
      } else {
        return text.chars().allMatch(any -> "0123456789.-+eE".indexOf(any) >= 0)
            ? parsed(text)
            : Double.NaN;
      }
    }
    if (count == 0 || count > EXACT_DIGITS) {
      return count == 0 ? Double.NaN : parsed(text);
    }
    // Both numbers are exact, so the one division rounds correctly.
    double value = digits / POWERS_OF_TEN[point < 0 ? 0 : count - point];
    return negative ? -value : value;
  }

  private static double parsed(String text) {
    try {
      double value = NumberInput.parseDouble(text, true);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
