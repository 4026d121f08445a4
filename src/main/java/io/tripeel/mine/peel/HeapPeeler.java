package io.tripeel.mine.peel;

import io.tripeel.graph.Graph;

/** Peels a weighted graph in O(m log n). */
final class HeapPeeler implements Peeler {
  private final Graph graph;
  private final int split;
  private final IndexedMinHeap[] heaps;
  private final boolean[] deleted;

  HeapPeeler(Graph graph, int split, int[] pinned, double[] keys) {
    this.graph = graph;
    this.split = split;
    heaps =
        new IndexedMinHeap[] {new IndexedMinHeap(split), new IndexedMinHeap(keys.length - split)};
    deleted = new boolean[keys.length];
    boolean[] held = graph.mask(pinned);
    for (int v = 0; v < keys.length; v++) {
      if (!held[v]) {
        heaps[v < split ? 0 : 1].offer(v < split ? v : v - split, keys[v]);
      }
    }
  }

  @Override
  public double minDegree(int side) {
    return heaps[side].minKey();
  }

  @Override
  public int take(int side) {
    return heaps[side].poll() + side * split;
  }

  /** Sums the weight afresh: a key that has had much taken off it may have lost its precision. */
  @Override
  public double delete(int node) {
    int[] targets = graph.targets();
    int side = node < split && split < deleted.length ? 1 : 0;
    IndexedMinHeap heap = heaps[side];
    double lost = 0;
    deleted[node] = true;
    for (int i = graph.offsets()[node], end = graph.offsets()[node + 1]; i < end; i++) {
      if (!deleted[targets[i]]) {
        lost += graph.weightAt(i);
        heap.reduce(targets[i] - side * split, graph.weightAt(i));
      }
    }
    return lost;
  }
}
