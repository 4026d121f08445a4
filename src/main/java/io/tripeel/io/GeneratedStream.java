package io.tripeel.io;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A stream whose bytes are made a piece at a time, as they are read. */
public abstract class GeneratedStream extends InputStream {
  private byte @Nullable [] piece = {};
  private int at;

  protected GeneratedStream() {}

  /** The next bytes, possibly none, or null at the end. */
  protected abstract byte @Nullable [] nextPiece() throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public final int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    while (piece != null && at == piece.length) {
      piece = nextPiece();
      at = 0;
    }
    if (piece == null) {
      return -1;
    }
    int count = Math.min(length, piece.length - at);
    System.arraycopy(piece, at, into, offset, count);
    at += count;
    return count;
  }
}
