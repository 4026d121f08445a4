package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/**
 * Splits each edge's weight between its two ends. However it is split, a set of nodes weighs no
 * more than its nodes' loads: this is the dual of the linear programme of Charikar (2000). Evening
 * out the loads, one edge at a time, makes the bound tight.
 */
final class LoadBalancingBound {
  /** Overshooting each edge's own optimum by half converges several times faster. */
  private static final double OVER_RELAXATION = 1.5;

  private final BlockMatrix matrix;

  /** The part of each edge that its row carries, between 0 and its weight. */
  private final double[] share;

  private final double[] rowLoads;
  private final double[] columnLoads;

  LoadBalancingBound(BlockMatrix matrix, boolean oneSided) {
    this.matrix = matrix;
    share = new double[matrix.edges];
    rowLoads = new double[matrix.rows.nodes];
    columnLoads = oneSided ? rowLoads : new double[matrix.columns.nodes];
    for (int e = 0; e < share.length; e++) {
      share[e] = matrix.weight(e) / 2;
    }
    sum();
  }

  /** Evens out the loads for results with {@code ratio} times as many rows as columns. */
  void balance(double ratio, int passes, StepBudget steps) {
    int[] rows = matrix.rows.ends;
    int[] columns = matrix.columns.ends;
    double toRow = OVER_RELAXATION / (1 + ratio);
    double toColumn = toRow * ratio;
    for (int pass = 0; pass < passes; pass++) {
      for (int e = 0; e < share.length; e++) {
        int u = rows[e];
        int v = columns[e];
        double old = share[e];
        double weight = matrix.weight(e);
        double wanted = old + toRow * columnLoads[v] - toColumn * rowLoads[u];
        double fresh = wanted < 0 ? 0 : wanted > weight ? weight : wanted;
        if (fresh != old) {
          share[e] = fresh;
          rowLoads[u] += fresh - old;
          columnLoads[v] -= fresh - old;
        }
      }
      steps.spend(2L * share.length);
    }
    sum();
    steps.spend(share.length);
  }

  /** Sums the loads afresh, so that no drift from the updates enters a proof. */
  private void sum() {
    Arrays.fill(rowLoads, 0);
    Arrays.fill(columnLoads, 0);
    for (int e = 0; e < share.length; e++) {
      rowLoads[matrix.rows.ends[e]] += share[e];
      columnLoads[matrix.columns.ends[e]] += matrix.weight(e) - share[e];
    }
  }

  double[] rowSums(StepBudget steps) {
    return BlockMatrix.topSums(matrix.rows, rowLoads.clone(), steps);
  }

  double[] columnSums(StepBudget steps) {
    return BlockMatrix.topSums(matrix.columns, columnLoads.clone(), steps);
  }
}
