package io.tripeel.io;

/** The fast path for the commonest edge list, in which each line is two plain numbers. */
public final class NumberPairs {
  /** Nine digits cannot overflow an int. */
  private static final int MAX_DIGITS = 9;

  /** Takes the two numbers of a line. */
  public interface IntPairConsumer {
    void pair(int first, int second);
  }

  private NumberPairs() {}

  /**
   * Takes such lines from the window's start, in one pass over their bytes, and stops at the end of
   * the line before the first other one or near the window's end.
   */
  static void read(ByteWindow window, Separator separator, IntPairConsumer sink) {
    byte[] bytes = window.bytes;
    byte mark = separator.mark;
    byte otherMark = separator == Separator.SPACES ? (byte) '\t' : mark;
    // From here on, the longest line and its CR LF might not be whole in the window.
    int limit = separator.length == 1 ? window.end - 2 * MAX_DIGITS - 4 : 0;
    int lineEnd = window.start;
    long lines = 0;
    while (lineEnd < limit && ByteWindow.isLineEnd(bytes[lineEnd])) {
      int start = lineEnd + (bytes[lineEnd] == '\r' && bytes[lineEnd + 1] == '\n' ? 2 : 1);
      int at = start;
      int first = 0;
      for (; at < start + MAX_DIGITS && isDigit(bytes[at]); at++) {
        first = 10 * first + bytes[at] - '0';
      }
      if (!isPlain(bytes, start, at) || (bytes[at] != mark && bytes[at] != otherMark)) {
        break;
      }
      start = ++at;
      int second = 0;
      for (; at < start + MAX_DIGITS && isDigit(bytes[at]); at++) {
        second = 10 * second + bytes[at] - '0';
      }
      if (!isPlain(bytes, start, at) || !ByteWindow.isLineEnd(bytes[at])) {
        break;
      }
      sink.pair(first, second);
      lineEnd = at;
      lines++;
    }
    window.start = lineEnd;
    window.line += lines;
  }

  private static boolean isDigit(byte c) {
    return c >= '0' && c <= '9';
  }

  /** Whether these digits spell their number in the only way that it is printed. */
  private static boolean isPlain(byte[] bytes, int start, int end) {
    return end - start == 1 || (end > start && bytes[start] != '0');
  }
}
