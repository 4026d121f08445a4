package io.tripeel.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An undirected graph on the nodes {@code 0..nodeCount()-1}, in compressed sparse rows.
 *
 * <p>The neighbours of {@code v} are {@code targets()[i]} for {@code offsets()[v] <= i <
 * offsets()[v + 1]}, ascending, so each edge has two slots. There are no loops, no repeated edges
 * and no weights of zero. The arrays are the graph's own and must not be changed.
 */
public final class Graph {
  private final int[] offsets;
  private final int[] targets;
  private final double @Nullable [] weights;

  /** Computed on demand. Threads may race, since the value is immutable and always the same. */
  private @Nullable Components components;

  Graph(int[] offsets, int[] targets, double @Nullable [] weights) {
    this.offsets = offsets;
    this.targets = targets;
    this.weights = weights;
  }

  public int nodeCount() {
    return offsets.length - 1;
  }

  public int edgeCount() {
    return targets.length / 2;
  }

  public int[] offsets() {
    return offsets;
  }

  public int[] targets() {
    return targets;
  }

  /** The weight in each slot, or null if every edge weighs 1. */
  public double @Nullable [] weights() {
    return weights;
  }

  public boolean weighted() {
    return weights != null;
  }

  public double weightAt(int slot) {
    return weights == null ? 1 : weights[slot];
  }

  public int degree(int node) {
    return offsets[node + 1] - offsets[node];
  }

  /** The weighted degree. */
  public double strength(int node) {
    if (weights == null) {
      return degree(node);
    }
    double sum = 0;
    for (int i = offsets[node]; i < offsets[node + 1]; i++) {
      sum += weights[i];
    }
    return sum;
  }

  /** Returns a new array of every node's weighted degree. */
  public double[] strengths() {
    double[] strengths = new double[nodeCount()];
    for (int v = 0; v < strengths.length; v++) {
      strengths[v] = strength(v);
    }
    return strengths;
  }

  /** Where the edge from one node to another lies in the arrays; negative if there is none. */
  public int slot(int from, int to) {
    return Arrays.binarySearch(targets, offsets[from], offsets[from + 1], to);
  }

  /** The weight of the edge between two nodes, or 0 if there is none. */
  public double weightBetween(int from, int to) {
    int slot = slot(from, to);
    return slot < 0 ? 0 : weightAt(slot);
  }

  public double totalWeight() {
    double sum = 0;
    for (int v = 0; v < nodeCount(); v++) {
      sum += strength(v);
    }
    return sum / 2;
  }

  /** The weight of the edges among {@code nodes}, which must be distinct. */
  public double weightAmong(int[] nodes) {
    boolean[] member = mask(nodes);
    double sum = 0;
    for (int v : nodes) {
      double row = 0;
      for (int i = offsets[v]; i < offsets[v + 1] && targets[i] < v; i++) {
        row += member[targets[i]] ? weightAt(i) : 0;
      }
      sum += row;
    }
    return sum;
  }

  /** Returns a new array that is true exactly at {@code nodes}. */
  public boolean[] mask(int[] nodes) {
    boolean[] member = new boolean[nodeCount()];
    for (int v : nodes) {
      member[v] = true;
    }
    return member;
  }

  /** The connected components, computed once. */
  public Components components() {
    Components known = components;
    if (known == null) {
      known = Components.of(this);
      components = known;
    }
    return known;
  }

  /** Whether {@code nodes} are not empty and can reach each other without leaving the set. */
  public boolean connects(int[] nodes) {
    return Components.among(this, nodes).count() == 1;
  }

  /** The subgraph on ascending {@code nodes}, where {@code nodes[i]} becomes node {@code i}. */
  public Graph induced(int[] nodes) {
    return nodes.length == nodeCount() ? this : induced(nodes, new int[nodeCount()]);
  }

  /**
   * As {@link #induced(int[])}, in time that does not depend on the rest of the graph.
   *
   * @param scratch a zero for each node, and left so
   */
  public Graph induced(int[] nodes, int[] scratch) {
    if (nodes.length == nodeCount()) {
      return this;
    }
    int slots = 0;
    for (int i = 0; i < nodes.length; i++) {
      scratch[nodes[i]] = i + 1;
      slots += degree(nodes[i]);
    }
    int[] starts = new int[nodes.length + 1];
    int[] ends = new int[slots + 1];
    double[] values = weights == null ? null : new double[slots + 1];
    int kept = 0;
    for (int k = 0; k < nodes.length; k++) {
      for (int i = offsets[nodes[k]], end = offsets[nodes[k] + 1]; i < end; i++) {
        // Writes every slot and keeps only some, which spares a branch that cannot be predicted.
        int renamed = scratch[targets[i]];
        ends[kept] = renamed - 1;
        if (values != null) {
          values[kept] = weightAt(i);
        }
        kept += -renamed >>> 31;
      }
      starts[k + 1] = kept;
    }
    for (int v : nodes) {
      scratch[v] = 0;
    }
    return new Graph(
        starts, Arrays.copyOf(ends, kept), values == null ? null : Arrays.copyOf(values, kept));
  }

  /** The same nodes, without the edges that have both ends in {@code nodes}. */
  public Graph withoutEdgesAmong(int[] nodes) {
    boolean[] member = mask(nodes);
    int[] starts = new int[offsets.length];
    int kept = 0;
    for (int v = 0; v < member.length; v++) {
      for (int i = offsets[v]; member[v] && i < offsets[v + 1]; i++) {
        kept += member[targets[i]] ? 0 : 1;
      }
      kept += member[v] ? 0 : degree(v);
      starts[v + 1] = kept;
    }
    int[] ends = new int[kept];
    double[] values = weights == null ? null : new double[kept];
    // Slots are copied in runs, each of which ends at a dropped edge.
    int from = 0;
    int to = 0;
    for (int v = 0; v < member.length; v++) {
      for (int i = offsets[v]; member[v] && i < offsets[v + 1]; i++) {
        if (member[targets[i]]) {
          copySlots(from, ends, values, to, i - from);
          to += i - from;
          from = i + 1;
        }
      }
    }
    copySlots(from, ends, values, to, kept - to);
    return new Graph(starts, ends, values);
  }

  private void copySlots(int from, int[] ends, double @Nullable [] values, int to, int count) {
    System.arraycopy(targets, from, ends, to, count);
    if (weights != null && values != null) {
      System.arraycopy(weights, from, values, to, count);
    }
  }

  /** The same edges with other weights: positive, one a slot, equal in an edge's two slots. */
  public Graph withWeights(double[] slotWeights) {
    if (slotWeights.length != targets.length) {
      throw new IllegalArgumentException("there must be one weight for each slot");
    }
    return new Graph(offsets, targets, slotWeights);
  }
}
