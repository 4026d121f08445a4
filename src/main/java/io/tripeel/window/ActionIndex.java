package io.tripeel.window;

import io.tripeel.feed.LinkRule;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Actions sorted two ways: by account, object and time, which numbers them; and by object and time,
 * which is the timeline. Actions that cannot change a link are left out.
 */
final class ActionIndex {
  /** The actions of account u are numbered from {@code starts[u]} up to {@code starts[u + 1]}. */
  final int[] starts;

  // By action.
  final int[] account;
  final int[] object;
  final int[] place;
  private final long[] time;

  /** The actions by object and time; {@link #place} is its inverse. */
  final int[] timeline;

  // By action: the part of the timeline that is on its object and close to it in time.
  final int[] closeFrom;
  final int[] closeTo;

  private final long within;

  /** The arrays describe one action at each index. */
  ActionIndex(LinkRule rule, int accountCount, int[] accounts, int[] objects, long[] times) {
    within = rule.withinMillis();
    int[] order = new int[accounts.length];
    Arrays.setAll(order, i -> i);
    IntArrays.quickSort(
        order,
        (x, y) ->
            accounts[x] != accounts[y]
                ? accounts[x] - accounts[y]
                : objects[x] != objects[y]
                    ? objects[x] - objects[y]
                    : Long.compare(times[x], times[y]));
    starts = new int[accountCount + 1];
    int count = 0;
    for (int u = 0, from = 0, to = 0; u < accountCount; u++, from = to) {
      while (to < order.length && accounts[order[to]] == u) {
        to++;
      }
      int[] kept = needed(rule, Arrays.copyOfRange(order, from, to), objects, times);
      System.arraycopy(kept, 0, order, count, kept.length);
      count += kept.length;
      starts[u + 1] = count;
    }
    account = Arrays.stream(order, 0, count).map(i -> accounts[i]).toArray();
    object = Arrays.stream(order, 0, count).map(i -> objects[i]).toArray();
    time = Arrays.stream(order, 0, count).mapToLong(i -> times[i]).toArray();
    timeline = new int[count];
    place = new int[count];
    closeFrom = new int[count];
    closeTo = new int[count];
    sortTimeline();
  }

  /**
   * Those of one account's sorted actions that matter. An account with too few objects has none.
   * Nor does a repeat whose neighbours between them are close to all that it is close to.
   */
  private static int[] needed(LinkRule rule, int[] actions, int[] objects, long[] times) {
    int kept = 0;
    int distinct = 0;
    for (int i = 0; i < actions.length; i++) {
      boolean first = kept == 0 || objects[actions[kept - 1]] != objects[actions[i]];
      boolean last = i + 1 == actions.length || objects[actions[i + 1]] != objects[actions[i]];
      if (first
          || last
          || times[actions[i + 1]] - times[actions[kept - 1]] > 2 * rule.withinMillis()) {
        actions[kept++] = actions[i];
      }
      distinct += first ? 1 : 0;
    }
    return Arrays.copyOf(actions, distinct < rule.objects() ? 0 : kept);
  }

  private void sortTimeline() {
    Arrays.setAll(timeline, action -> action);
    IntArrays.quickSort(
        timeline,
        (x, y) ->
            object[x] != object[y]
                ? object[x] - object[y]
                : time[x] != time[y] ? Long.compare(time[x], time[y]) : x - y);
    for (int at = 0, from = 0, to = 0; at < timeline.length; at++) {
      int action = timeline[at];
      while (!areClose(timeline[from], action)) {
        from++;
      }
      while (to < timeline.length && areClose(timeline[to], action)) {
        to++;
      }
      place[action] = at;
      closeFrom[action] = from;
      closeTo[action] = to;
    }
  }

  private boolean areClose(int action, int other) {
    return object[action] == object[other] && Math.abs(time[action] - time[other]) <= within;
  }

  /** The number after the last of the actions that share this one's account and object. */
  int endOfRun(int action) {
    int end = action + 1;
    while (end < starts[account[action] + 1] && object[end] == object[action]) {
      end++;
    }
    return end;
  }

  /** Whether an account acted close to any of a run of actions on one object. */
  boolean actedCloseTo(int otherAccount, int runStart, int runEnd) {
    int mine = runStart;
    int theirs = starts[otherAccount];
    int end = starts[otherAccount + 1];
    // Each side in turn skips to its first action that is not too early for the other's.
    while (mine < runEnd) {
      theirs = firstNotBefore(mine, theirs, end);
      if (theirs == end || object[theirs] != object[mine]) {
        return false;
      } else if (areClose(mine, theirs)) {
        return true;
      }
      mine = firstNotBefore(theirs, mine, runEnd);
    }
    return false;
  }

  /** The first of one account's actions that is close to {@code action} or sorts after it. */
  private int firstNotBefore(int action, int from, int to) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (place[middle] < closeFrom[action]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
