package io.tripeel.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text. Input in a marked or given encoding is turned into UTF-8
 * first. Bytes that then are not UTF-8 are read as Windows-1252, and that guess is remembered.
 */
public final class TextDecoder {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final char UNKNOWN = '\uFFFD';

  private boolean guessed;

  /** The character set that {@code --encoding} names, or null for no name. */
  public static @Nullable Charset charset(@Nullable String name) {
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "unknown --encoding '" + name + "'; give one such as windows-1251 or Shift_JIS", e);
    }
  }

  /** Whether any text so far was not UTF-8. */
  public boolean guessed() {
    return guessed;
  }

  /** Returns the stream as UTF-8 without a byte-order mark. A mark outranks {@code given}. */
  public static InputStream toUtf8(InputStream in, @Nullable Charset given) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, 4);
    byte[] head = stream.readNBytes(4);
    Charset charset = given == null ? UTF_8 : given;
    int mark = 0;
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      charset = UTF_8;
      mark = 3;
    } else if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      charset = Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
      mark = 4;
    } else if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      charset = head[0] == (byte) 0xFF ? UTF_16LE : UTF_16BE;
      mark = 2;
    } else if (given == null && head.length == 4) {
      if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
        charset = UTF_16LE;
      } else if (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
        charset = UTF_16BE;
      }
    }
    stream.unread(head, mark, head.length - mark);
    return charset.equals(UTF_8) ? stream : new Recoded(new InputStreamReader(stream, charset));
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  public String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    return text.indexOf(UNKNOWN) < 0 ? text : decodeMixed(bytes, from, to);
  }

  /** The start of a record, for a message about it. */
  public static String excerpt(byte[] bytes, int from, int to) {
    int end = Math.min(to, from + InputLimits.QUOTED_BYTES);
    return new TextDecoder().decode(bytes, from, end) + (end < to ? "..." : "");
  }

  private String decodeMixed(byte[] bytes, int from, int to) {
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(to - from);
    CharsetDecoder strict = UTF_8.newDecoder();
    while (strict.decode(in, out, true).isError()) {
      guessed = true;
      int at = in.position();
      int damaged = damagedLength(bytes, at, to);
      out.put(damaged > 0 ? UNKNOWN : new String(bytes, at, 1, LEGACY).charAt(0));
      in.position(at + Math.max(1, damaged));
    }
    return out.flip().toString();
  }

  /**
   * A trip through Latin-1 turns some bytes of UTF-8 punctuation and emoji into question marks.
   * What is left must not be read as an accented letter, which would join the word before it.
   */
  private static int damagedLength(byte[] bytes, int at, int to) {
    int length =
        switch (bytes[at] & 0xFF) {
          case 0xE2, 0xE3, 0xEF -> 3;
          case 0xF0 -> 4;
          default -> 0;
        };
    for (int i = at + 1; i < at + length; i++) {
      if (i >= to || (bytes[i] != '?' && (bytes[i] & 0xC0) != 0x80)) {
        return 0;
      }
    }
    return length;
  }

  /** Strips white space, no-break spaces and stray byte-order marks. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /**
   * The one spelling of an id that looks the same in several: no-break and other typographic spaces
   * become plain ones, and accents are composed (NFC).
   */
  public static String canonical(String id) {
    char[] chars = null;
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) > '~') {
        chars = chars == null ? id.toCharArray() : chars;
        chars[i] = Character.getType(chars[i]) == Character.SPACE_SEPARATOR ? ' ' : chars[i];
      }
    }
    return chars == null ? id : Normalizer.normalize(new String(chars), Normalizer.Form.NFC);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF'));
  }

  private static final class Recoded extends GeneratedStream {
    private final Reader reader;
    private final char[] chars = new char[8193];

    Recoded(Reader reader) {
      this.reader = reader;
    }

    @Override
    protected byte @Nullable [] nextPiece() throws IOException {
      int count = reader.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return null;
      }
      if (Character.isHighSurrogate(chars[count - 1]) && reader.read(chars, count, 1) > 0) {
        count++;
      }
      return new String(chars, 0, count).getBytes(UTF_8);
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
