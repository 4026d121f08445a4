package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Bounds the results that have one node on an axis: with k others, a node has at most its k
 * heaviest edges. Nodes whose weights have a norm of at most the target cannot beat it as a star,
 * and are left out.
 */
final class Stars {
  private final IntArrayList centres = new IntArrayList();

  /** For each centre, running sums of its weights, heaviest first. */
  private final double[][] sums;

  /** The array {@code ends} holds each edge's node on the axis. */
  Stars(BlockMatrix matrix, Axis axis, int[] ends, double target, StepBudget steps) {
    double[] squares = new double[axis.withEdges];
    int[] left = new int[axis.withEdges];
    for (int e = 0; e < matrix.edges; e++) {
      squares[ends[e]] += matrix.weight(e) * matrix.weight(e);
      left[ends[e]]++;
    }
    sums = new double[axis.withEdges][];
    for (int v = 0; v < squares.length; v++) {
      if (squares[v] > target * target) {
        centres.add(v);
        sums[v] = new double[left[v]];
        steps.spend(6L * left[v]);
      }
    }
    for (int e = 0; e < matrix.edges && !centres.isEmpty(); e++) {
      if (sums[ends[e]] != null) {
        sums[ends[e]][--left[ends[e]]] = -matrix.weight(e);
      }
    }
    centres.forEach((int v) -> accumulate(sums[v]));
    steps.spend(matrix.edges);
  }

  private static void accumulate(double[] negated) {
    Arrays.sort(negated);
    double sum = 0;
    for (int i = 0; i < negated.length; i++) {
      sum -= negated[i];
      negated[i] = sum;
    }
  }

  /** Entry k bounds the weight between one open centre and k others. */
  double[] weights(Decisions decisions, int mostOthers, StepBudget steps) {
    double[] stars = new double[mostOthers + 1];
    for (int i = 0; i < centres.size(); i++) {
      double[] row = sums[centres.getInt(i)];
      int count = decisions.isOpen(centres.getInt(i)) ? Math.min(mostOthers, row.length) : 0;
      for (int k = 1; k <= count; k++) {
        stars[k] = row[k - 1] > stars[k] ? row[k - 1] : stars[k];
      }
      steps.spend(count + 1L);
    }
    for (int k = 1; k <= mostOthers; k++) {
      stars[k] = Math.max(stars[k], stars[k - 1]);
    }
    return stars;
  }
}
