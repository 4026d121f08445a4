package io.tripeel.alert.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes a versioned value for {@link StateDecoder}. Arrays are preceded by their length. */
public final class StateEncoder {
  static final byte VERSION = 1;

  private ByteBuffer buffer;

  public StateEncoder(int expectedBytes) {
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

  public StateEncoder integer(long value) {
    room(8).putLong(value);
    return this;
  }

  public StateEncoder real(double value) {
    room(8).putDouble(value);
    return this;
  }

  StateEncoder text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  StateEncoder bytes(byte[] values) {
    array(values.length, 1).put(values);
    return this;
  }

  StateEncoder chars(char[] values) {
    array(values.length, 2).asCharBuffer().put(values);
    return this;
  }

  StateEncoder ints(int[] values) {
    array(values.length, 4).asIntBuffer().put(values);
    return this;
  }

  public StateEncoder longs(long[] values) {
    array(values.length, 8).asLongBuffer().put(values);
    return this;
  }

  StateEncoder reals(double[] values) {
    array(values.length, 8).asDoubleBuffer().put(values);
    return this;
  }

  public byte[] finish() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }
}
