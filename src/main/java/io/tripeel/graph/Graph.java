package io.tripeel.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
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

  /** The weight of the edge between two nodes, or 0 if there is none. */
  public double weightBetween(int from, int to) {
    int slot = Arrays.binarySearch(targets, offsets[from], offsets[from + 1], to);
    return slot < 0 ? 0 : weightAt(slot);
  }

  public double totalWeight() {
    return weights == null ? edgeCount() : Arrays.stream(weights).sum() / 2;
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

  /** Whether {@code nodes} are not empty and can reach each other without leaving the set. */
  public boolean connects(int[] nodes) {
    return Components.among(this, nodes).count() == 1;
  }

  /** The subgraph on ascending {@code nodes}, where {@code nodes[i]} becomes node {@code i}. */
  public Graph induced(int[] nodes) {
    if (nodes.length == nodeCount()) {
      return this;
    }
    int[] renamed = new int[nodeCount()];
    Arrays.fill(renamed, -1);
    for (int i = 0; i < nodes.length; i++) {
      renamed[nodes[i]] = i;
    }
    return filter(nodes, renamed, v -> true);
  }

  /** The same nodes, without the edges that have both ends in {@code nodes}. */
  public Graph withoutEdgesAmong(int[] nodes) {
    int[] all = new int[nodeCount()];
    Arrays.setAll(all, v -> v);
    boolean[] member = mask(nodes);
    return filter(all, all, v -> !member[v]);
  }

  /** Keeps the edges between renamed nodes of which at least one end passes {@code keeps}. */
  private Graph filter(int[] nodes, int[] renamed, IntPredicate keeps) {
    int[] starts = new int[nodes.length + 1];
    for (int k = 0; k < nodes.length; k++) {
      int v = nodes[k];
      boolean kept = keeps.test(v);
      int end = starts[k];
      for (int i = offsets[v]; i < offsets[v + 1]; i++) {
        end += renamed[targets[i]] >= 0 && (kept || keeps.test(targets[i])) ? 1 : 0;
      }
      starts[k + 1] = end;
    }
    int[] ends = new int[starts[nodes.length]];
    double[] values = weights == null ? null : new double[ends.length];
    int slot = 0;
    for (int v : nodes) {
      boolean kept = keeps.test(v);
      for (int i = offsets[v]; i < offsets[v + 1]; i++) {
        if (renamed[targets[i]] >= 0 && (kept || keeps.test(targets[i]))) {
          if (values != null) {
            values[slot] = weightAt(i);
          }
          ends[slot++] = renamed[targets[i]];
        }
      }
    }
    return new Graph(starts, ends, values);
  }

  /** The same edges with other weights: positive, one a slot, equal in an edge's two slots. */
  public Graph withWeights(double[] slotWeights) {
    if (slotWeights.length != targets.length) {
      throw new IllegalArgumentException("there must be one weight for each slot");
    }
    return new Graph(offsets, targets, slotWeights);
  }
}
