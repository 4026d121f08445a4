package io.tripeel.stream.source;

import java.io.Serializable;

/**
 * What a {@link PartitionClock} shows. All times are in milliseconds.
 *
 * @param time the time that the partition has reached, or {@link #UNKNOWN}
 * @param lateness how long after that time earlier events still come
 * @param publishingDelay the same, by the wall clock; it serves while the feed is quiet
 * @param pause the longest recent silence
 * @param lag how long before its publication the median recent event is dated
 * @param votes the votes around the time, at least {@link #VOTES} on a side that has them;
 *     ascending
 * @param recent the times of the latest events, in no order
 */
@SuppressWarnings("ArrayRecordComponent")
record ClockReading(
    long time,
    long lateness,
    long publishingDelay,
    long pause,
    long lag,
    long[] votes,
    long[] recent)
    implements Serializable {
  static final long UNKNOWN = Long.MIN_VALUE;

  /** On a quiet feed, this many events beyond a gap of any length prove that the gap is real. */
  static final int VOTES = 100;

  boolean known() {
    return time != UNKNOWN;
  }
}
