package io.tripeel.mine.dual;

import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.IndexedMinHeap;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Nodes;

/**
 * Removes physical leaves whose conceptual degree is below the density of what is left (Wu, Jin,
 * Zhu and Zhang, 2015, section IV). The physical graph must be connected: what is left is then a
 * candidate, so an optimum is at least as dense and would gain by losing such a leaf. The argument
 * fails with seeds or size limits. O(m log n).
 */
final class LeafPruning {
  /** Sums are kept by subtraction; this share of their first value makes up for rounding. */
  private static final double ROUNDING = 1e-9;

  private LeafPruning() {}

  static int[] survivors(Graph physical, Graph conceptual) {
    int left = physical.nodeCount();
    int[] links = new int[left];
    double[] degrees = conceptual.strengths();
    boolean[] pruned = new boolean[left];
    IndexedMinHeap leaves = new IndexedMinHeap(left);
    for (int v = 0; v < left; v++) {
      links[v] = physical.degree(v);
      degrees[v] *= 1 + ROUNDING;
      if (links[v] == 1) {
        leaves.offer(v, degrees[v]);
      }
    }
    double weight = conceptual.totalWeight() * (1 - ROUNDING);
    while (left > 1 && leaves.minKey() < weight / left) {
      Interruption.check(left--);
      int leaf = leaves.poll();
      pruned[leaf] = true;
      for (int i = conceptual.offsets()[leaf]; i < conceptual.offsets()[leaf + 1]; i++) {
        int v = conceptual.targets()[i];
        if (!pruned[v]) {
          weight -= conceptual.weightAt(i);
          degrees[v] -= conceptual.weightAt(i);
          leaves.reduce(v, conceptual.weightAt(i));
        }
      }
      for (int i = physical.offsets()[leaf]; i < physical.offsets()[leaf + 1]; i++) {
        int v = physical.targets()[i];
        if (!pruned[v] && --links[v] == 1) {
          leaves.offer(v, degrees[v]);
        }
      }
    }
    return Nodes.where(pruned.length, v -> !pruned[v]);
  }
}
