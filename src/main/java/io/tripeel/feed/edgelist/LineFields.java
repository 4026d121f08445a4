package io.tripeel.feed.edgelist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The first three fields of one line, as ranges of its bytes. A line with a tab is split at tabs;
 * otherwise one with a comma is split as CSV; otherwise it is split at spaces.
 */
final class LineFields {
  private static final int MAX_FIELDS = 3;
  private static final int EXACT_DIGITS = 15;
  private static final Pattern NUMBER =
      Pattern.compile("(?i)[-+]?((\\d+(\\.\\d*)?|\\.\\d+)(e[-+]?\\d+)?|nan|inf|infinity)");

  /** Two ids and a weight such as 0,5. As CSV it would be a long id and a short one. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("([^ ,;\"]++[ ;]++){2}\\d++,\\d++");

  final int[] starts = new int[MAX_FIELDS];
  final int[] ends = new int[MAX_FIELDS];
  byte[] bytes = {};
  int count;

  // Once ids have held one of these, a line that has no other separator is a lone id.
  private boolean spaceInIds;
  private boolean commaInIds;

  /** Whether a line has been CSV beyond doubt. */
  private boolean csv;

  /** Splits a line, undoing CSV quotes in place. Returns false for a blank or a comment line. */
  boolean split(byte[] line, int from, int to) {
    bytes = line;
    count = 0;
    int start = from;
    int end = to;
    while (start < end && line[start] == ' ') {
      start++;
    }
    while (start < end && (line[end - 1] == ' ' || line[end - 1] == '\t')) {
      end--;
    }
    if (start == end || line[start] == '#' || line[start] == '%') {
      return false;
    }
    byte separator = separator(start, end);
    while (start <= end && count < MAX_FIELDS) {
      while (start < end && line[start] == ' ') {
        start++;
      }
      boolean quoted = separator == ',' && start < end && line[start] == '"';
      start = (quoted ? quoted(start, end) : plain(start, end, separator)) + 1;
    }
    if (count == MAX_FIELDS && starts[2] == ends[2]) {
      count--;
    }
    return true;
  }

  private byte separator(int start, int end) {
    boolean tab = false;
    boolean comma = false;
    boolean ascii = true;
    for (int i = start; i < end; i++) {
      tab |= bytes[i] == '\t';
      comma |= bytes[i] == ',';
      ascii &= bytes[i] > 0;
    }
    if (!ascii) {
      requireText(start, end);
    }
    if (tab) {
      return '\t';
    } else if (comma) {
      csv = csv || !DECIMAL_COMMA.matcher(new String(bytes, start, end - start, UTF_8)).matches();
      return (byte) (bytes[start] == '"' ? ',' : commaInIds ? '\t' : csv ? ',' : ' ');
    }
    return (byte) (spaceInIds ? '\t' : ' ');
  }

  private void requireText(int start, int end) {
    String fix = "; an edge list is UTF-8 text, plain or gzipped";
    try {
      if (UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, start, end - start))
          .chars()
          .anyMatch(c -> c == 0)) {
        throw new BadInputException("the line holds a zero byte" + fix);
      }
    } catch (CharacterCodingException e) {
      throw new BadInputException("the line is not valid UTF-8" + fix, e);
    }
  }

  /** Notes the field that starts here, and returns where its separator is. */
  private int plain(int start, int end, byte separator) {
    int stop = start;
    int last = start;
    for (; stop < end && bytes[stop] != separator; stop++) {
      if (bytes[stop] != ' ') {
        spaceInIds |= last < stop && count < 2;
        commaInIds |= bytes[stop] == ',' && count < 2;
        last = stop + 1;
      }
    }
    starts[count] = start;
    ends[count++] = last;
    return stop;
  }

  private int quoted(int start, int end) {
    int written = start;
    int at = start + 1;
    for (; at < end; at++) {
      if (bytes[at] == '"' && (++at == end || bytes[at] != '"')) {
        while (at < end && bytes[at] == ' ') {
          at++;
        }
        if (at < end && bytes[at] != ',') {
          throw new BadInputException("text follows a closing quote");
        }
        starts[count] = start;
        ends[count++] = written;
        return at;
      }
      bytes[written++] = bytes[at];
    }
    throw new BadInputException("a quote is not closed");
  }

  String text(int field) {
    return new String(bytes, starts[field], ends[field] - starts[field], UTF_8);
  }

  boolean numeric(int field) {
    return !Double.isNaN(shortDecimal(field)) || NUMBER.matcher(text(field)).matches();
  }

  /** The value of a field that is {@link #numeric}. */
  double number(int field) {
    double value = shortDecimal(field);
    if (!Double.isNaN(value)) {
      return value;
    }
    String text = text(field).toLowerCase(Locale.ROOT);
    if (text.contains("n")) {
      double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return text.contains("nan") ? Double.NaN : infinity;
    }
    return Double.parseDouble(text);
  }

  /** Digits and a point, few enough for one division to round correctly; otherwise NaN. */
  private double shortDecimal(int field) {
    long digits = 0;
    long divisor = 0;
    int length = ends[field] - starts[field];
    for (int i = starts[field]; i < ends[field] && length <= EXACT_DIGITS; i++) {
      if (bytes[i] >= '0' && bytes[i] <= '9') {
        digits = 10 * digits + bytes[i] - '0';
        divisor *= 10;
      } else if (bytes[i] == '.' && divisor == 0 && length > 1) {
        divisor = 1;
      } else {
        return Double.NaN;
      }
    }
    return length == 0 || length > EXACT_DIGITS
        ? Double.NaN
        : (double) digits / Math.max(1, divisor);
  }
}
