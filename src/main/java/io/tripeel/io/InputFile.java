package io.tripeel.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One input file, or one member of an archive, decompressed.
 *
 * @param content its bytes; opened once
 * @param lookahead its bytes again, as often as needed; of a pipe, only the first of them
 * @param parquet where it lies on disk, if it is a Parquet file
 */
public record InputFile(String name, Opener content, Opener lookahead, @Nullable Path parquet) {
  /** Opens a stream that the caller closes. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  /**
   * The start of a text file, in UTF-8.
   *
   * @throws IOException if the file is not text
   */
  public byte[] head(@Nullable Charset charset) throws IOException {
    byte[] head;
    try (InputStream raw = lookahead.open()) {
      head = TextDecoder.toUtf8(raw, charset).readNBytes(InputLimits.HEAD_BYTES);
    }
    int controls = 0;
    boolean lineEnd = false;
    for (byte c : head) {
      controls += c >= 0 && c < '\t' ? 1 : 0;
      lineEnd |= ByteWindow.isLineEnd(c);
    }
    // Text may hold a stray control character; random bytes hold about one in thirty.
    if (controls > 2 + head.length / 100) {
      throw new IOException(
          "it is not text, nor a format that is known; if it is text, give --encoding");
    } else if (!lineEnd
        && head.length == InputLimits.HEAD_BYTES
        && !JsonSplitter.isJson(head)
        && !TextDecoder.startsWith(head, '<')) {
      throw new IOException(
          "its first line is over "
              + (InputLimits.HEAD_BYTES >> 10)
              + " KiB, and is not JSON or XML");
    }
    return head;
  }
}
