package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/**
 * Bounds the top singular value of a block from above. For a non-negative matrix G and any positive
 * x, the spectral radius is at most the largest (Gx)[i] / x[i] (Collatz, 1942; Wielandt, 1950).
 * Power iteration on G = MM' only makes x better; every iterate gives a proof.
 */
final class Spectrum {
  /** Keeps x positive, and its products with weights far from underflow. */
  private static final double LEAST = 1e-20;

  /** A round that leaves the bound above this share of the last is not worth another. */
  private static final double CONVERGED = 0.998;

  /** Power iteration gains most in its first rounds, and the loads then do better. */
  private static final int ROUNDS = 8;

  private Spectrum() {}

  /** Returns a bound that is yet to be rounded up; stops early at or below target. */
  static double bound(BlockMatrix matrix, double target, StepBudget steps, long deadline) {
    long affordable = (deadline - steps.used()) / (2L * matrix.edges);
    long rounds = Math.max(2, Math.min(ROUNDS, affordable));
    int[] rows = matrix.rowEnds;
    int[] columns = matrix.columnEnds;
    double[] x = new double[matrix.rows.withEdges];
    double[] y = new double[matrix.columns.withEdges];
    double[] next = new double[x.length];
    Arrays.fill(x, 1);
    double bound = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds && bound > target; round++) {
      multiply(matrix, rows, x, columns, y);
      multiply(matrix, columns, y, rows, next);
      steps.spend(2L * matrix.edges + 2L * x.length);
      double ratio = 0;
      double largest = 0;
      for (int v = 0; v < x.length; v++) {
        ratio = Math.max(ratio, next[v] / x[v]);
        largest = Math.max(largest, next[v]);
      }
      for (int v = 0; v < x.length; v++) {
        x[v] = Math.max(LEAST, next[v] / largest);
      }
      double previous = bound;
      bound = Math.min(bound, Math.sqrt(ratio));
      if (bound > CONVERGED * previous) {
        break;
      }
    }
    return bound;
  }

  private static void multiply(
      BlockMatrix matrix, int[] from, double[] in, int[] to, double[] out) {
    Arrays.fill(out, 0);
    for (int e = 0; e < matrix.edges; e++) {
      out[to[e]] += matrix.weight(e) * in[from[e]];
    }
  }
}
