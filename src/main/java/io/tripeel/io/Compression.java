package io.tripeel.io;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The compressed formats that every reader takes, each told by its first bytes. */
public enum Compression {
  GZIP,
  ZSTD;

  private static final int MAGIC_BYTES = 4;
  private static final int BUFFER_BYTES = 1 << 16;

  /** The format of a stream that starts like this, or null if it is not compressed. */
  static @Nullable Compression of(byte[] head) {
    if (TextDecoder.startsWith(head, 0x1F, 0x8B)) {
      return GZIP;
    }
    return TextDecoder.startsWith(head, 0x28, 0xB5, 0x2F, 0xFD) ? ZSTD : null;
  }

  /** The stream's content, whether it is compressed or not. Closing it closes {@code in}. */
  public static InputStream decompressed(InputStream in) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, MAGIC_BYTES);
    byte[] head = stream.readNBytes(MAGIC_BYTES);
    stream.unread(head);
    Compression format = of(head);
    return format == null ? stream : format.open(stream);
  }

  /** The content of a stream in this format, which may be several such streams end to end. */
  public InputStream open(InputStream in) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPInputStream(neverEmpty(in), BUFFER_BYTES);
      case ZSTD -> new ZstdInputStream(in);
    };
  }

  /** Java 17's gzip reader takes 0 available bytes from a slow pipe to mean that it has ended. */
  private static InputStream neverEmpty(InputStream in) {
    return new PushbackInputStream(in) {
      @Override
      public int available() {
        return 1;
      }
    };
  }
}
