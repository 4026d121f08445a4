package io.tripeel.mine.peel;

import io.tripeel.graph.Graph;

/**
 * A graph that loses its nodes of least weighted degree.
 *
 * <p>Nodes below {@code split} are side 0 and the rest side 1. Either every edge joins the two
 * sides, or all nodes are on side 0. Pinned nodes are never offered, but can be deleted.
 */
public interface Peeler {
  static Peeler of(Graph graph, int split, int[] pinned) {
    return BucketPeeler.suits(graph)
        ? new BucketPeeler(graph, split, pinned)
        : new HeapPeeler(graph, split, pinned, graph.strengths());
  }

  /** Peels one side by degree plus load, as Greedy++ does. */
  static Peeler loaded(Graph graph, int[] pinned, double[] loads) {
    double[] keys = graph.strengths();
    for (int v = 0; v < keys.length; v++) {
      keys[v] += loads[v];
    }
    return new HeapPeeler(graph, keys.length, pinned, keys);
  }

  /** The least degree on offer on a side, or infinity if nothing is. */
  double minDegree(int side);

  /** Withdraws a node of least degree from offer. It stays in the graph until it is deleted. */
  int take(int side);

  /** Deletes a taken or pinned node, and returns the weight of the edges that go with it. */
  double delete(int node);
}
