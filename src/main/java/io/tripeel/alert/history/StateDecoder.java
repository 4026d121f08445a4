package io.tripeel.alert.history;

import io.tripeel.graph.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads what {@link StateEncoder} wrote, in the same order. */
public final class StateDecoder {
  public final int version;
  private final ByteBuffer buffer;

  public StateDecoder(byte[] bytes) {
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

  public long integer() {
    return buffer.getLong();
  }

  public double real() {
    return buffer.getDouble();
  }

  public byte[] bytes() {
    ByteBuffer items = array(1);
    byte[] values = new byte[items.remaining()];
    items.get(values);
    return values;
  }

  /** An array whose items take this many bytes each. */
  public int[] unsigned(int width) {
    ByteBuffer items = array(width);
    int[] values = new int[items.remaining() / width];
    byte[] bytes = items.array();
    int at = items.arrayOffset();
    if (width == 1) {
      for (int i = 0; i < values.length; i++) {
        values[i] = bytes[at + i] & 0xff;
      }
    } else if (width == 2) {
      for (int i = 0; i < values.length; i++) {
        values[i] = (bytes[at + 2 * i] & 0xff) | (bytes[at + 2 * i + 1] & 0xff) << 8;
      }
    } else {
      items.asIntBuffer().get(values);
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

  /** Passes over an array whose items take this many bytes each. */
  public void skip(int width) {
    array(width);
  }

  public long[] longs() {
    ByteBuffer items = array(8);
    long[] values = new long[items.remaining() / 8];
    items.asLongBuffer().get(values);
    return values;
  }

  public double[] reals() {
    ByteBuffer items = array(8);
    double[] values = new double[items.remaining() / 8];
    items.asDoubleBuffer().get(values);
    return values;
  }
}
