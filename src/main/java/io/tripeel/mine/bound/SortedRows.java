package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/** For each node of an axis, the weight of its k heaviest edges: all it can have with k others. */
final class SortedRows {
  private final BlockMatrix.Axis axis;
  private final int[] starts;

  /** Running sums of each node's weights, heaviest first; empty if every edge weighs 1. */
  private final double[] sums;

  /** Takes the edges at each of {@code ends}: one axis, or both where they share their nodes. */
  SortedRows(BlockMatrix matrix, StepBudget steps, BlockMatrix.Axis... ends) {
    axis = ends[0];
    starts = new int[axis.nodes + 1];
    for (BlockMatrix.Axis end : ends) {
      for (int e = 0; e < matrix.edges; e++) {
        starts[end.ends[e] + 1]++;
      }
    }
    for (int v = 0; v < axis.nodes; v++) {
      starts[v + 1] += starts[v];
    }
    sums = new double[matrix.weighted() ? starts[axis.nodes] : 0];
    steps.spend(matrix.edges + 12L * sums.length);
    if (matrix.weighted()) {
      int[] next = starts.clone();
      for (BlockMatrix.Axis end : ends) {
        for (int e = 0; e < matrix.edges; e++) {
          sums[next[end.ends[e]]++] = -matrix.weight(e);
        }
      }
      for (int v = 0; v < axis.nodes; v++) {
        Arrays.sort(sums, starts[v], starts[v + 1]);
        double sum = 0;
        for (int i = starts[v]; i < starts[v + 1]; i++) {
          sum -= sums[i];
          sums[i] = sum;
        }
      }
    }
  }

  private double top(int node, int count) {
    int taken = Math.min(count, starts[node + 1] - starts[node]);
    return taken == 0 || sums.length == 0 ? taken : sums[starts[node] + taken - 1];
  }

  /** Entry k bounds the weight between k nodes of this axis and {@code others} nodes. */
  double[] topSums(int others, StepBudget steps) {
    double[] loads = new double[axis.nodes];
    for (int v = 0; v < loads.length; v++) {
      loads[v] = top(v, others);
    }
    return BlockMatrix.topSums(axis, loads, steps);
  }

  /** Entry k bounds the weight between one node, which must be the seed if any, and k others. */
  double[] stars(int mostOthers) {
    double[] stars = new double[mostOthers + 1];
    for (int v = 0; v < (axis.seeds > 0 ? 1 : axis.nodes); v++) {
      for (int k = Math.min(mostOthers, starts[v + 1] - starts[v]); k > 0; k--) {
        double weight = top(v, k);
        stars[k] = weight > stars[k] ? weight : stars[k];
      }
    }
    for (int k = 1; k <= mostOthers; k++) {
      stars[k] = Math.max(stars[k], stars[k - 1]);
    }
    return stars;
  }
}
