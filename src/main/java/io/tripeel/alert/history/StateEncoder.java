package io.tripeel.alert.history;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes a value for {@link StateDecoder}: a byte with the version, then fields in little-endian
 * order. An integer or a real takes 8 bytes. An array is its length in 4 bytes and its items.
 * Counts are a byte that gives their width, 1, 2 or 4, and an array of that width. Numbers are
 * counts where all are whole, and otherwise a zero byte and an array of reals.
 */
final class StateEncoder {
  static final byte VERSION = 3;

  private ByteBuffer buffer;

  StateEncoder(int expectedBytes) {
    buffer = ByteBuffer.allocate(expectedBytes + 1).order(ByteOrder.LITTLE_ENDIAN).put(VERSION);
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      ByteBuffer larger = ByteBuffer.allocate(2 * buffer.capacity() + bytes);
      buffer = larger.order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }

  /** Writes the length, and returns the space for the items. */
  private ByteBuffer array(int length, int itemBytes) {
    int bytes = length * itemBytes;
    ByteBuffer items = room(4 + bytes).putInt(length).slice().order(ByteOrder.LITTLE_ENDIAN);
    buffer.position(buffer.position() + bytes);
    return items;
  }

  StateEncoder integer(long value) {
    room(8).putLong(value);
    return this;
  }

  StateEncoder real(double value) {
    room(8).putDouble(value);
    return this;
  }

  StateEncoder bytes(byte[] values) {
    array(values.length, 1).put(values);
    return this;
  }

  /** Writes values that are not negative. */
  StateEncoder counts(int[] values) {
    int bits = 0;
    for (int value : values) {
      bits |= value;
    }
    int width = bits < 1 << 8 ? 1 : bits < 1 << 16 ? 2 : 4;
    room(1).put((byte) width);
    ByteBuffer items = array(values.length, width);
    for (int value : values) {
      switch (width) {
        case 1 -> items.put((byte) value);
        case 2 -> items.putChar((char) value);
        default -> items.putInt(value);
      }
    }
    return this;
  }

  StateEncoder numbers(double[] values) {
    int[] whole = new int[values.length];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = (int) values[i];
      if (whole[i] != values[i]) {
        room(1).put((byte) 0);
        return reals(values);
      }
    }
    return counts(whole);
  }

  StateEncoder longs(long[] values) {
    array(values.length, 8).asLongBuffer().put(values);
    return this;
  }

  StateEncoder reals(double[] values) {
    array(values.length, 8).asDoubleBuffer().put(values);
    return this;
  }

  byte[] finish() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }
}
