package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/** For each node of an axis, the weight of its k heaviest edges: all it can have with k others. */
final class SortedRows {
  private final int nodes;
  private final int[] starts;

  /** Running sums of each node's weights, heaviest first; empty if every edge weighs 1. */
  private final double[] sums;

  /** Takes the edges at each of {@code ends}: one axis's, or both where they share their nodes. */
  SortedRows(BlockMatrix matrix, Axis axis, StepBudget steps, int[]... ends) {
    nodes = axis.withEdges;
    starts = new int[nodes + 1];
    for (int[] end : ends) {
      for (int e = 0; e < matrix.edges; e++) {
        starts[end[e] + 1]++;
      }
    }
    for (int v = 0; v < nodes; v++) {
      starts[v + 1] += starts[v];
    }
    sums = new double[matrix.weighted() ? starts[nodes] : 0];
    steps.spend(matrix.edges + 6L * sums.length);
    if (matrix.weighted()) {
      int[] next = starts.clone();
      for (int[] end : ends) {
        for (int e = 0; e < matrix.edges; e++) {
          sums[next[end[e]]++] = -matrix.weight(e);
        }
      }
      for (int v = 0; v < nodes; v++) {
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

  /** A share of the most that each node can have with this many others. */
  double[] loads(int others, double share) {
    double[] loads = new double[nodes];
    Arrays.setAll(loads, v -> share * top(v, others));
    return loads;
  }

  /** Entry k bounds the weight between one open node and k others. */
  double[] stars(Decisions decisions, int mostOthers, StepBudget steps) {
    double[] stars = new double[mostOthers + 1];
    for (int v = 0; v < nodes; v++) {
      int degree = decisions.isOpen(v) ? starts[v + 1] - starts[v] : 0;
      for (int k = Math.min(mostOthers, degree); k > 0; k--) {
        double weight = top(v, k);
        stars[k] = weight > stars[k] ? weight : stars[k];
      }
    }
    for (int k = 1; k <= mostOthers; k++) {
      stars[k] = Math.max(stars[k], stars[k - 1]);
    }
    steps.spend(starts[nodes]);
    return stars;
  }
}
