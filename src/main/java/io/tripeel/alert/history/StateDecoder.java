package io.tripeel.alert.history;

import io.tripeel.graph.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads what {@link StateEncoder} wrote, in the same order. */
final class StateDecoder {
  final int version;
  private final ByteBuffer buffer;

  StateDecoder(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    version = buffer.get();
    if (version < 1 || version > StateEncoder.VERSION) {
      throw new BadInputException(
          "the alert history has version %d, and this release reads up to %d; restore it with the release that wrote it"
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

  byte[] bytes() {
    ByteBuffer items = array(1);
    byte[] values = new byte[items.remaining()];
    items.get(values);
    return values;
  }

  /** An array whose items take this many bytes each. */
  int[] unsigned(int width) {
    ByteBuffer items = array(width);
    int[] values = new int[items.remaining() / width];
    byte[] bytes = items.array();
    for (int i = 0, at = items.arrayOffset(); i < values.length; i++, at += width) {
      values[i] =
          switch (width) {
            case 1 -> bytes[at] & 0xff;
            case 2 -> (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8;
            default -> items.getInt(i * width);
          };
    }
    return values;
  }

  int[] counts() {
    return unsigned(buffer.get());
  }

  double[] numbers() {
    int width = buffer.get();
    if (width == 0) {
      return reals();
    }
    int[] whole = unsigned(width);
    double[] values = new double[whole.length];
    for (int i = 0; i < whole.length; i++) {
      values[i] = whole[i];
    }
    return values;
  }

  float[] floats() {
    ByteBuffer items = array(4);
    float[] values = new float[items.remaining() / 4];
    items.asFloatBuffer().get(values);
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
