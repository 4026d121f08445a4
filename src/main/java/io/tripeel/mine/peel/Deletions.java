package io.tripeel.mine.peel;

import io.tripeel.mine.problem.Nodes;

/**
 * The history of a peeling that deletes every node. The states between deletions are its
 * candidates, each named by the number of steps before it.
 */
public final class Deletions {
  private final int[] order;
  private final double[] lost;
  private final boolean[] candidate;
  private int steps;

  /** Starts a history in which the whole graph is a candidate. */
  public Deletions(int nodeCount) {
    order = new int[nodeCount];
    lost = new double[nodeCount];
    candidate = new boolean[nodeCount + 1];
    candidate[0] = true;
  }

  /** Notes that a node went, and the weight of the edges that went with it. */
  public void add(int node, double weight) {
    order[steps] = node;
    lost[steps++] = weight;
  }

  /** Makes the present state a candidate. */
  public void mark() {
    candidate[steps] = true;
  }

  /** The densest candidate by W / |S| among those of the given sizes, or -1. Ties go to smaller. */
  public int densest(int minSize, int maxSize) {
    int best = -1;
    double bestDensity = 0;
    double weight = 0;
    for (int step = order.length - 1; step >= 0 && order.length - step <= maxSize; step--) {
      weight += lost[step];
      int size = order.length - step;
      if (candidate[step] && size >= minSize && weight / size > bestDensity) {
        bestDensity = weight / size;
        best = step;
      }
    }
    return best;
  }

  /** The same by W / sqrt(|Sa| |Sb|), where side A is the nodes below {@code sizeA}. */
  public int densestAcross(int sizeA, int minSize, int maxSize) {
    int best = -1;
    double bestSquare = 0;
    double weight = 0;
    int countA = 0;
    for (int step = order.length - 1; step >= 0; step--) {
      weight += lost[step];
      countA += (order[step] - sizeA) >>> 31;
      int countB = order.length - step - countA;
      if (weight * weight > bestSquare * countA * countB
          && candidate[step]
          && Math.min(countA, countB) >= minSize
          && Math.max(countA, countB) <= maxSize) {
        bestSquare = weight * weight / countA / countB;
        best = step;
      }
    }
    return best;
  }

  /** The last candidate at or before a step. */
  public int candidateAtOrBefore(int step) {
    int found = step;
    while (!candidate[found]) {
      found--;
    }
    return found;
  }

  /** The nodes that were left after a number of steps, ascending; none for -1. */
  public int[] survivors(int step) {
    if (step < 0) {
      return Nodes.NONE;
    }
    boolean[] left = new boolean[order.length];
    for (int i = step; i < order.length; i++) {
      left[order[i]] = true;
    }
    return Nodes.where(left.length, v -> left[v]);
  }

  /** The most weight that went with one node. No subgraph has a greater W / |S|. */
  public double heaviestStep() {
    double heaviest = 0;
    for (double weight : lost) {
      heaviest = Math.max(heaviest, weight);
    }
    return heaviest;
  }

  /** Adds to each node's load the weight that went with it. */
  public void addTo(double[] loads) {
    for (int step = 0; step < order.length; step++) {
      loads[order[step]] += lost[step];
    }
  }
}
