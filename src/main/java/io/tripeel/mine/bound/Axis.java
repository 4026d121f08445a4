package io.tripeel.mine.bound;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One side of a block, numbered afresh: the seeds, then the other nodes with edges, and then, where
 * the side must be connected, the nodes that can only serve to connect.
 */
final class Axis {
  /** A side's own edges in the axis's numbering, each as two arcs. */
  @SuppressWarnings("ArrayRecordComponent")
  record Links(int[] offsets, int[] targets) {}

  final int seeds;

  /** How many nodes are seeds or have edges. */
  final int withEdges;

  final int size;
  final int min;

  /** On a free side, nodes without an edge only dilute a result, so they are not counted. */
  final int max;

  private final SideConstraints side;
  private final int component;

  /** The nodes in the numbering of the dense graph. */
  private final IntArrayList nodes;

  Axis(SideConstraints side, int component, IntArrayList nodes) {
    this.side = side;
    this.component = component;
    this.nodes = nodes;
    seeds = side.seeds().length;
    withEdges = nodes.size();
    size = side.connected() ? side.size(component) : withEdges;
    min = side.min();
    max = Math.max(min, Math.min(side.cap(component), size));
  }

  boolean connected() {
    return side.connected();
  }

  /** The links of a connected side. The scratch array {@code numbers} is all zero and left so. */
  Links links(int[] numbers, StepBudget steps) {
    for (int v = 0; v < nodes.size(); v++) {
      numbers[nodes.getInt(v)] = v + 1;
    }
    for (int k = 0; k < size; k++) {
      int node = side.node(component, k);
      if (numbers[node] == 0) {
        nodes.add(node);
        numbers[node] = nodes.size();
      }
    }
    Graph graph = side.links();
    int[] offsets = new int[size + 1];
    for (int v = 0; v < size; v++) {
      offsets[v + 1] = offsets[v] + graph.degree(nodes.getInt(v) - side.first());
    }
    int[] targets = new int[offsets[size]];
    for (int v = 0; v < size; v++) {
      int from = graph.offsets()[nodes.getInt(v) - side.first()];
      for (int i = offsets[v]; i < offsets[v + 1]; i++) {
        targets[i] = numbers[side.first() + graph.targets()[from++]] - 1;
      }
    }
    nodes.forEach((int node) -> numbers[node] = 0);
    steps.spend(targets.length + 4L * size);
    return new Links(offsets, targets);
  }
}
