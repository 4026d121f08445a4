package io.tripeel.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The part of a stream that is being cut into records: {@code bytes[start, end)} is unread. */
final class ByteWindow {
  private final InputStream in;
  byte[] bytes;
  int start;
  int end;

  /** Whether nothing follows {@code end}. */
  boolean last;

  /** The line that {@code start} is on. */
  long line = 1;

  ByteWindow(InputStream in) {
    this.in = in;
    this.bytes = new byte[1 << 16];
  }

  ByteWindow(byte[] all) {
    this.in = InputStream.nullInputStream();
    this.bytes = all;
    this.end = all.length;
    this.last = true;
  }

  /** Reads more, moving the unread bytes to the front. Returns false if there is no more. */
  boolean fill() throws IOException {
    if (last) {
      return false;
    }
    System.arraycopy(bytes, start, bytes, 0, end - start);
    end -= start;
    start = 0;
    if (end > bytes.length / 2) {
      bytes = Arrays.copyOf(bytes, bytes.length * 2);
    }
    end += in.readNBytes(bytes, end, bytes.length - end);
    last = end < bytes.length;
    return true;
  }

  /** The unread byte at {@code offset}, or -1 past the end of the stream. */
  int peek(int offset) throws IOException {
    while (start + offset >= end) {
      if (!fill()) {
        return -1;
      }
    }
    return bytes[start + offset] & 0xFF;
  }

  /** The number of unread bytes before the next line end, up to {@code limit}. */
  int lineLength(int limit) throws IOException {
    int length = 0;
    for (int c = peek(0); c >= 0 && !isLineEnd(c) && length < limit; c = peek(length)) {
      length++;
    }
    return length;
  }

  /** Moves past one byte, counting LF, CR LF and CR as one line end each. */
  void advance() throws IOException {
    if (bytes[start] == '\n' || (bytes[start] == '\r' && peek(1) != '\n')) {
      line++;
    }
    start++;
  }

  /** Moves to the end of the line without keeping what it passes. */
  void skipLine() throws IOException {
    long skipped = 0;
    for (int c = peek(0); c >= 0 && !isLineEnd(c); c = peek(0)) {
      start++;
      requireEnd(++skipped);
    }
  }

  void requireEnd(long skipped) throws IOException {
    if (skipped > InputLimits.SKIPPED_BYTES) {
      throw new IOException(
          "the record at line " + line + " has not ended after " + (skipped >> 20) + " MiB");
    }
  }

  static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }
}
