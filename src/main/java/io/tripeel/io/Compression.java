package io.tripeel.io;

import com.github.luben.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The compressed formats that every reader takes, each told by its first bytes. */
public enum Compression {
  GZIP("\\x1F\\x8B"),
  /** A frame, or the skippable frame with which pzstd begins. */
  ZSTD("\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18"),
  /** The header, then the mark of a block or of the end: "BZh" alone could start an id. */
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
  XZ("\\xFD7zXZ\\x00"),
  LZ4("\\x04\\x22\\x4D\\x18");

  private static final int MAGIC_BYTES = 10;
  private static final int BUFFER_BYTES = 1 << 16;

  private final Pattern magic;

  Compression(String magic) {
    this.magic = Pattern.compile(magic);
  }

  /** The format of a stream that starts like this, or null if it is not compressed. */
  static @Nullable Compression of(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    for (Compression format : values()) {
      if (format.magic.matcher(start).lookingAt()) {
        return format;
      }
    }
    return null;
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
    try {
      return new FilterInputStream(decoder(in)) {
        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
          try {
            return super.read(into, offset, length);
          } catch (IOException e) {
            throw named(e);
          }
        }
      };
    } catch (IOException e) {
      throw named(e);
    }
  }

  private InputStream decoder(InputStream in) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPInputStream(neverEmpty(in), BUFFER_BYTES);
      case ZSTD -> new ZstdInputStream(in).setLongMax(InputLimits.ZSTD_WINDOW_BITS);
      case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(in), true);
      case XZ -> new XZInputStream(new BufferedInputStream(in), InputLimits.XZ_MEMORY_BYTES >> 10);
      case LZ4 -> new FramedLZ4CompressorInputStream(new BufferedInputStream(in), true);
    };
  }

  /** An early end stays as it is, since a lookahead expects one. */
  private IOException named(IOException fault) {
    String format = name().toLowerCase(Locale.ROOT);
    return fault instanceof EOFException
        ? fault
        : new IOException(
            "its " + format + " data is damaged, cut off or over a limit: " + fault.getMessage(),
            fault);
  }

  /** Java 17's gzip reader takes 0 available bytes from a slow pipe to mean that it has ended. */
  private static InputStream neverEmpty(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int available() {
        return 1;
      }
    };
  }
}
