package io.tripeel.mine.bound;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The edges of one block as a list, over nodes numbered afresh on each side, seeds first. With one
 * side, each edge is listed once and both of its ends share one numbering.
 */
final class BlockMatrix {
  final Instance instance;
  final Axis rows;
  final Axis columns;

  /** The row and the column of each edge. */
  final int[] rowEnds;

  final int[] columnEnds;

  final boolean oneSided;
  int edges;

  /** Whether sums of weights are whole numbers, computed without rounding. */
  boolean integral = true;

  private final double @Nullable [] weights;

  /** The scratch array {@code numbers} is all zero and left so; it holds new numbers plus 1. */
  BlockMatrix(Instance instance, Block block, int[] numbers, StepBudget steps) {
    this.instance = instance;
    Graph dense = instance.dense();
    rowEnds = new int[block.edges()];
    columnEnds = new int[block.edges()];
    weights = dense.weighted() ? new double[block.edges()] : null;
    boolean byRow = instance.a().size(block.componentA()) <= instance.b().size(block.componentB());
    SideConstraints near = byRow ? instance.a() : instance.b();
    SideConstraints far = byRow ? instance.b() : instance.a();
    int nearComponent = byRow ? block.componentA() : block.componentB();
    int farComponent = byRow ? block.componentB() : block.componentA();
    int[] nearEnds = byRow ? rowEnds : columnEnds;
    int[] farEnds = byRow ? columnEnds : rowEnds;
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
          nearEnds[edges] = number(u, numbers, nearNodes);
          farEnds[edges] = number(v, numbers, farNodes);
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
    nearNodes.forEach((int node) -> numbers[node] = 0);
    farNodes.forEach((int node) -> numbers[node] = 0);
    Axis nearAxis = new Axis(near, nearComponent, nearNodes);
    Axis farAxis = instance.oneSided() ? nearAxis : new Axis(far, farComponent, farNodes);
    rows = byRow ? nearAxis : farAxis;
    columns = byRow ? farAxis : nearAxis;
    oneSided = instance.oneSided();
  }

  private static int number(int node, int[] numbers, IntArrayList numbered) {
    if (numbers[node] == 0) {
      numbered.add(node);
      numbers[node] = numbered.size();
    }
    return numbers[node] - 1;
  }

  boolean weighted() {
    return weights != null;
  }

  double weight(int edge) {
    return weights == null ? 1 : weights[edge];
  }

  /** A computed figure, raised to cover its rounding. */
  double up(double value) {
    return Rounding.up(value, (long) edges + rows.size + columns.size);
  }

  /** A computed bound on a weight, lowered to a whole number where weights are whole. */
  double whole(double weight) {
    return integral ? Math.floor(up(weight)) : weight;
  }
}
