package io.tripeel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A log of the Zeek network monitor as a plain table. Its {@code #fields} line becomes the header,
 * its other directives become blank lines, so that line numbers hold, and unset fields are emptied.
 */
final class ZeekLog extends GeneratedStream {
  /** What every such log starts with. */
  static final String MAGIC = "#separator \\x09";

  private static final String FIELDS = "#fields\t";
  private static final Pattern UNSET = Pattern.compile("(?<=^|\t)(-|\\(empty\\))(?=$|\t)");

  private final InputStream in;
  private final ByteWindow window;

  ZeekLog(InputStream in) {
    this.in = in;
    this.window = new ByteWindow(in);
  }

  @Override
  protected byte @Nullable [] nextPiece() throws IOException {
    if (window.peek(0) < 0) {
      return null;
    }
    // A line over the limit is passed on in pieces, for the table reader to reject.
    int length = window.lineLength(InputLimits.ROW_BYTES);
    length += ByteWindow.isLineEnd(window.peek(length)) ? 1 : 0;
    String line = new String(window.bytes, window.start, length, ISO_8859_1);
    window.start += length;
    if (line.startsWith(FIELDS)) {
      line = line.substring(FIELDS.length());
    } else if (line.startsWith("#")) {
      line = line.substring(line.stripTrailing().length());
    }
    return UNSET.matcher(line).replaceAll("").getBytes(ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
