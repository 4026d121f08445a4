package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.auto.Subsets.SubsetVisitor;
import io.tripeel.mine.bound.Block;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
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
  /** What a visit to a subset costs, besides its loops. */
  private static final int VISIT_STEPS = 10;

  private final StepBudget steps;
  private final SideConstraints far;
  private final Subsets near;

  /** Ascending: a connected far side's component, or a free side's seeds and nodes with edges. */
  private final int[] farNodes;

  /** For each near node, the far nodes that it has edges to, by their places, and the weights. */
  private final int[][] ends;

  private final double[][] rows;

  /** The far nodes' gains from the near subset of each size on the walk's path. */
  private final double[][] gains;

  /** The sums of their squares. */
  private final double[] squares = new double[Subsets.MOST_NODES + 1];

  /** The weight of the subset of each size on the innermost walk's path. */
  private final double[] weights = new double[Subsets.MOST_NODES + 1];

  private final double[] sorted;

  /** The places of a connected far side's nodes that have a gain, highest first. */
  private final int[] order = new int[Subsets.MOST_NODES];

  private int ranked;
  private Candidate best;

  /** The square of the density that a result must exceed. */
  private double toBeat;

  private Enumeration(
      Graph dense,
      Subsets near,
      SideConstraints far,
      int[] farNodes,
      Candidate best,
      StepBudget steps) {
    this.near = near;
    this.far = far;
    this.farNodes = farNodes;
    take(best);
    this.steps = steps;
    ends = new int[near.nodes.length][];
    rows = new double[ends.length][];
    gains = new double[Math.min(ends.length, near.max) + 1][];
    Arrays.setAll(gains, size -> new double[farNodes.length]);
    sorted = new double[farNodes.length];
    for (int u = 0; u < ends.length; u++) {
      int node = near.nodes[u];
      int[] places = new int[dense.degree(node)];
      int count = 0;
      for (int i = dense.offsets()[node]; i < dense.offsets()[node + 1]; i++) {
        int place = Arrays.binarySearch(farNodes, dense.targets()[i]);
        if (place >= 0) {
          sorted[count] = dense.weightAt(i);
          places[count++] = place;
        }
      }
      ends[u] = Arrays.copyOf(places, count);
      rows[u] = Arrays.copyOf(sorted, count);
      steps.spend(8L * places.length);
    }
  }

  /** The best result known after an attempt, and whether none in the block is denser. */
  record Enumerated(Candidate best, boolean proven) {}

  /** Does not begin with too few steps left to visit all near subsets. */
  static Enumerated attempt(Instance instance, Block block, Candidate best, StepBudget steps) {
    boolean nearIsA =
        breadth(instance.a(), block.componentA()) <= breadth(instance.b(), block.componentB());
    SideConstraints side = nearIsA ? instance.a() : instance.b();
    SideConstraints far = instance.opposite(side);
    int component = nearIsA ? block.componentA() : block.componentB();
    int farComponent = nearIsA ? block.componentB() : block.componentA();
    if (Math.max(side.size(component), far.connected() ? far.size(farComponent) : 0)
            > Subsets.MOST_NODES
        || steps.left() < block.edges()) {
      return new Enumerated(best, false);
    }
    Subsets near = new Subsets(side, component);
    int[] farNodes =
        far.connected() || instance.oneSided()
            ? far.nodes(farComponent)
            : candidates(instance.dense(), near.nodes, far);
    steps.spend(block.edges() + 100L);
    if (near.outnumber(steps.left() / (farNodes.length + VISIT_STEPS), steps)) {
      return new Enumerated(best, false);
    }
    Enumeration walk = new Enumeration(instance.dense(), near, far, farNodes, best, steps);
    if (instance.oneSided()) {
      near.walk(walk::visitOnlySide);
    } else if (far.connected()) {
      Subsets farSubsets = new Subsets(far, farComponent);
      near.walk((subset, size, added, barred) -> walk.visitFacing(farSubsets, subset, size, added));
    } else {
      near.walk(walk::visitFacingFree);
    }
    return new Enumerated(walk.best, !steps.exhausted());
  }

  /**
   * Grows with the number of subsets. A sparse connected side has about the root of a free one's.
   */
  private static long breadth(SideConstraints side, int component) {
    return (side.connected() ? 1L : 2L) * side.size(component);
  }

  /** A free side's seeds, its nodes with edges, and enough others to fill it to its least size. */
  private static int[] candidates(Graph dense, int[] nearNodes, SideConstraints far) {
    IntArrayList nodes = new IntArrayList();
    for (int u : nearNodes) {
      nodes.addElements(nodes.size(), dense.targets(), dense.offsets()[u], dense.degree(u));
    }
    for (int i = 0; i < far.min(); i++) {
      nodes.add(far.first() + i);
    }
    return Nodes.union(nodes.toIntArray(), far.seeds());
  }

  private boolean visitOnlySide(long subset, int size, int added, long barred) {
    double weight = weights[size - 1];
    for (int i = 0; i < ends[added].length; i++) {
      weight += (subset >>> ends[added][i] & 1) * rows[added][i];
    }
    weights[size] = weight;
    if (wins(weight, size, size) && near.allows(subset, size)) {
      take(new Candidate(near.members(subset), weight / size));
    }
    return goesOn(ends[added].length);
  }

  private boolean visitFacingFree(long subset, int size, int added, long barred) {
    int count = accumulate(subset, size, added);
    if (count > 0) {
      double[] gain = gains[size];
      Arrays.setAll(sorted, v -> far.isSeed(farNodes[v]) ? Double.POSITIVE_INFINITY : gain[v]);
      int[] chosen = Nodes.all(gain.length);
      IntArrays.mergeSort(chosen, (u, v) -> Double.compare(sorted[v], sorted[u]));
      double weight = 0;
      for (int k = 0; k < count; k++) {
        weight += gain[chosen[k]];
      }
      record(subset, Nodes.lift(Arrays.copyOf(chosen, count), farNodes), weight);
      steps.spend(30L * chosen.length);
    }
    return goesOn(farNodes.length);
  }

  /** Walks the far side from each node in turn, highest gain first, while the rest may win. */
  private boolean visitFacing(Subsets farSubsets, long subset, int size, int added) {
    if (accumulate(subset, size, added) > 0) {
      double[] gain = gains[size];
      rank(gain);
      SubsetVisitor visitor =
          (farSubset, farSize, farAdded, barred) -> {
            weights[farSize] = weights[farSize - 1] + gain[farAdded];
            if (wins(weights[farSize], size, farSize) && farSubsets.allows(farSubset, farSize)) {
              record(subset, farSubsets.members(farSubset), weights[farSize]);
            }
            return goesOn(0) && mayGrowToWin(size, farSize, barred);
          };
      long barred = 0;
      for (int k = 0; k < ranked && mayGrowToWin(size, 0, barred); k++) {
        farSubsets.walkFrom(order[k], barred, visitor);
        barred |= 1L << order[k];
      }
    }
    return goesOn(farNodes.length);
  }

  private void rank(double[] gain) {
    ranked = 0;
    for (int v = 0; v < gain.length; v++) {
      if (gain[v] > 0) {
        int at = ranked++;
        for (; at > 0 && gain[order[at - 1]] < gain[v]; at--) {
          order[at] = order[at - 1];
        }
        order[at] = v;
      }
    }
    steps.spend(2L * gain.length);
  }

  /** Whether the far subset would win with the best nodes that are left, if it could reach them. */
  private boolean mayGrowToWin(int size, int farSize, long barred) {
    double[] gain = gains[size];
    double weight = weights[farSize];
    // It may have to take in nodes without gain, to hold the seeds or to reach the least size.
    boolean wins = wins(weight, size, farSize + 1);
    for (int k = 0, count = farSize; !wins && k < ranked && count < far.max(); k++) {
      if ((barred >>> order[k] & 1) == 0) {
        weight += gain[order[k]];
        wins = wins(weight, size, ++count);
      }
    }
    return wins;
  }

  /** Updates the gains, and returns the size of the best free far side if that wins, or else 0. */
  private int accumulate(long subset, int size, int added) {
    double[] gain = gains[size];
    System.arraycopy(gains[size - 1], 0, gain, 0, gain.length);
    int[] places = ends[added];
    double[] row = rows[added];
    double sum = squares[size - 1];
    for (int i = 0; i < places.length; i++) {
      sum += row[i] * (2 * gain[places[i]] + row[i]);
      gain[places[i]] += row[i];
    }
    squares[size] = sum;
    // By the Cauchy-Schwarz inequality, no far side does better than the norm of the gains.
    boolean hopeless = sum <= size * toBeat;
    return hopeless || !near.allows(subset, size) ? 0 : winningSize(gain, size);
  }

  private int winningSize(double[] gain, int size) {
    int seeds = far.seeds().length;
    // Unless a least size holds it there, a node of the best side has at least half the mean gain.
    double least = far.min() > Math.max(1, seeds) ? -1 : Math.sqrt(toBeat * size / far.max()) / 2;
    double weight = 0;
    int others = 0;
    for (int v = 0; v < gain.length; v++) {
      if (seeds > 0 && far.isSeed(farNodes[v])) {
        weight += gain[v];
      } else if (gain[v] > least) {
        sorted[others++] = gain[v];
      }
    }
    Arrays.sort(sorted, 0, others);
    steps.spend(gain.length + 4L * others);
    int winner = 0;
    double most = 0;
    for (int count = seeds; count <= Math.min(far.max(), seeds + others); count++) {
      weight += count > seeds ? sorted[others + seeds - count] : 0;
      if (count >= far.min() && weight * weight > most * count && wins(weight, size, count)) {
        most = weight * weight / count;
        winner = count;
      }
    }
    return winner;
  }

  private boolean wins(double weight, int size, int farSize) {
    return weight * weight > toBeat * size * farSize;
  }

  private void record(long subset, int[] farMembers, double weight) {
    double density = Instance.density(weight, Long.bitCount(subset), farMembers.length);
    take(new Candidate(Nodes.union(near.members(subset), farMembers), density));
  }

  private void take(Candidate candidate) {
    best = candidate;
    toBeat = candidate.toBeat() * candidate.toBeat();
  }

  private boolean goesOn(int work) {
    steps.spend(work + VISIT_STEPS);
    return !steps.exhausted();
  }
}
