package io.tripeel.graph;

import java.util.Arrays;

/** The connected components of a graph or of a subset, numbered in the order they are met. */
public final class Components {
  private static final int OUTSIDE = -1;

  /** This many edges of each node usually join most of the largest component. */
  private static final int SAMPLED_EDGES = 2;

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

  /**
   * The components of the subgraph on distinct {@code nodes}, by union-find. A sample of the edges
   * reveals the largest component, whose other edges then need not be read (Sutton, Ben-Nun and
   * Barak, 2018).
   */
  public static Components among(Graph graph, int[] nodes) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    boolean[] inside = graph.mask(nodes);
    UnionFind sets = new UnionFind(graph.nodeCount());
    for (int v : nodes) {
      for (int i = offsets[v], joined = 0; i < offsets[v + 1] && joined < SAMPLED_EDGES; i++) {
        if (inside[targets[i]]) {
          sets.union(v, targets[i]);
          joined++;
        }
      }
    }
    int common = commonRoot(sets, nodes);
    for (int v : nodes) {
      if (sets.find(v) != sets.find(common)) {
        for (int i = offsets[v]; i < offsets[v + 1]; i++) {
          if (inside[targets[i]]) {
            sets.union(v, targets[i]);
          }
        }
      }
    }
    return numbered(sets, graph.nodeCount(), nodes);
  }

  /** The root of most nodes if they share one, by majority vote (Boyer and Moore, 1991). */
  private static int commonRoot(UnionFind sets, int[] nodes) {
    int leader = OUTSIDE;
    int lead = 0;
    for (int v : nodes) {
      int root = sets.find(v);
      leader = lead == 0 ? root : leader;
      lead += root == leader ? 1 : -1;
    }
    return leader;
  }

  private static Components numbered(UnionFind sets, int nodeCount, int[] nodes) {
    int[] labels = new int[nodeCount];
    Arrays.fill(labels, OUTSIDE);
    int[] sizes = new int[nodes.length];
    int count = 0;
    for (int v : nodes) {
      int root = sets.find(v);
      if (labels[root] == OUTSIDE) {
        labels[root] = count++;
      }
      labels[v] = labels[root];
      sizes[labels[v]]++;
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
