package io.tripeel.mine.bound;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The edges of one block as a list, over nodes numbered afresh on each side, seeds first. With one
 * side, each edge is listed once and both of its ends share one numbering.
 */
final class BlockMatrix {
  /** One end of every edge, and what the block allows on that side. */
  static final class Axis {
    final int[] ends;
    int nodes;
    int seeds;
    int min;

    /** Nodes without an edge only dilute a result, so larger sizes need no bound of their own. */
    int max;

    Axis(int edges) {
      ends = new int[edges];
    }
  }

  final Axis rows;
  final Axis columns;

  int edges;

  /** Whether sums of weights are whole numbers, computed without rounding. */
  boolean integral = true;

  private final double @Nullable [] weights;

  /** The scratch array {@code numbers} is all zero and left so; it holds new numbers plus 1. */
  BlockMatrix(Instance instance, Block block, int[] numbers, StepBudget steps) {
    Graph dense = instance.dense();

    rows = new Axis(block.edges());
    columns = new Axis(block.edges());
    weights = dense.weighted() ? new double[block.edges()] : null;
    boolean byRow = instance.a().size(block.componentA()) <= instance.b().size(block.componentB());
    SideConstraints near = byRow ? instance.a() : instance.b();
    SideConstraints far = byRow ? instance.b() : instance.a();
    int nearComponent = byRow ? block.componentA() : block.componentB();
    int farComponent = byRow ? block.componentB() : block.componentA();
    Axis nearAxis = byRow ? rows : columns;
    Axis farAxis = byRow ? columns : rows;
    IntArrayList nearNodes = new IntArrayList();
    IntArrayList farNodes = instance.oneSided() ? nearNodes : new IntArrayList();
    for (int seed : near.seeds()) {
      number(seed, numbers, nearNodes);
    }
    for (int seed : far.seeds()) {
      number(seed, numbers, farNodes);
    }
    for (int k = 0; k < near.size(nearComponent); k++) {
      int u = near.node(nearComponent, k);
      for (int i = dense.offsets()[u], end = dense.offsets()[u + 1]; i < end; i++) {
        int v = dense.targets()[i];
        if (far.component(v) == farComponent && (u < v || !instance.oneSided())) {
          nearAxis.ends[edges] = number(u, numbers, nearNodes);
          farAxis.ends[edges] = number(v, numbers, farNodes);
          if (weights != null) {
            double weight = dense.weightAt(i);
            integral &= weight == Math.rint(weight) && weight < 0x1p20;
            weights[edges] = weight;
          }
          edges++;
        }
      }
      steps.spend(2L * dense.degree(u) + 1);
    }
    finish(nearAxis, near, nearComponent, nearNodes, numbers);
    finish(farAxis, far, farComponent, farNodes, numbers);
  }

  private static int number(int node, int[] numbers, IntArrayList numbered) {
    if (numbers[node] == 0) {
      numbered.add(node);
      numbers[node] = numbered.size();
    }
    return numbers[node] - 1;
  }

  private static void finish(
      Axis axis, SideConstraints side, int component, IntArrayList numbered, int[] numbers) {
    axis.nodes = numbered.size();
    axis.seeds = side.seeds().length;
    axis.min = side.min();
    axis.max = Math.max(axis.min, Math.min(side.cap(component), axis.nodes));
    for (int k = 0; k < numbered.size(); k++) {
      numbers[numbered.getInt(k)] = 0;
    }
  }

  boolean weighted() {
    return weights != null;
  }

  double weight(int edge) {
    return weights == null ? 1 : weights[edge];
  }

  /** A computed figure, raised to cover its rounding. */
  double up(double value) {
    return Rounding.up(value, (long) edges + rows.nodes + columns.nodes);
  }

  /** A computed bound on a weight, lowered to a whole number where weights are whole. */
  double whole(double weight) {
    return integral ? Math.floor(up(weight)) : weight;
  }

  /**
   * Entry k is the most that k nodes of an axis can carry: the loads of the seeds and then of the
   * most loaded others. Reorders {@code loads}.
   */
  static double[] topSums(Axis axis, double[] loads, StepBudget steps) {
    Arrays.sort(loads, axis.seeds, loads.length);
    steps.spend(16L * loads.length);
    double[] sums = new double[axis.max + 2];
    for (int k = 0; k <= axis.max; k++) {
      int index = k < axis.seeds ? k : loads.length - 1 - (k - axis.seeds);
      sums[k + 1] = sums[k] + (k < loads.length ? loads[index] : 0);
    }
    return sums;
  }
}
