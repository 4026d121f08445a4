package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.PastWindows.PastWindow;
import java.util.Arrays;
import java.util.List;

/**
 * The mean of the latest comparable windows, by which groups are searched for. It is numbered by
 * the nodes of those windows, so every look at the current one can use it.
 */
public final class PooledPast {
  /** The search goes by this many of the latest past windows; the verdict goes by all. */
  private static final int WINDOWS_POOLED = 8;

  final List<CrossWeights> windows;
  private final long[] hashesA;
  private final long[] hashesB;
  private final WeightRows byA;
  private final WeightRows byB;

  /** Takes the comparable windows, the oldest first. */
  public PooledPast(List<PastWindow> past) {
    windows =
        past.stream()
            .skip(Math.max(0, past.size() - WINDOWS_POOLED))
            .map(PastWindow::cross)
            .toList();
    long[] a = {};
    long[] b = {};
    for (CrossWeights window : windows) {
      a = union(a, window.hashesA);
      b = union(b, window.hashesB);
    }
    hashesA = a;
    hashesB = b;
    byA = WeightRows.mean(windows, a, b);
    byB = byA.transpose(b.length);
  }

  private static long[] union(long[] one, long[] other) {
    long[] all = new long[one.length + other.length];
    int size = 0;
    for (int i = 0, j = 0; i < one.length || j < other.length; size++) {
      all[size] = j == other.length || (i < one.length && one[i] < other[j]) ? one[i] : other[j];
      i += i < one.length && one[i] == all[size] ? 1 : 0;
      j += j < other.length && other[j] == all[size] ? 1 : 0;
    }
    return Arrays.copyOf(all, size);
  }

  /** The mean events by node of A, in the current window's numbering. */
  PastRows byA(CrossWeights now) {
    return new PastRows(
        byA, CrossWeights.align(now.hashesA, hashesA), CrossWeights.align(hashesB, now.hashesB));
  }

  PastRows byB(CrossWeights now) {
    return new PastRows(
        byB, CrossWeights.align(now.hashesB, hashesB), CrossWeights.align(hashesA, now.hashesA));
  }
}
