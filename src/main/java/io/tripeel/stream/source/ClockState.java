package io.tripeel.stream.source;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A {@link PartitionClock} as a checkpoint holds it.
 *
 * <pre>
 * long      watermark        the latest that the reader had emitted
 * long      agedAt           the event time at which the histograms were last halved
 * double    dissent          the share of recent events that were out of order
 * long[]    votes            see TimeVotes; ascending
 * long[]    recent           the latest events' times, oldest first
 * double[]  disorder         see DelayHistogram; a weight for each bucket
 * double[]  publishingDelay  likewise
 * </pre>
 *
 * <p>An array is an int, its length, and then its elements. All is big-endian.
 */
@SuppressWarnings("ArrayRecordComponent")
record ClockState(
    long watermark,
    long agedAt,
    double dissent,
    long[] votes,
    long[] recent,
    double[] disorder,
    double[] publishingDelay) {
  static final ClockState NEW = of(new long[0], new long[0]);

  private static ClockState of(long[] votes, long[] recent) {
    return new ClockState(
        Long.MIN_VALUE, ClockReading.UNKNOWN, 0, votes, recent, new double[0], new double[0]);
  }

  /**
   * Reads version 1: a long, the time that five events had vouched for, and a long[] of the last
   * five events' times. That time gets five votes, so as many events overrule a wrong one.
   */
  static ClockState readVersion1(DataInput in) throws IOException {
    long time = in.readLong();
    long[] recent = readLongs(in);
    int vouched = time == ClockReading.UNKNOWN ? 0 : JumpRule.QUORUM;
    LongStream votes =
        LongStream.concat(
            LongStream.generate(() -> time).limit(vouched),
            Arrays.stream(recent).filter(other -> other > time));
    return of(votes.sorted().toArray(), recent);
  }

  static ClockState read(DataInput in) throws IOException {
    return new ClockState(
        in.readLong(),
        in.readLong(),
        in.readDouble(),
        readLongs(in),
        readLongs(in),
        readDoubles(in),
        readDoubles(in));
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(watermark);
    out.writeLong(agedAt);
    out.writeDouble(dissent);
    writeLongs(votes, out);
    writeLongs(recent, out);
    writeLongs(Arrays.stream(disorder).mapToLong(Double::doubleToLongBits).toArray(), out);
    writeLongs(Arrays.stream(publishingDelay).mapToLong(Double::doubleToLongBits).toArray(), out);
  }

  static long[] readLongs(DataInput in) throws IOException {
    long[] values = new long[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readLong();
    }
    return values;
  }

  private static double[] readDoubles(DataInput in) throws IOException {
    return Arrays.stream(readLongs(in)).mapToDouble(Double::longBitsToDouble).toArray();
  }

  static void writeLongs(long[] values, DataOutput out) throws IOException {
    out.writeInt(values.length);
    for (long value : values) {
      out.writeLong(value);
    }
  }
}
