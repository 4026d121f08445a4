package io.tripeel.stream.source;

import java.util.Arrays;

/**
 * The net votes of a partition's latest events on how far time has come.
 *
 * <p>An event votes for every time up to its own and against every later one. A time's lead is its
 * votes for less those against, never below zero: a CUSUM statistic. One sorted multiset holds the
 * leads of all times at once, as the number of its elements at or after each. So an event that is
 * in order joins the set, and one that is not removes the greatest element and joins twice. A
 * minority of clocks that are ahead is voted out as it comes.
 */
final class TimeVotes {
  /** The votes kept. A run of wrong dates must outnumber half of them to pass for a gap. */
  static final int CAPACITY = 2000;

  /** Sorted in {@code [from, to)}. Twice the capacity, so that old votes are moved out rarely. */
  private final long[] times = new long[2 * CAPACITY];

  private int from;
  private int to;

  /** Continues from what {@link #toArray} returned. */
  TimeVotes(long[] sorted) {
    to = sorted.length;
    System.arraycopy(sorted, 0, times, 0, to);
  }

  void add(long time) {
    if (size() > 0 && time < latest(1)) {
      to--;
      if (size() > 0 && time < latest(1) - EventTimeSettings.MAX_DISORDER) {
        return; // Such votes would pile up below, and pass for a past that the feed has to leave.
      }
      insert(time);
    }
    insert(time);
  }

  private void insert(long time) {
    if (to == times.length) {
      System.arraycopy(times, from, times, 0, size());
      to -= from;
      from = 0;
    }
    int at = to;
    if (size() > 0 && time < latest(1)) {
      int found = Arrays.binarySearch(times, from, to, time);
      at = found < 0 ? -found - 1 : found;
      System.arraycopy(times, at, times, at + 1, to - at);
    }
    times[at] = time;
    to++;
    from = Math.max(from, to - CAPACITY);
  }

  int size() {
    return to - from;
  }

  /** The latest time that leads by this many votes, from 1 to {@link #size}. */
  long latest(int lead) {
    return times[to - lead];
  }

  /** The votes in ascending order. */
  long[] toArray() {
    return Arrays.copyOfRange(times, from, to);
  }
}
