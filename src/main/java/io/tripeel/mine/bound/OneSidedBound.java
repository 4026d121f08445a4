package io.tripeel.mine.bound;

import java.util.Arrays;

/** Tightens a block of a dual or single network, keeping a bound on the weight at every size. */
final class OneSidedBound {
  private static final int PASSES = 6;
  private static final int PATIENCE = 12;

  private OneSidedBound() {}

  /** Stops at or below {@code target}, or near step {@code deadline}. */
  static double of(BlockMatrix matrix, double known, double target, Steps steps, long deadline) {
    BlockMatrix.Axis axis = matrix.rows;
    double[] weights = new double[axis.max + 1];
    Arrays.fill(weights, Double.POSITIVE_INFINITY);
    if (axis.max < axis.nodes) {
      // Among k nodes each has at most k - 1 edges, and every edge is counted from both ends.
      SortedRows rows = new SortedRows(matrix, steps, matrix.rows, matrix.columns);
      for (int most = axis.max; most >= axis.min; most = most * 2 / 3) {
        double[] sums = rows.topSums(most - 1, steps);
        for (int k = axis.min; k <= most; k++) {
          weights[k] = matrix.whole(sums[k] / 2);
        }
        if (steps.used() >= deadline) {
          break;
        }
      }
    }
    LoadBalancingBound shares = new LoadBalancingBound(matrix, true);
    double bound = known;
    int stalled = 0;
    do {
      shares.balance(1, PASSES, steps);
      double[] sums = shares.rowSums(steps);
      double highest = 0;
      for (int k = axis.min; k <= axis.max; k++) {
        weights[k] = Math.min(weights[k], matrix.whole(sums[k]));
        highest = Math.max(highest, weights[k] / k);
      }
      stalled = highest < bound * (1 - 1e-10) ? 0 : stalled + 1;
      bound = Math.min(bound, highest);
    } while (bound > target && steps.used() < deadline && stalled < PATIENCE);
    return bound;
  }
}
