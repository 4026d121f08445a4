package io.tripeel.mine.bound;

/** What the nodes of one axis carry, when each edge's weight is split between its two ends. */
final class Loads {
  final double[] carried;

  /** The part of that which comes from edges to taken nodes, and so is not split. */
  final double[] fixed;

  /** The weight of each node's edges to nodes that are not dropped. */
  final double[] strengths;

  /** How much more than the others a node should carry, because it is costly to connect. */
  final double[] allowances;

  Loads(Axis axis) {
    carried = new double[axis.withEdges];
    fixed = new double[axis.withEdges];
    strengths = new double[axis.withEdges];
    allowances = new double[axis.withEdges];
  }
}
