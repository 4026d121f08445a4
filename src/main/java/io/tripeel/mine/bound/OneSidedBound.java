package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/** Tightens a block of a dual or single network, keeping a bound on the weight at every size. */
final class OneSidedBound {

  /**
   * Passes of load balancing between two readings of the bound, since each reading sorts the loads.
   */
  private static final int PASSES = 6;

  /** How many proofs in a row may fail to lower the bound before the rest of the steps is saved. */
  private static final int PATIENCE = 12;

  /** The loads can prove an optimum here, so any fall beyond rounding counts as progress. */
  private static final double PROGRESS = 1 - 1e-10;

  private OneSidedBound() {}

  /** Stops at or below {@code target}, or near step {@code deadline}. */
  static double of(
      BlockMatrix matrix, double known, double target, StepBudget steps, long deadline) {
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
    LoadBalancingBound loads = new LoadBalancingBound(matrix, true);
    double bound = known;
    int stalled = 0;
    do {
      loads.balance(1, PASSES, steps);
      double[] sums = loads.rowSums(steps);
      double highest = 0;
      for (int k = axis.min; k <= axis.max; k++) {
        weights[k] = Math.min(weights[k], matrix.whole(sums[k]));
        highest = Math.max(highest, weights[k] / k);
      }
      stalled = highest < bound * PROGRESS ? 0 : stalled + 1;
      bound = Math.min(bound, highest);
    } while (bound > target && steps.used() < deadline && stalled < PATIENCE);
    return bound;
  }
}
