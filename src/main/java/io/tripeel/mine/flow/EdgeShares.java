package io.tripeel.mine.flow;

import io.tripeel.graph.Graph;
import java.util.Arrays;

/** {@link Portions} as the flow needs them: in the rows of both ends of each edge. */
final class EdgeShares {
  /** No rounding brings the sum of an edge's two shares below this part of its weight. */
  private static final double NEARLY_ALL = 1 - 1e-6;

  final int[] offsets;
  final int[] targets;

  /** For each slot, the slot of the same edge at its other end. */
  final int[] twins;

  /** For each slot, the part of the edge that the slot's node bears, and so could pass on. */
  final double[] borne;

  /** Load minus price; negative where there is room. */
  final double[] excess;

  private final Graph graph;
  private final double scale;

  /** Takes over the portions' excess. */
  EdgeShares(Portions start) {
    graph = start.balance.graph;
    scale = start.scale;
    offsets = graph.offsets();
    targets = graph.targets();
    twins = new int[targets.length];
    borne = new double[targets.length];
    excess = start.excess;
    int[] unfilled = Arrays.copyOf(offsets, excess.length);
    for (int v = 0, edge = 0; v < excess.length; v++) {
      edge = takeOver(start, v, edge, unfilled);
    }
  }

  /** Shares a node's edges to higher nodes, and returns the number of the next edge. */
  private int takeOver(Portions start, int v, int firstEdge, int[] unfilled) {
    int edge = firstEdge;
    for (int i = unfilled[v], end = offsets[v + 1]; i < end; i++) {
      int twin = unfilled[targets[i]]++;
      twins[i] = twin;
      twins[twin] = i;
      borne[i] = start.lower[start.balance.place(edge++)];
      borne[twin] = weight(i) - borne[i];
    }
    return edge;
  }

  private double weight(int slot) {
    return scale * graph.weightAt(slot);
  }

  /** Whether the other end bears any of the edge in a slot. */
  boolean otherEndBears(int slot) {
    // Only a share within rounding of the whole weight needs the far look at its twin.
    return borne[slot] < NEARLY_ALL * weight(slot) || borne[twins[slot]] > 0;
  }

  /** Passes an amount from a node over the edge in one of its slots. */
  void pass(int node, int slot, double amount) {
    borne[slot] -= amount;
    borne[twins[slot]] += amount;
    excess[node] -= amount;
    excess[targets[slot]] += amount;
  }
}
