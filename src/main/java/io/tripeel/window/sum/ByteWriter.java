package io.tripeel.window.sum;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Writes the values that stored layouts are made of.
 *
 * <pre>
 * var     7 bits a byte, lowest first, with the top bit set in all bytes but the last
 * signed  a var, zigzag coded
 * real    the 8 bytes of a double, big-endian
 * block   a var with a length, and that many bytes
 * text    a block of UTF-8
 * </pre>
 */
public final class ByteWriter {
  private static final int LONGEST_VAR = 10;

  private byte[] bytes;
  private int size;

  public ByteWriter(int capacity) {
    bytes = new byte[capacity];
  }

  public ByteWriter var(long value) {
    reserve(LONGEST_VAR);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  public ByteWriter signed(long value) {
    return var((value << 1) ^ (value >> 63));
  }

  ByteWriter real(double value) {
    reserve(Long.BYTES);
    long bits = Double.doubleToLongBits(value);
    for (int shift = 56; shift >= 0; shift -= 8) {
      bytes[size++] = (byte) (bits >>> shift);
    }
    return this;
  }

  public ByteWriter text(String value) {
    byte[] utf8 = value.getBytes(UTF_8);
    return var(utf8.length).raw(utf8, utf8.length);
  }

  ByteWriter block(ByteWriter content) {
    return var(content.size).raw(content.bytes, content.size);
  }

  /** Copies the first bytes of an array as they are. */
  public ByteWriter raw(byte[] values, int length) {
    reserve(length);
    System.arraycopy(values, 0, bytes, size, length);
    size += length;
    return this;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }

  public int size() {
    return size;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }
}
