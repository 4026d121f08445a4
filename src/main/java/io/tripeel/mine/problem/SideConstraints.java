package io.tripeel.mine.problem;

import io.tripeel.graph.Graph;
import io.tripeel.mine.bound.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a result must satisfy on one side. Nodes are numbered as in the dense graph, so the side's
 * own node {@code j} is {@code first() + j}.
 */
public final class SideConstraints {
  private static final int ANY = -1;
  private static final int NONE = -2;

  private final Graph links;
  private final boolean connected;
  private final int first;
  private final int min;
  private final int max;
  private final int[] seeds;
  private final Partition partition;

  /** The component of the seeds; ANY without seeds, NONE if they lie apart. */
  private final int home;

  SideConstraints(
      Graph links, boolean connected, int first, int minSize, int maxSize, int[] ownSeeds) {
    this.links = links;
    this.connected = connected;
    this.first = first;
    min = Math.max(Math.max(1, minSize), ownSeeds.length);
    max = Math.min(maxSize, links.nodeCount());
    partition = connected ? Partition.of(links) : Partition.whole(links.nodeCount());
    seeds = new int[ownSeeds.length];
    int shared = ANY;
    for (int i = 0; i < seeds.length; i++) {
      seeds[i] = first + ownSeeds[i];
      shared = shared == ANY || shared == component(seeds[i]) ? component(seeds[i]) : NONE;
    }
    home = shared;
  }

  /** The side's own edges, in its own numbering. They matter only if {@link #connected}. */
  public Graph links() {
    return links;
  }

  public boolean connected() {
    return connected;
  }

  public int first() {
    return first;
  }

  public int count() {
    return links.nodeCount();
  }

  public int min() {
    return min;
  }

  public int max() {
    return max;
  }

  public boolean allowsSize(int size) {
    return min <= size && size <= max;
  }

  public int[] seeds() {
    return seeds;
  }

  public boolean isSeed(int node) {
    return seeds.length > 0 && Arrays.binarySearch(seeds, node) >= 0;
  }

  public int componentCount() {
    return partition.count();
  }

  public int component(int node) {
    return partition.labels()[node - first];
  }

  public int size(int component) {
    return partition.size(component);
  }

  /** The nodes of a component ascend with {@code index}. */
  public int node(int component, int index) {
    return first + partition.node(component, index);
  }

  /** Returns a new array of a component's nodes, ascending. */
  public int[] nodes(int component) {
    int[] nodes = new int[size(component)];
    Arrays.setAll(nodes, i -> node(component, i));
    return nodes;
  }

  /** Whether the size limits and the seeds leave room for a result in this component. */
  public boolean admits(int component) {
    return min <= cap(component) && (home == ANY || home == component);
  }

  /** Whether any component admits a result. */
  boolean hasRoom() {
    return IntStream.range(0, componentCount()).anyMatch(this::admits);
  }

  /** Whether distinct nodes of this side are as connected as it requires. */
  public boolean joins(int[] nodes) {
    return !connected || links.connects(Arrays.stream(nodes).map(v -> v - first).toArray());
  }

  /** The most nodes that a result can have in this component. */
  public int cap(int component) {
    return Math.min(max, partition.size(component));
  }

  public int[] labels() {
    return partition.labels();
  }
}
