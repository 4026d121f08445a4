package io.tripeel.io;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts UTF-8 text into JSON objects, whether they stand one to a line, indented, or in an array.
 *
 * <p>It only matches brackets and leaves the parsing to others, so that a broken object costs that
 * object alone. One that is cut off ends at a line break within a string, or where the next line
 * opens an object as far left as it did itself. A line that opens no object is a value of its own.
 *
 * <p>An object over the size limit that holds lists of objects, as a chat's export does, is taken
 * for a wrapper: the entries of its lists are the values, and the rest of it is passed over.
 */
public final class JsonSplitter {
  /** With fewer entries within the size limit, an object is large for some other reason. */
  private static final int WRAPPED_ENTRIES = 16;

  private final ByteWindow window;
  private int from;
  private int to;
  private long line;
  private boolean atMargin = true;
  private @Nullable String overlongText;

  /** The open braces of the wrappers around the next value. */
  private int wrapperDepth;

  public JsonSplitter(InputStream utf8) {
    window = new ByteWindow(utf8);
  }

  public JsonSplitter(byte[] utf8) {
    window = new ByteWindow(utf8);
  }

  /** Whether text that starts like this holds JSON objects, rather than a table. */
  public static boolean isJson(byte[] head) {
    try {
      JsonSplitter values = new JsonSplitter(head);
      int first = values.skipFiller();
      return first == '{' || (first < 0 && TextDecoder.startsWith(head, '['));
    } catch (IOException e) {
      throw new AssertionError("bytes in memory cannot fail to be read", e);
    }
  }

  /** Moves to the next value. Returns false at the end. */
  public boolean next() throws IOException {
    if (wrapperDepth > 0) {
      skipWrapper();
    }
    int first = skipFiller();
    if (first < 0) {
      return false;
    }
    line = window.line;
    overlongText = null;
    long length = 0;
    int held = 0;
    int depth = 0;
    int previous = 0;
    int lastSign = 0;
    int entries = 0;
    boolean inString = false;
    for (int c = first; c >= 0; c = window.peek(held)) {
      if (ByteWindow.isLineEnd(c)) {
        if (inString || first != '{') {
          break;
        } else if (atMargin && opensNextLine(held)) {
          if (lastSign != '[' || !nextLineIsListEntry(held)) {
            break;
          }
          atMargin = false;
        }
        window.line += c == '\n' && previous == '\r' ? 0 : 1;
      } else if (inString) {
        inString = c != '"' || previous == '\\';
      } else if (c == '"') {
        inString = true;
      } else if (c == '{') {
        depth++;
        entries += lastSign == '[' || lastSign == ',' ? 1 : 0;
      } else if (c == '}') {
        depth--;
      }
      lastSign = c > ' ' ? c : lastSign;
      previous = previous == '\\' ? 0 : c;
      held++;
      if (++length > InputLimits.VALUE_BYTES) {
        if (entries >= WRAPPED_ENTRIES
            && overlongText == null
            && wrapperDepth < InputLimits.JSON_DEPTH) {
          window.line = line;
          window.start++;
          wrapperDepth++;
          return next();
        }
        forget(held, length);
        held = 0;
      }
      if (depth == 0 && first == '{') {
        break;
      }
    }
    from = window.start;
    to = from + held;
    window.start = to;
    atMargin = false;
    return true;
  }

  private boolean opensNextLine(int lineEnd) throws IOException {
    boolean twoBytes = window.peek(lineEnd) == '\r' && window.peek(lineEnd + 1) == '\n';
    return window.peek(lineEnd + (twoBytes ? 2 : 1)) == '{';
  }

  /** Whether a comma or a closing bracket follows the next line's object, as none does in a log. */
  private boolean nextLineIsListEntry(int lineEnd) throws IOException {
    int at = lineEnd + 2;
    int last = 0;
    for (int c = window.peek(at); c >= 0 && !ByteWindow.isLineEnd(c); c = window.peek(++at)) {
      if (at > InputLimits.VALUE_BYTES) {
        return false;
      }
      last = c > ' ' ? c : last;
    }
    int next = window.peek(at + (window.peek(at) == '\r' ? 2 : 1));
    return last == ',' || next == ',' || next == ']';
  }

  /** Moves to the next object that is no key's value, or past the end of the wrappers. */
  private void skipWrapper() throws IOException {
    int lastSign = 0;
    boolean inString = false;
    boolean escaped = false;
    long skipped = 0;
    for (int c = window.peek(0); c >= 0 && wrapperDepth > 0; c = window.peek(0)) {
      if (inString) {
        inString = c != '"' || escaped;
        escaped = c == '\\' && !escaped;
      } else if (c == '{' && lastSign != ':') {
        return;
      } else {
        inString = c == '"';
        wrapperDepth += c == '{' ? 1 : c == '}' ? -1 : 0;
        lastSign = c > ' ' ? c : lastSign;
      }
      atMargin = ByteWindow.isLineEnd(c);
      window.advance();
      window.requireEnd(++skipped);
    }
  }

  private void forget(int held, long length) throws IOException {
    if (overlongText == null) {
      overlongText = TextDecoder.excerpt(window.bytes, window.start, window.start + held);
    }
    window.requireEnd(length);
    window.start += held;
  }

  /** Passes white space, an enclosing array's punctuation and comments; returns what follows. */
  private int skipFiller() throws IOException {
    while (true) {
      int c = window.peek(0);
      if (c == '#' || c == '`' || (c == '/' && window.peek(1) == '/')) {
        window.skipLine();
      } else if (c == 0xEF && window.peek(1) == 0xBB && window.peek(2) == 0xBF) {
        window.start += 3;
      } else if (c >= 0 && (c <= ' ' || c == ',' || c == '[' || c == ']')) {
        atMargin = ByteWindow.isLineEnd(c);
        window.advance();
      } else {
        return c;
      }
    }
  }

  /**
   * This value's text.
   *
   * @throws MalformedRecordException if it is over the size limit
   */
  public String value(TextDecoder decoder) {
    if (overlongText != null) {
      throw MalformedRecordException.tooLarge(InputLimits.VALUE_BYTES);
    }
    return decoder.decode(window.bytes, from, to);
  }

  public long line() {
    return line;
  }

  /** The start of this value, for a message about it. */
  public String text() {
    return overlongText != null ? overlongText : TextDecoder.excerpt(window.bytes, from, to);
  }
}
