package io.tripeel.stream.source;

import java.util.Arrays;

/** The last few values of a series, in a ring. */
final class RecentValues {
  /** Enough for a steady median, and few enough to send with every progress report. */
  private static final int CAPACITY = 64;

  private final long[] ring = new long[CAPACITY];
  private long added;

  RecentValues(long... values) {
    Arrays.stream(values).forEach(this::add);
  }

  void add(long value) {
    ring[(int) (added++ % CAPACITY)] = value;
  }

  /** The values, oldest first. */
  long[] toArray() {
    long[] values = new long[(int) Math.min(added, CAPACITY)];
    Arrays.setAll(values, i -> ring[(int) ((added - values.length + i) % CAPACITY)]);
    return values;
  }

  /** The median, or {@link ClockReading#UNKNOWN} without a quorum. */
  long median() {
    long[] values = toArray();
    Arrays.sort(values);
    return values.length < JumpRule.QUORUM ? ClockReading.UNKNOWN : values[values.length / 2];
  }
}
