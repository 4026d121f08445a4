package io.tripeel.stream.source;

import java.util.ArrayDeque;
import java.util.Queue;

/**
 * How many events a partition has read beyond the slowest partition's time. These wait in state, so
 * their number is what has to be bounded; a bound in time would throttle a sparse feed and still
 * let a dense one fill the disk.
 */
final class ReadAhead {
  private record Mark(long time, long events) {}

  private final Queue<Mark> ahead = new ArrayDeque<>();
  private long eventsWithin;
  private long eventsMarked;

  /**
   * Takes the partition's latest progress and returns its lead over {@code horizon}. A partition
   * whose own time is within the horizon has none, so the slowest one is never held up.
   */
  long over(long horizon, long time, long events) {
    if (events > eventsMarked) {
      ahead.add(new Mark(time, events));
      eventsMarked = events;
    }
    while (!ahead.isEmpty() && ahead.element().time() <= horizon) {
      eventsWithin = ahead.remove().events();
    }
    return events - eventsWithin;
  }
}
