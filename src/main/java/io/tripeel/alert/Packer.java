package io.tripeel.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes a versioned value for {@link Unpacker}. Arrays are preceded by their length. */
final class Packer {
  static final byte VERSION = 1;

  private ByteBuffer buffer;

  Packer(int expectedBytes) {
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

  Packer integer(long value) {
    room(8).putLong(value);
    return this;
  }

  Packer real(double value) {
    room(8).putDouble(value);
    return this;
  }

  Packer text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  Packer bytes(byte[] values) {
    array(values.length, 1).put(values);
    return this;
  }

  Packer chars(char[] values) {
    array(values.length, 2).asCharBuffer().put(values);
    return this;
  }

  Packer ints(int[] values) {
    array(values.length, 4).asIntBuffer().put(values);
    return this;
  }

  Packer longs(long[] values) {
    array(values.length, 8).asLongBuffer().put(values);
    return this;
  }

  Packer reals(double[] values) {
    array(values.length, 8).asDoubleBuffer().put(values);
    return this;
  }

  byte[] finish() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }
}
