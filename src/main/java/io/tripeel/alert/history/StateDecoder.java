package io.tripeel.alert.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads what {@link StateEncoder} wrote, in the same order. */
final class StateDecoder {
  private final ByteBuffer buffer;

  StateDecoder(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    byte version = buffer.get();
    if (version != StateEncoder.VERSION) {
      throw new BadInputException(
          "the alert history has version %d, and this release reads %d; restore it with the release that wrote it"
              .formatted(version, StateEncoder.VERSION));
    }
  }

  private ByteBuffer array(int itemBytes) {
    int bytes = buffer.getInt() * itemBytes;
    ByteBuffer items = buffer.slice(buffer.position(), bytes).order(ByteOrder.LITTLE_ENDIAN);
    buffer.position(buffer.position() + bytes);
    return items;
  }

  long integer() {
    return buffer.getLong();
  }

  double real() {
    return buffer.getDouble();
  }

  String text() {
    return new String(bytes(), UTF_8);
  }

  byte[] bytes() {
    ByteBuffer items = array(1);
    byte[] values = new byte[items.remaining()];
    items.get(values);
    return values;
  }

  char[] chars() {
    ByteBuffer items = array(2);
    char[] values = new char[items.remaining() / 2];
    items.asCharBuffer().get(values);
    return values;
  }

  int[] ints() {
    ByteBuffer items = array(4);
    int[] values = new int[items.remaining() / 4];
    items.asIntBuffer().get(values);
    return values;
  }

  long[] longs() {
    ByteBuffer items = array(8);
    long[] values = new long[items.remaining() / 8];
    items.asLongBuffer().get(values);
    return values;
  }

  double[] reals() {
    ByteBuffer items = array(8);
    double[] values = new double[items.remaining() / 8];
    items.asDoubleBuffer().get(values);
    return values;
  }
}
