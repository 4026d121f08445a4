package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.bound.Block;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Solves a small block exactly. It walks through the subsets of the near side. The best free far
 * side for each follows from sorting; a connected one is walked too, if the free one would win.
 */
final class Enumeration {
  private final Instance instance;
  private final StepBudget steps;
  private final long deadline;
  private final SideConstraints far;
  private final int farComponent;
  private final Subsets near;

  /** Ascending: a connected far side's component, or a free side's seeds and nodes with edges. */
  private final int[] farNodes;

  /** The weights from each near node to the far nodes. */
  private final double[][] rows;

  /** The far nodes' gains from the near subset of each size on the walk's path. */
  private final double[][] gains;

  private final double[] weights = new double[Subsets.MOST_NODES + 1];
  private final double[] sorted;
  private Candidate best;

  private Enumeration(
      Instance instance,
      Block block,
      boolean nearIsA,
      Candidate best,
      StepBudget steps,
      long deadline) {
    this.instance = instance;
    this.best = best;
    this.steps = steps;
    this.deadline = deadline;
    far = nearIsA ? instance.b() : instance.a();
    farComponent = nearIsA ? block.componentB() : block.componentA();
    near =
        nearIsA
            ? new Subsets(instance.a(), block.componentA())
            : new Subsets(instance.b(), block.componentB());
    farNodes = listFarNodes();
    rows = new double[near.nodes.length][farNodes.length];
    gains = new double[near.nodes.length + 1][farNodes.length];
    sorted = new double[farNodes.length];
    Graph dense = instance.dense();
    for (int u = 0; u < rows.length; u++) {
      for (int v = 0; v < farNodes.length; v++) {
        rows[u][v] = dense.weightBetween(near.nodes[u], farNodes[v]);
      }
    }
    steps.spend(8L * rows.length * farNodes.length + 100);
  }

  /** The best result known after an attempt, and whether none in the block is denser. */
  record Enumerated(Candidate best, boolean proven) {}

  static Enumerated attempt(
      Instance instance, Block block, Candidate best, StepBudget steps, long deadline) {
    int sizeA = instance.a().size(block.componentA());
    int sizeB = instance.b().size(block.componentB());
    boolean nearIsA = sizeA <= sizeB;
    boolean farConnected = (nearIsA ? instance.b() : instance.a()).connected();
    int nearSize = Math.min(sizeA, sizeB);
    if ((farConnected ? Math.max(sizeA, sizeB) : nearSize) > Subsets.MOST_NODES
        || (long) nearSize * nearSize * block.edges() > deadline - steps.used()) {
      return new Enumerated(best, false);
    }
    Enumeration enumeration = new Enumeration(instance, block, nearIsA, best, steps, deadline);
    boolean proven = enumeration.walk();
    return new Enumerated(enumeration.best, proven);
  }

  private int[] listFarNodes() {
    if (far.connected() || instance.oneSided()) {
      int[] nodes = new int[far.size(farComponent)];
      Arrays.setAll(nodes, i -> far.node(farComponent, i));
      return nodes;
    }
    Graph dense = instance.dense();
    IntArrayList nodes = new IntArrayList(far.seeds());
    for (int u : near.nodes) {
      nodes.addElements(nodes.size(), dense.targets(), dense.offsets()[u], dense.degree(u));
    }
    // Enough further nodes to fill a side up to its least size.
    for (int i = 0; i < far.min(); i++) {
      nodes.add(far.first() + i);
    }
    int[] all = nodes.toIntArray();
    Arrays.sort(all);
    int distinct = 0;
    for (int node : all) {
      if (distinct == 0 || all[distinct - 1] != node) {
        all[distinct++] = node;
      }
    }
    return Arrays.copyOf(all, distinct);
  }

  private boolean walk() {
    if (instance.oneSided()) {
      return near.walk(this::visitOnlySide);
    }
    if (!far.connected()) {
      return near.walk(this::visitFacingFree);
    }
    Subsets farSubsets = new Subsets(far, farComponent);
    return near.walk((subset, size, added) -> visitFacing(farSubsets, subset, size, added));
  }

  private boolean visitOnlySide(int subset, int size, int added) {
    double weight = weights[size - 1];
    for (int rest = subset; rest != 0; rest &= rest - 1) {
      weight += rows[added][Integer.numberOfTrailingZeros(rest)];
    }
    weights[size] = weight;
    if (best.isBelow(weight / size) && near.allows(subset, size)) {
      best = new Candidate(near.members(subset), weight / size);
    }
    return spend(size + 8);
  }

  private boolean visitFacingFree(int subset, int size, int added) {
    int count = accumulate(subset, size, added);
    if (count > 0) {
      double[] gain = gains[size];
      int[] order = new int[farNodes.length];
      Arrays.setAll(order, v -> v);
      IntArrays.mergeSort(order, (u, v) -> Double.compare(worth(gain, v), worth(gain, u)));
      int[] nodes = new int[count];
      double weight = 0;
      for (int k = 0; k < count; k++) {
        nodes[k] = farNodes[order[k]];
        weight += gain[order[k]];
      }
      record(subset, nodes, Instance.density(weight, size, count));
      steps.spend(30L * order.length);
    }
    return spend(0);
  }

  private double worth(double[] gain, int index) {
    return far.isSeed(farNodes[index]) ? Double.POSITIVE_INFINITY : gain[index];
  }

  private boolean visitFacing(Subsets farSubsets, int subset, int size, int added) {
    return accumulate(subset, size, added) == 0
        ? spend(0)
        : farSubsets.walk(
            (farSubset, farSize, farAdded) -> {
              weights[farSize] = weights[farSize - 1] + gains[size][farAdded];
              double density = Instance.density(weights[farSize], size, farSize);
              if (best.isBelow(density) && farSubsets.allows(farSubset, farSize)) {
                record(subset, farSubsets.members(farSubset), density);
              }
              return spend(8);
            });
  }

  /** Updates the gains, and returns the size of the best free far side if that wins, or else 0. */
  private int accumulate(int subset, int size, int added) {
    double[] gain = gains[size];
    double squares = 0;
    for (int v = 0; v < gain.length; v++) {
      gain[v] = gains[size - 1][v] + rows[added][v];
      double relative = gain[v] / best.density();
      squares += relative * relative;
    }
    steps.spend(gain.length + 8);
    // By the Cauchy-Schwarz inequality, no far side does better than the norm of the gains.
    if (!near.allows(subset, size) || squares < size) {
      return 0;
    }
    double weight = 0;
    int others = 0;
    for (int v = 0; v < gain.length; v++) {
      if (far.isSeed(farNodes[v])) {
        weight += gain[v];
      } else {
        sorted[others++] = gain[v];
      }
    }
    Arrays.sort(sorted, 0, others);
    steps.spend(12L * gain.length);
    int winner = 0;
    double most = 0;
    for (int count = far.seeds().length; count <= Math.min(far.max(), gain.length); count++) {
      weight += count > far.seeds().length ? sorted[gain.length - count] : 0;
      if (count >= far.min() && Instance.density(weight, size, count) > most) {
        most = Instance.density(weight, size, count);
        winner = count;
      }
    }
    return best.isBelow(most) ? winner : 0;
  }

  private void record(int subset, int[] farMembers, double density) {
    IntArrayList nodes = new IntArrayList(near.members(subset));
    nodes.addElements(nodes.size(), farMembers);
    best = new Candidate(nodes.toIntArray(), density);
  }

  private boolean spend(int work) {
    steps.spend(work);
    return steps.used() < deadline;
  }
}
