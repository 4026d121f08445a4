package io.tripeel.stream.source;

import java.time.Duration;
import java.util.Arrays;

/**
 * How far event time has come in one partition, in a way that a few wrong dates cannot move.
 *
 * <p>A step forward of at most the allowed lateness is taken at once, since it closes nothing that
 * the partition has not passed. A longer one counts only when {@link #WITNESSES} records in a row
 * have made it.
 */
final class PartitionClock {
  static final long UNKNOWN = Long.MIN_VALUE;
  static final int WITNESSES = 5;

  /** A jump of more than this looks like a wrong date rather than a gap in the feed. */
  static final long LONGEST_GAP = Duration.ofDays(31).toMillis();

  /** The latest event times, as a ring; slots not yet filled hold {@link #UNKNOWN}. */
  private final long[] recent;

  private long time;
  private int oldest;

  PartitionClock() {
    this(UNKNOWN, new long[0]);
  }

  /** Continues from the {@link #time} and {@link #recent} of an earlier clock. */
  PartitionClock(long time, long[] recent) {
    this.time = time;
    this.recent = new long[WITNESSES];
    Arrays.fill(this.recent, UNKNOWN);
    for (long eventTime : recent) {
      remember(eventTime);
    }
  }

  /** Takes note of an event, unless its time is beyond belief. {@code now} is the wall clock. */
  boolean observe(long eventTime, long lateness, long now) {
    if (time != UNKNOWN && eventTime > Math.max(time, now) + LONGEST_GAP) {
      // Far beyond both the feed and the present: no number of witnesses makes that true.
      return false;
    }
    remember(eventTime);
    if (time != UNKNOWN && eventTime - time <= lateness) {
      time = Math.max(time, eventTime);
      return true;
    }
    long witnessed = eventTime;
    for (long other : recent) {
      witnessed = Math.min(witnessed, other);
    }
    time = Math.max(time, witnessed);
    return true;
  }

  private void remember(long eventTime) {
    recent[oldest] = eventTime;
    oldest = oldest + 1 == WITNESSES ? 0 : oldest + 1;
  }

  /** The time that the partition has surely reached, or {@link #UNKNOWN}. */
  long time() {
    return time;
  }

  /** The latest few event times, oldest first. */
  long[] recent() {
    long[] ordered = new long[WITNESSES];
    Arrays.setAll(ordered, i -> recent[(oldest + i) % WITNESSES]);
    return Arrays.stream(ordered).filter(eventTime -> eventTime != UNKNOWN).toArray();
  }
}
