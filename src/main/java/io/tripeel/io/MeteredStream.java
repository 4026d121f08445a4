package io.tripeel.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Lets a library read only so far in one step, since it holds whatever it reads in that step. */
public final class MeteredStream extends FilterInputStream {
  private long left = Long.MAX_VALUE;
  private String refusal = "";

  public MeteredStream(InputStream in) {
    super(in);
  }

  /** From here on, reading more than so many bytes fails with this message. */
  public void allow(long bytes, String otherwise) {
    left = bytes;
    refusal = otherwise;
  }

  @Override
  public int read() throws IOException {
    take(1);
    return in.read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    take(Math.max(0, count));
    return count;
  }

  private void take(int count) throws IOException {
    left -= count;
    if (left < 0) {
      throw new IOException(refusal);
    }
  }
}
