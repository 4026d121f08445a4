package io.tripeel.graph;

import java.util.Arrays;

/** The connected components of a graph or of a subset, numbered in the order they are met. */
public final class Components {
  private static final int OUTSIDE = -1;
  private static final int UNSEEN = -2;

  private final int[] labels;
  private final int[] sizes;

  private Components(int[] labels, int[] sizes) {
    this.labels = labels;
    this.sizes = sizes;
  }

  public static Components of(Graph graph) {
    int[] all = new int[graph.nodeCount()];
    Arrays.setAll(all, v -> v);
    return among(graph, all);
  }

  /** The components of the subgraph on distinct {@code nodes}, by breadth-first search. */
  public static Components among(Graph graph, int[] nodes) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int[] labels = new int[graph.nodeCount()];
    Arrays.fill(labels, OUTSIDE);
    for (int v : nodes) {
      labels[v] = UNSEEN;
    }
    int[] queue = new int[nodes.length];
    int[] sizes = new int[nodes.length];
    int count = 0;
    int tail = 0;
    for (int root : nodes) {
      if (labels[root] != UNSEEN) {
        continue;
      }
      int first = tail;
      labels[root] = count;
      queue[tail++] = root;
      for (int head = first; head < tail && tail < nodes.length; head++) {
        int v = queue[head];
        for (int i = offsets[v], end = offsets[v + 1]; i < end; i++) {
          if (labels[targets[i]] == UNSEEN) {
            labels[targets[i]] = count;
            queue[tail++] = targets[i];
          }
        }
      }
      sizes[count++] = tail - first;
    }
    return new Components(labels, Arrays.copyOf(sizes, count));
  }

  public int count() {
    return sizes.length;
  }

  /** The component of a node, or -1 if it is outside the subset. */
  public int label(int node) {
    return labels[node];
  }

  public int size(int component) {
    return sizes[component];
  }

  /** The size of the largest component, or 0 if there is none. */
  public int largestSize() {
    return Arrays.stream(sizes).max().orElse(0);
  }

  /** The nodes of one component, ascending. This scans all nodes. */
  public int[] members(int component) {
    int[] members = new int[sizes[component]];
    for (int v = 0, found = 0; found < members.length; v++) {
      if (labels[v] == component) {
        members[found++] = v;
      }
    }
    return members;
  }

  /** The nodes of every component, each ascending. */
  public int[][] groups() {
    int[][] groups = new int[sizes.length][];
    Arrays.setAll(groups, c -> new int[sizes[c]]);
    int[] filled = new int[sizes.length];
    for (int v = 0; v < labels.length; v++) {
      if (labels[v] >= 0) {
        groups[labels[v]][filled[labels[v]]++] = v;
      }
    }
    return groups;
  }
}
