package io.tripeel.alert.scan;

import io.tripeel.alert.history.DigestSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Finds the best nodes on one side while the other side is held fixed. */
public final class SideGrowth {
  public static final int MOST_NODES = 64;

  /** How many nodes in a row may bring no gain, as connectors to some that do. */
  private static final int PATIENCE = 4;

  /** A node must bring this share of the mean, or stray trips would blur a sharp surge. */
  private static final double LEAST_SHARE = 0.1;

  private final DigestSide side;
  private final WeightRows now;
  private final WeightRows past;
  private final double[] ownNovelty;
  private final double[] otherNovelty;
  private final double exposure;
  private final double cost;

  // Each node's count with the fixed side, now and in the pooled past.
  private final double[] observed;
  private final double[] carried;
  private final double[] gains;
  private final boolean[] reached;
  private final IntArrayList frontier = new IntArrayList();
  private double surprise;

  /** The matrices' rows are the other side's nodes. */
  SideGrowth(
      DigestSide side,
      WeightRows now,
      WeightRows past,
      double[] ownNovelty,
      double[] otherNovelty,
      Baseline baseline) {
    this.side = side;
    this.now = now;
    this.past = past;
    this.ownNovelty = ownNovelty;
    this.otherNovelty = otherNovelty;
    exposure = baseline.exposure;
    cost = baseline.cost(side);
    observed = new double[side.size()];
    carried = new double[side.size()];
    gains = new double[side.size()];
    reached = new boolean[side.size()];
  }

  /** The surprise of the group that the last call made, before the cost of its members. */
  double surprise() {
    return surprise;
  }

  /** Regrows this side from the best of its current nodes. Ascending, and empty if none gains. */
  int[] regrow(int[] current, int[] fixed) {
    now.sum(fixed, observed);
    past.sum(fixed, carried);
    double novelty = 0;
    for (int node : fixed) {
      novelty += otherNovelty[node] * exposure;
    }
    for (int node = 0; node < carried.length; node++) {
      carried[node] += ownNovelty[node] * novelty;
    }
    if (!price(current)) {
      return new int[0];
    }
    Arrays.fill(reached, false);
    frontier.clear();
    int root = current[0];
    for (int node : current) {
      root = gains[node] > gains[root] ? node : root;
    }
    reach(root);
    for (int node = 0; side.free && node < gains.length; node++) {
      if (gains[node] > cost) {
        reach(node);
      }
    }
    return grow();
  }

  /**
   * Sets each node's gain to its share of the G-test, taken at the current group's rates. That is
   * linear in the nodes, as in scan statistics. False if the group shows no excess.
   */
  private boolean price(int[] current) {
    double count = 0;
    double before = 1;
    for (int node : current) {
      count += observed[node];
      before += carried[node];
    }
    if (count * exposure <= before) {
      return false;
    }
    double mean = (count + before) / (1 + exposure);
    double dispersion = LikelihoodRatio.dispersion(before / exposure);
    double reward = StrictMath.log(count / mean) / dispersion;
    double penalty = StrictMath.log(before / (mean * exposure)) / dispersion;
    for (int node = 0; node < gains.length; node++) {
      gains[node] = reward * observed[node] + penalty * carried[node];
    }
    return true;
  }

  /**
   * Takes the frontier's best node again and again. Every prefix is connected; the best is kept.
   */
  private int[] grow() {
    int[] taken = new int[MOST_NODES];
    int size = 0;
    int bestSize = 0;
    double best = Double.NEGATIVE_INFINITY;
    double count = 0;
    double before = 0;
    while (size < MOST_NODES && size - bestSize <= PATIENCE && !frontier.isEmpty()) {
      int node = takeBest();
      taken[size++] = node;
      count += observed[node];
      before += carried[node];
      double value =
          LikelihoodRatio.against(count, before, exposure)
              / LikelihoodRatio.dispersion(before / exposure);
      double worthwhile = bestSize == 0 ? 0 : LEAST_SHARE * Math.max(0, best) / bestSize;
      if (value - size * cost > best + (size - bestSize) * worthwhile) {
        best = value - size * cost;
        bestSize = size;
        surprise = value;
      }
      for (int slot = side.starts[node]; !side.free && slot < side.starts[node + 1]; slot++) {
        reach(side.neighbours[slot]);
      }
    }
    int[] nodes = Arrays.copyOf(taken, bestSize);
    Arrays.sort(nodes);
    return nodes;
  }

  private int takeBest() {
    int[] nodes = frontier.elements();
    int best = 0;
    for (int i = 1; i < frontier.size(); i++) {
      best = gains[nodes[i]] > gains[nodes[best]] ? i : best;
    }
    int node = nodes[best];
    nodes[best] = nodes[frontier.size() - 1];
    frontier.popInt();
    return node;
  }

  private void reach(int node) {
    if (!reached[node]) {
      reached[node] = true;
      frontier.add(node);
    }
  }
}
