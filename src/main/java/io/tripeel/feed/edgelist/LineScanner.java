package io.tripeel.feed.edgelist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Goes through the lines of one edge list without allocating anything for an ordinary line. */
final class LineScanner {
  private static final int MAX_LINE = 1 << 18;
  private static final int MAX_DIGITS = 9;
  private static final int MAX_QUOTED = 60;

  /** Takes the edges. */
  interface LineSink {
    /** An edge without a weight between two plain numbers. */
    void numbers(int from, int to);

    /** An edge between the first two fields; a third, if there is one, is numeric. */
    void fields(LineFields fields);
  }

  private final LineSink sink;
  private final boolean weighted;
  private final byte[] buffer = new byte[MAX_LINE + 1];
  private final LineFields fields = new LineFields();
  private boolean started;
  private boolean matrixMarket;

  /** The line being read, from 1. */
  long line = 1;

  long edges;
  long comments;
  @Nullable String header;

  /** Unless {@code weighted}, the third field need not be a number. */
  LineScanner(LineSink sink, boolean weighted) {
    this.sink = sink;
    this.weighted = weighted;
  }

  void scan(InputStream in) throws IOException {
    int size = in.readNBytes(buffer, 0, MAX_LINE);
    int at = size >= 3 && new String(buffer, 0, 3, UTF_8).equals("\uFEFF") ? 3 : 0;
    matrixMarket = new String(buffer, at, 14, UTF_8).equals("%%MatrixMarket");
    while (size == MAX_LINE) {
      // A carriage return at the very end may be the first half of a line break.
      int whole = buffer[size - 1] == '\r' ? size - 1 : size;
      while (whole > at && buffer[whole - 1] != '\n' && buffer[whole - 1] != '\r') {
        whole--;
      }
      if (whole == at) {
        throw new BadInputException("the line is longer than 256 KiB");
      }
      scanLines(at, whole);
      int rest = size - whole;
      System.arraycopy(buffer, whole, buffer, 0, rest);
      size = rest + in.readNBytes(buffer, rest, MAX_LINE - rest);
      at = 0;
    }
    buffer[size] = '\n';
    scanLines(at, size + 1);
  }

  /** The range ends with a line break. */
  private void scanLines(int from, int to) {
    for (int at = from; at < to; line++) {
      int end = started ? twoNumbers(at) : -1;
      if (end < 0) {
        end = at;
        while (buffer[end] != '\n' && buffer[end] != '\r') {
          end++;
        }
        anyLine(at, end, to);
      }
      at = end + (buffer[end] == '\r' && end + 1 < to && buffer[end + 1] == '\n' ? 2 : 1);
    }
  }

  /** Takes the commonest line in one pass and returns its end, or returns -1 for any other. */
  private int twoNumbers(int start) {
    byte[] bytes = buffer;
    int at = start;
    int from = 0;
    for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
      from = 10 * from + digit;
    }
    if (!plain(start, at) || (bytes[at] != '\t' && bytes[at] != ' ' && bytes[at] != ',')) {
      return -1;
    }
    int second = ++at;
    int to = 0;
    for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
      to = 10 * to + digit;
    }
    if (!plain(second, at) || (bytes[at] != '\n' && bytes[at] != '\r')) {
      return -1;
    }
    sink.numbers(from, to);
    edges++;
    return at;
  }

  /** Whether these digits spell their number in the only way that it is printed. */
  private boolean plain(int start, int end) {
    return end - start == 1 || (end > start && end - start <= MAX_DIGITS && buffer[start] != '0');
  }

  private void anyLine(int start, int end, int limit) {
    if (!fields.split(buffer, start, end)) {
      comments += new String(buffer, start, end - start, UTF_8).isBlank() ? 0 : 1;
      return;
    }
    if (fields.count < 2) {
      throw new BadInputException(
          "expected two ids, separated by a tab, a comma or spaces, but found " + quote(0));
    }
    if (!started) {
      started = true;
      if (matrixMarket || Header.is(fields, end, limit)) {
        header = quote(0) + " and " + quote(1);
        return;
      }
    }
    if (fields.starts[0] == fields.ends[0] || fields.starts[1] == fields.ends[1]) {
      throw new BadInputException("an id is empty");
    }
    if (fields.count > 2 && !fields.numeric(2)) {
      if (weighted) {
        String fix = edges == 0 ? "; if this line is a header, start it with #" : "";
        throw new BadInputException("the weight " + quote(2) + " is not a number" + fix);
      }
      fields.count = 2;
    }
    sink.fields(fields);
    edges++;
  }

  private String quote(int field) {
    String text = fields.text(field).replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
  }
}
