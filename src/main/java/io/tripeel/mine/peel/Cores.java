package io.tripeel.mine.peel;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Nodes;

/** Finds the largest subgraph in which every node has at least a given weighted degree. O(m). */
public final class Cores {
  /** Degrees are kept by subtraction, so a node gets this share of its first degree as slack. */
  private static final double ROUNDING = 1e-9;

  private Cores() {}

  /** The d-core, together with the pinned nodes. */
  public static int[] of(Graph graph, double degree, int[] pinned) {
    return of(graph, graph.nodeCount(), degree, degree, pinned);
  }

  /** The core in which nodes below {@code split} need {@code degreeA}, the rest {@code degreeB}. */
  public static int[] of(Graph graph, int split, double degreeA, double degreeB, int[] pinned) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    double[] spare = graph.strengths();
    for (int v : pinned) {
      spare[v] = Double.POSITIVE_INFINITY;
    }
    int[] doomed = new int[spare.length];
    int count = 0;
    for (int v = 0; v < spare.length; v++) {
      spare[v] = spare[v] * (1 + ROUNDING) - (v < split ? degreeA : degreeB);
      if (spare[v] < 0) {
        doomed[count++] = v;
      }
    }
    for (int next = 0; next < count && count < spare.length; next++) {
      Interruption.check(next);
      for (int i = offsets[doomed[next]], end = offsets[doomed[next] + 1]; i < end; i++) {
        double before = spare[targets[i]];
        double after = before - graph.weightAt(i);
        spare[targets[i]] = after;
        if (after < 0 && before >= 0) {
          doomed[count++] = targets[i];
        }
      }
    }
    return Nodes.where(spare.length, v -> spare[v] >= 0);
  }
}
