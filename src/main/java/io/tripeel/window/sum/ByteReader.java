package io.tripeel.window.sum;

import io.tripeel.graph.text.TextNumbers;
import io.tripeel.io.RecentIds;

/** Reads what a {@link ByteWriter} wrote. */
public final class ByteReader {
  private final byte[] bytes;
  private final int end;
  private int at;

  public ByteReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  private ByteReader(byte[] bytes, int at, int end) {
    this.bytes = bytes;
    this.at = at;
    this.end = end;
  }

  /** Reads the version that a stored value starts with, and fails if it is not this one. */
  public ByteReader version(int known, String what) {
    long version = var();
    if (version != known) {
      throw new IllegalStateException(
          "the stored " + what + " are of version " + version + ", and need a newer Tripeel");
    }
    return this;
  }

  public boolean hasMore() {
    return at < end;
  }

  public long var() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  public long signed() {
    long value = var();
    return (value >>> 1) ^ -(value & 1);
  }

  double real() {
    long bits = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      bits = bits << 8 | (bytes[at++] & 0xff);
    }
    return Double.longBitsToDouble(bits);
  }

  public String text() {
    int length = (int) var();
    at += length;
    return RecentIds.decode(bytes, at - length, length);
  }

  /** Passes over a block, and returns a reader of its content. */
  ByteReader block() {
    int length = (int) var();
    at += length;
    return new ByteReader(bytes, at - length, at);
  }

  /** Passes over a text, and returns the place at which {@link #textAt} finds it. */
  int skipText() {
    int place = at;
    int length = (int) var();
    at += length;
    return place;
  }

  /** Looks the text at a place up without decoding it. */
  int findAt(int place, TextNumbers known) {
    at = place;
    int length = (int) var();
    return known.find(bytes, at, at + length);
  }

  String textAt(int place) {
    at = place;
    return text();
  }

  /** Another reader from the same place on. */
  ByteReader copy() {
    return new ByteReader(bytes, at, end);
  }
}
