package io.tripeel.mine.dual;

import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.IndexedMinHeap;

/**
 * Nodes by conceptual degree. The paper leaves ties open, and in real networks most nodes tie at
 * zero. Here the node that started with fewer physical edges goes first, which keeps good
 * connectors for longer.
 */
final class WeakestFirst {
  private final IndexedMinHeap heap;

  /** The nodes by physical degree. The heap holds positions in this array. */
  private final int[] nodes;

  private final int[] positions;

  WeakestFirst(Graph physical) {
    int count = physical.nodeCount();
    heap = new IndexedMinHeap(count);
    nodes = new int[count];
    positions = new int[count];
    int[] next = new int[count + 1];
    for (int v = 0; v < count; v++) {
      next[physical.degree(v) + 1]++;
    }
    for (int degree = 0; degree < count; degree++) {
      next[degree + 1] += next[degree];
    }
    for (int v = 0; v < count; v++) {
      positions[v] = next[physical.degree(v)]++;
      nodes[positions[v]] = v;
    }
  }

  boolean isEmpty() {
    return heap.isEmpty();
  }

  boolean contains(int node) {
    return heap.contains(positions[node]);
  }

  /** The least degree, or infinity if no node waits. */
  double minDegree() {
    return heap.minKey();
  }

  void offer(int node, double degree) {
    heap.offer(positions[node], degree);
  }

  void reduce(int node, double amount) {
    heap.reduce(positions[node], amount);
  }

  int poll() {
    return nodes[heap.poll()];
  }
}
