package io.tripeel.io;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts UTF-8 text into rows and cells as RFC 4180 does, with any {@link Separator}.
 *
 * <p>Unlike a general CSV reader it carries on after a fault. A quote opens a cell only if a
 * matching one properly ends that cell, so a stray quote cannot swallow the rows after it, and an
 * overlong row costs that row alone. Only the cells that are asked for are decoded.
 */
public final class DelimitedRows implements RowReader {
  private static final int NEEDS_MORE = -1;
  private static final int NOT_QUOTED = -2;
  private static final int NOT_PLAIN = -3;
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Decides whether a line that starts with a comment's mark is one. */
  public interface CommentRule {
    boolean isComment(long line, String text);
  }

  private final ByteWindow window;
  private final Separator separator;
  private final TextDecoder decoder;

  /** Cell i is bytes[bounds[2i], bounds[2i + 1]); a quoted cell's start is stored inverted. */
  private int[] bounds = new int[64];

  private int width = Integer.MAX_VALUE;
  private String commentMarks = "";
  private CommentRule comments = (number, text) -> false;
  private int size;
  private int rowStart;
  private int rowEnd;
  private int innerLines;
  private long line;
  private @Nullable MalformedRecordException fault;
  private @Nullable String overlongText;

  public DelimitedRows(InputStream utf8, Separator separator, TextDecoder decoder) {
    this(new ByteWindow(utf8), separator, decoder);
  }

  public DelimitedRows(byte[] utf8, Separator separator, TextDecoder decoder) {
    this(new ByteWindow(utf8), separator, decoder);
  }

  private DelimitedRows(ByteWindow window, Separator separator, TextDecoder decoder) {
    this.window = window;
    this.separator = separator;
    this.decoder = decoder;
  }

  /** Says how many cells a row should have, by which two stray quotes are told from a long cell. */
  public DelimitedRows ofWidth(int cells) {
    width = cells;
    return this;
  }

  /** Passes over comments, which start with one of {@code marks}, without minding their quotes. */
  public void withComments(String marks, CommentRule rule) {
    commentMarks = marks;
    comments = rule;
  }

  /** Moves to the start of a line, without minding the quotes above it. */
  public DelimitedRows fromLine(long number) throws IOException {
    while (window.line < number && window.peek(0) >= 0) {
      window.skipLine();
      if (window.peek(0) >= 0) {
        window.advance();
      }
    }
    return this;
  }

  /** Takes the rows that follow this one for as long as they are {@link NumberPairs}. */
  public void readNumberPairs(NumberPairs.IntPairConsumer sink) {
    NumberPairs.read(window, separator, sink);
  }

  @Override
  public boolean next() throws IOException {
    overlongText = null;
    for (int first = window.peek(0); first >= 0; first = window.peek(0)) {
      if (ByteWindow.isLineEnd(first)) {
        window.advance();
        continue;
      }
      line = window.line;
      if (!commentMarks.isEmpty() && startsComment()) {
        window.skipLine();
        continue;
      }
      int end = scan();
      while (end == NEEDS_MORE && window.end - window.start <= 2 * InputLimits.ROW_BYTES) {
        window.fill();
        end = scan();
      }
      if (end == NEEDS_MORE || end - window.start > InputLimits.ROW_BYTES) {
        overlongText = TextDecoder.excerpt(window.bytes, window.start, window.end);
        fault = MalformedRecordException.tooLarge(InputLimits.ROW_BYTES);
        size = 0;
        window.start = end == NEEDS_MORE ? window.end : end;
        window.line += innerLines;
        window.skipLine();
        return true;
      }
      rowStart = window.start;
      rowEnd = end;
      window.start = end;
      window.line += innerLines;
      if (!isBlank()) {
        return true;
      }
    }
    return false;
  }

  private boolean startsComment() throws IOException {
    int indent = 0;
    while (indent < InputLimits.ROW_BYTES
        && (window.peek(indent) == ' ' || window.peek(indent) == '\t')) {
      indent++;
    }
    if (commentMarks.indexOf(window.peek(indent)) < 0) {
      return false;
    }
    int length = window.lineLength(InputLimits.ROW_BYTES);
    return comments.isComment(
        line, new TextDecoder().decode(window.bytes, window.start, window.start + length));
  }

  /** Finds the cells of the row at the window's start, and returns where the row ends. */
  private int scan() {
    byte[] bytes = window.bytes;
    int end = window.end;
    size = 0;
    innerLines = 0;
    fault = null;
    int plainEnd = separator.length == 1 && separator != Separator.SPACES ? scanPlain() : NOT_PLAIN;
    if (plainEnd != NOT_PLAIN) {
      return plainEnd;
    }
    size = 0;
    int at = skipSpaces(window.start);
    while (true) {
      int close = at < end && bytes[at] == '"' ? closingQuote(at) : NOT_QUOTED;
      if (close == NEEDS_MORE) {
        return NEEDS_MORE;
      } else if (close == NOT_QUOTED) {
        int from = at;
        at = cellEnd(at);
        add(from, at);
      } else {
        add(~(at + 1), close);
        at = cellEnd(close + 1);
      }
      if (at < end && !ByteWindow.isLineEnd(bytes[at])) {
        at = skipSpaces(at + separator.length);
        if (separator != Separator.SPACES || (at < end && !ByteWindow.isLineEnd(bytes[at]))) {
          continue;
        }
      }
      return at < end || window.last ? at : NEEDS_MORE;
    }
  }

  /** Cuts a row in which no cell starts with a quote or a space, eight bytes at a time. */
  private int scanPlain() {
    byte[] bytes = window.bytes;
    long marks = EACH_BYTE * separator.mark;
    int from = window.start;
    for (int at = from; at + Long.BYTES <= window.end; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      long ends =
          zeros(word ^ marks) | zeros(word ^ (EACH_BYTE * '\n')) | zeros(word ^ (EACH_BYTE * '\r'));
      for (; ends != 0; ends &= ends - 1) {
        int end = at + (Long.numberOfTrailingZeros(ends) >> 3);
        if (bytes[from] == '"' || bytes[from] == ' ') {
          return NOT_PLAIN;
        }
        add(from, end);
        if (bytes[end] != separator.mark) {
          return end;
        }
        from = end + 1;
      }
    }
    return NOT_PLAIN;
  }

  /** The high bit of each byte that is 0. */
  private static long zeros(long word) {
    long low = EACH_BYTE * 0x7F;
    return ~(((word & low) + low) | word | low);
  }

  private int cellEnd(int from) {
    byte[] bytes = window.bytes;
    int end = window.end;
    byte mark = separator.mark;
    for (int at = from; at < end; at++) {
      byte c = bytes[at];
      if ((c == mark || c <= '\r') && endsCell(at)) {
        return at;
      }
    }
    return end;
  }

  private boolean endsCell(int at) {
    byte c = window.bytes[at];
    if (c == separator.mark) {
      return separator.length == 1 || (at + 1 < window.end && window.bytes[at + 1] == c);
    }
    return ByteWindow.isLineEnd(c) || (c == '\t' && separator == Separator.SPACES);
  }

  private int skipSpaces(int from) {
    int at = from;
    while (at < window.end
        && (window.bytes[at] == ' '
            || (window.bytes[at] == '\t' && separator == Separator.SPACES))) {
      at++;
    }
    return at;
  }

  private int closingQuote(int open) {
    byte[] bytes = window.bytes;
    int stop = Math.min(window.end, open + InputLimits.ROW_BYTES);
    int lines = 0;
    for (int at = open + 1; at < stop; at++) {
      byte c = bytes[at];
      if (c == '\r' || (c == '\n' && bytes[at - 1] != '\r')) {
        lines++;
      } else if (c == '"' && at + 1 < window.end && bytes[at + 1] == '"') {
        at++;
      } else if (c == '"') {
        int after = separator == Separator.SPACES ? at + 1 : skipSpaces(at + 1);
        if (after + 1 >= window.end && !window.last) {
          return NEEDS_MORE;
        }
        if (after < window.end && !endsCell(after)) {
          return lines == 0 ? NOT_QUOTED : unclosed();
        }
        if (lines > 0 && holdsARow(open, at)) {
          return NOT_QUOTED;
        }
        innerLines += lines;
        return at;
      }
    }
    return stop == window.end && !window.last ? NEEDS_MORE : unclosed();
  }

  /** Prose is full of commas, but a whole row's worth of tabs lies only between two rows. */
  private boolean holdsARow(int from, int to) {
    int tabs = 0;
    for (int at = from; separator == Separator.TAB && at < to; at++) {
      tabs += window.bytes[at] == '\t' ? 1 : 0;
    }
    return tabs > 0 && tabs >= width - 1;
  }

  /** Tab-separated text is often written without quoting, so a lone quote is no fault there. */
  private int unclosed() {
    if (separator != Separator.TAB) {
      fault =
          new MalformedRecordException(RejectReason.UNCLOSED_QUOTE, "a quoted cell does not end");
    }
    return NOT_QUOTED;
  }

  private void add(int from, int to) {
    if (2 * size == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * size] = from;
    bounds[2 * size + 1] = to;
    size++;
  }

  private boolean isBlank() {
    for (int i = 0; i < size; i++) {
      for (int at = start(i); at < end(i); at++) {
        if ((window.bytes[at] & 0xFF) > ' ') {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String cell(int column) {
    return TextDecoder.trim(untrimmedCell(column));
  }

  public String untrimmedCell(int column) {
    String text = decoder.decode(window.bytes, start(column), end(column));
    return isQuoted(column) ? text.replace("\"\"", "\"") : text;
  }

  public boolean isQuoted(int column) {
    return bounds[2 * column] < 0;
  }

  /**
   * Whether a cell's {@link #bytes} are its text, with nothing to unquote, trim or decode. A plus
   * sign does not pass, since it may be part of a number that has lost digits.
   */
  public boolean isPlain(int column) {
    int end = end(column);
    for (int at = start(column); at < end; at++) {
      byte c = window.bytes[at];
      if (c < ' ' || c == '+' || c == '"') {
        return false;
      }
    }
    return !isQuoted(column) && end > start(column) && window.bytes[end - 1] != ' ';
  }

  /** The bytes that {@link #start} and {@link #end} point into, until the next row is read. */
  public byte[] bytes() {
    return window.bytes;
  }

  public int start(int column) {
    return isQuoted(column) ? ~bounds[2 * column] : bounds[2 * column];
  }

  public int end(int column) {
    return bounds[2 * column + 1];
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public String text() {
    return overlongText != null
        ? overlongText
        : TextDecoder.excerpt(window.bytes, rowStart, rowEnd);
  }

  @Override
  public @Nullable MalformedRecordException fault() {
    return fault;
  }
}
