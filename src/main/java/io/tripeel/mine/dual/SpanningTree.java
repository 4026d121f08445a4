package io.tripeel.mine.dual;

import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.IndexedMinHeap;
import java.util.Arrays;

/**
 * Proves that a connected graph stays connected as it loses nodes.
 *
 * <p>Every node but the root has a parent of lower rank. To do without a node, its children look
 * for other parents of lower rank. Those that find none are orphans, and their children look in
 * turn. Orphans that touch the rest of the tree then rejoin it with new, highest ranks. Any that
 * remain are cut off by the node. The work is the degrees of the orphans, who are usually few.
 */
final class SpanningTree {
  private final int[] offsets;
  private final int[] targets;
  private final boolean[] deleted;
  private final int[] parents;
  private final long[] ranks;
  private final boolean[] orphan;
  private final int[] orphans;
  private final int[] queue;
  private long clock;
  private int root;

  /** The slots read so far. */
  long work;

  /** The caller marks nodes in {@code deleted}, each after {@link #release} has allowed it. */
  SpanningTree(Graph graph, boolean[] deleted, int root) {
    this.deleted = deleted;
    offsets = graph.offsets();
    targets = graph.targets();
    parents = new int[deleted.length];
    ranks = new long[deleted.length];
    orphan = new boolean[deleted.length];
    orphans = new int[deleted.length];
    queue = new int[deleted.length];
    plant(root);
  }

  int root() {
    return root;
  }

  /** Grows the tree afresh from another root. */
  void plant(int node) {
    root = node;
    for (int v = 0; v < orphan.length; v++) {
      orphan[v] = !deleted[v];
    }
    Arrays.fill(parents, -1);
    adopt(node, -1);
  }

  /** Grows the tree afresh, strongest node first, so that weak nodes tend to be its leaves. */
  void plant(int node, double[] strengths) {
    root = node;
    Arrays.fill(parents, -1);
    IndexedMinHeap frontier = new IndexedMinHeap(parents.length);
    frontier.offer(node, 0);
    while (!frontier.isEmpty()) {
      int v = frontier.poll();
      ranks[v] = ++clock;
      for (int i = offsets[v], end = offsets[v + 1]; i < end; i++) {
        int next = targets[i];
        if (!deleted[next] && parents[next] < 0 && next != node) {
          parents[next] = v;
          frontier.offer(next, -strengths[next]);
        }
      }
    }
  }

  /** Like {@link #release}, but gives up at the first orphan, so a failure proves nothing. */
  boolean releaseNearby(int node) {
    boolean free = node != root;
    orphan[node] = true;
    for (int i = offsets[node], end = offsets[node + 1]; i < end && free; i++) {
      free = deleted[targets[i]] || parents[targets[i]] != node || reparent(targets[i]);
    }
    orphan[node] = false;
    return free;
  }

  private boolean reparent(int child) {
    int parent = lowestNeighbour(child);
    if (parent < 0 || ranks[parent] > ranks[child]) {
      return false;
    }
    parents[child] = parent;
    return true;
  }

  /** Hands the root to its child if it has at most one, and returns whether it could. */
  boolean releaseRoot() {
    int heir = root;
    for (int i = offsets[root]; i < offsets[root + 1]; i++) {
      if (!deleted[targets[i]] && parents[targets[i]] == root) {
        if (heir != root) {
          return false;
        }
        heir = targets[i];
      }
    }
    root = heir;
    parents[heir] = -1;
    return true;
  }

  /** Tries to make the tree do without a node other than the root; fails at an articulation. */
  boolean release(int node) {
    int count = 0;
    orphans[count++] = node;
    orphan[node] = true;
    for (int next = 0; next < count; next++) {
      int v = orphans[next];
      work += offsets[v + 1] - offsets[v];
      for (int i = offsets[v], end = offsets[v + 1]; i < end; i++) {
        int child = targets[i];
        if (parents[child] == v && !deleted[child] && !reparent(child)) {
          orphan[child] = true;
          orphans[count++] = child;
        }
      }
    }
    // While it counts as deleted, no orphan can rejoin through the node.
    orphan[node] = false;
    deleted[node] = true;
    int lost = count - 1;
    for (int i = 1; i < count; i++) {
      int parent = orphan[orphans[i]] ? lowestNeighbour(orphans[i]) : -1;
      lost -= parent < 0 ? 0 : adopt(orphans[i], parent);
    }
    deleted[node] = false;
    for (int i = 1; i < count; i++) {
      orphan[orphans[i]] = false;
    }
    return lost == 0;
  }

  /** The neighbour of lowest rank that is still in the tree, or -1. */
  private int lowestNeighbour(int node) {
    int lowest = -1;
    long rank = Long.MAX_VALUE;
    work += offsets[node + 1] - offsets[node];
    for (int i = offsets[node], end = offsets[node + 1]; i < end; i++) {
      int v = targets[i];
      if (!deleted[v] && !orphan[v] && ranks[v] < rank) {
        lowest = v;
        rank = ranks[v];
      }
    }
    return lowest;
  }

  /** Hangs an orphan, and all orphans that it reaches, under a parent. Returns their number. */
  private int adopt(int first, int parent) {
    int tail = 0;
    queue[tail++] = first;
    orphan[first] = false;
    parents[first] = parent;
    for (int head = 0; head < tail; head++) {
      int v = queue[head];
      ranks[v] = ++clock;
      work += offsets[v + 1] - offsets[v];
      for (int i = offsets[v], end = offsets[v + 1]; i < end; i++) {
        if (orphan[targets[i]]) {
          orphan[targets[i]] = false;
          parents[targets[i]] = v;
          queue[tail++] = targets[i];
        }
      }
    }
    return tail;
  }
}
