package io.tripeel.mine.triple;

import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.Deletions;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/**
 * Cuts a cross graph down to nodes that hold every densest pair (S, T), in a few passes over ever
 * fewer edges.
 *
 * <p>Within such a pair of weight W and density ρ, each node of S has a degree of at least W / 2|S|
 * and each of T at least W / 2|T|, or dropping it would pay. So the degrees at the ends of any of
 * its edges multiply to at least ρ² / 4, whatever the ratio of the sizes. Edges that fall short of
 * this for a density already found are dropped, which lowers the degrees for the next pass.
 */
public final class Kernel {
  /** A first density comes from the nodes whose stars reach this share of the highest. */
  private static final double HEAVY = 1.0 / 4;

  /** Passes end when one keeps more than this share of its edges. */
  private static final double STALLED = 0.9;

  /** Lowers the threshold by more than the rounding error of any degree. */
  private static final double ROUNDING = 1 - 1e-6;

  private Kernel() {}

  /** Returns ascending nodes. Side A is the nodes below {@code sizeA}. */
  public static int[] of(Graph cross, int sizeA, StepBudget budget) {
    int[] heavy = heavyNodes(cross, sizeA);
    budget.spend(2L * cross.edgeCount());
    if (2 * heavy.length > cross.nodeCount()) {
      // Where no nodes stand out, the passes would drop little.
      return Nodes.all(cross.nodeCount());
    }
    double density = peeledDensity(cross.induced(heavy), Nodes.countBelow(heavy, sizeA));
    double[] degrees = degreesInKernel(cross, sizeA, ROUNDING * density * density / 4, budget);
    return Nodes.where(degrees.length, v -> degrees[v] > 0);
  }

  private static int[] heavyNodes(Graph cross, int sizeA) {
    double[] stars = new double[cross.nodeCount()];
    double[] most = new double[2];
    for (int v = 0; v < stars.length; v++) {
      stars[v] = Instance.star(cross, v);
      most[v < sizeA ? 0 : 1] = Math.max(most[v < sizeA ? 0 : 1], stars[v]);
    }
    return Nodes.where(stars.length, v -> stars[v] >= HEAVY * most[v < sizeA ? 0 : 1]);
  }

  private static double peeledDensity(Graph cross, int sizeA) {
    Deletions deletions = new CrossPeeling(cross, sizeA, Nodes.NONE).byRank();
    int[] nodes = deletions.survivors(deletions.densestAcross(sizeA, 1, Integer.MAX_VALUE));
    return PairTotals.of(cross, sizeA, nodes).density();
  }

  private static double[] degreesInKernel(
      Graph cross, int sizeA, double threshold, StepBudget budget) {
    int[] targets = cross.targets();
    // The edges that are left, by their slots in the rows of A, and the ends of those rows.
    int[] slots = Nodes.all(cross.edgeCount());
    int[] ends = Arrays.copyOfRange(cross.offsets(), 1, sizeA + 1);
    double[] degrees = cross.strengths();
    int before;
    int kept = slots.length;
    do {
      before = kept;
      kept = 0;
      double[] next = new double[degrees.length];
      for (int u = 0, at = 0; u < sizeA; u++) {
        for (; at < ends[u]; at++) {
          int slot = slots[at];
          if (degrees[u] * degrees[targets[slot]] >= threshold) {
            next[u] += cross.weightAt(slot);
            next[targets[slot]] += cross.weightAt(slot);
            slots[kept++] = slot;
          }
        }
        ends[u] = kept;
      }
      degrees = next;
      budget.spend(2L * before);
    } while (kept < STALLED * before);
    return degrees;
  }
}
