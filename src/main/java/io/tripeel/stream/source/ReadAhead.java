package io.tripeel.stream.source;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Decides when a partition has read too many events beyond the slowest partition's window. These
 * wait in state, so their number is what has to be bounded; a bound in time would throttle a sparse
 * feed and still let a dense one fill the disk.
 */
final class ReadAhead {
  private record Mark(long time, long events) {}

  private final long slide;
  private final long maxLead;

  /** Times ascend, and the last is the partition's present one. */
  private final Deque<Mark> ahead = new ArrayDeque<>();

  private long eventsWithin;

  ReadAhead(EventTimeSettings settings, long maxLead) {
    this.slide = settings.windows().slide();
    this.maxLead = maxLead;
  }

  /**
   * Takes the partition's latest progress. A partition whose present time is within a slide of the
   * slowest has no lead, whatever its time was before, so the slowest one is never paused.
   *
   * @param now the wall clock
   */
  boolean mustPause(PartitionClock partition, long slowest, long now) {
    long time = partition.read().time();
    if (slowest <= now + EventTimeSettings.CLOCK_SKEW) {
      // A date in the future is wrong then, and waiting for it would make the right ones late.
      time = Math.min(time, now);
    }
    while (!ahead.isEmpty() && ahead.getLast().time() >= time) {
      ahead.removeLast();
    }
    ahead.add(new Mark(time, partition.events()));
    long horizon = slowest == Long.MAX_VALUE ? slowest : slowest + slide;
    while (!ahead.isEmpty() && ahead.getFirst().time() <= horizon) {
      eventsWithin = ahead.removeFirst().events();
    }
    return partition.events() - eventsWithin > maxLead;
  }
}
