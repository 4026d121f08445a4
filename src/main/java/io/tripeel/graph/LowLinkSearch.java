package io.tripeel.graph;

import java.util.Arrays;

/**
 * Depth-first search with low links (Hopcroft and Tarjan, 1973), which shows what each node's
 * removal would cut off from the root. It takes O(n + m) and does not recurse.
 *
 * <p>Nodes are numbered in the order in which they are reached, so a subtree is a range of these
 * preorder numbers. An instance can search again and again without allocating; it is for one
 * thread.
 */
public final class LowLinkSearch {
  /** The parent of the root, and the preorder number of a node that was not reached. */
  public static final int NONE = -1;

  /** What a move down or up the tree costs, in visits to an edge. */
  private static final int MOVE_COST = 4;

  /** By node. The other arrays are by preorder number, but for {@link #postorder}. */
  private final int[] preorder;

  private final int[] nodes;
  private final int[] parents;
  private final int[] low;
  private final int[] nextEdge;
  private final int[] postorder;
  private int count;

  /** For nodes below {@code nodeCount}, of which one search reaches at most {@code mostReached}. */
  public LowLinkSearch(int nodeCount, int mostReached) {
    preorder = new int[nodeCount];
    Arrays.fill(preorder, NONE);
    nodes = new int[mostReached];
    parents = new int[mostReached];
    low = new int[mostReached];
    nextEdge = new int[mostReached];
    postorder = new int[mostReached];
  }

  /**
   * Searches the nodes that are {@code present}, and returns the work in visits to an edge.
   *
   * @param first what to add to the graph's node numbers to get those used here
   */
  public long run(Graph graph, int first, boolean[] present, int root) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    for (int at = 0; at < count; at++) {
      preorder[nodes[at]] = NONE;
    }
    count = 0;
    int finished = 0;
    long work = 0;
    for (int at = enter(root, NONE, offsets[root - first]); at != NONE; ) {
      int end = offsets[nodes[at] - first + 1];
      int lowest = low[at];
      int i = nextEdge[at];
      for (; i < end; i++) {
        int v = targets[i] + first;
        if (present[v]) {
          if (preorder[v] == NONE) {
            break;
          }
          lowest = Math.min(lowest, preorder[v]);
        }
      }
      work += i - nextEdge[at] + MOVE_COST;
      low[at] = lowest;
      nextEdge[at] = i + 1;
      if (i < end) {
        at = enter(targets[i] + first, at, offsets[targets[i]]);
      } else {
        postorder[finished++] = at;
        at = parents[at];
        if (at != NONE) {
          low[at] = Math.min(low[at], lowest);
        }
      }
    }
    return work;
  }

  private int enter(int node, int parent, int firstEdge) {
    int at = count++;
    preorder[node] = at;
    nodes[at] = node;
    parents[at] = parent;
    low[at] = at;
    nextEdge[at] = firstEdge;
    return at;
  }

  /** How many nodes the last search reached. */
  public int count() {
    return count;
  }

  public int preorder(int node) {
    return preorder[node];
  }

  /** The node with this preorder number. */
  public int node(int at) {
    return nodes[at];
  }

  /** The preorder number of the parent of the node with this one. */
  public int parent(int at) {
    return parents[at];
  }

  /** The preorder number of the node that was finished in this turn: children come first. */
  public int finished(int turn) {
    return postorder[turn];
  }

  /** Whether removing its parent would leave this subtree as a piece of its own. */
  public boolean hangsByParent(int at) {
    return low[at] >= parents[at];
  }
}
