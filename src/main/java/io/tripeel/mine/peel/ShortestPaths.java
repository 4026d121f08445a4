package io.tripeel.mine.peel;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Nodes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntToDoubleFunction;

/** Dijkstra's search with costs on nodes. Each search pays only for the nodes that it reaches. */
public final class ShortestPaths {
  private final Graph graph;
  private final IntToDoubleFunction cost;
  private final IndexedMinHeap frontier;
  private final int[] parents;
  private final int[] reachedIn;
  private int search;

  public ShortestPaths(Graph graph, IntToDoubleFunction cost) {
    this.graph = graph;
    this.cost = cost;
    frontier = new IndexedMinHeap(graph.nodeCount());
    parents = new int[graph.nodeCount()];
    reachedIn = new int[graph.nodeCount()];
  }

  /**
   * The nodes of a tree that joins seeds of one component, ascending. It takes the nearest seed
   * first (Takahashi and Matsuyama, 1980), so it has at most twice the fewest edges.
   */
  public static int[] steinerTree(Graph graph, int[] seeds) {
    if (seeds.length < 2 || graph.connects(seeds)) {
      return seeds;
    }
    ShortestPaths paths = new ShortestPaths(graph, v -> 1);
    boolean[] missing = graph.mask(seeds);
    missing[seeds[0]] = false;
    IntArrayList tree = IntArrayList.of(seeds[0]);
    for (int joined = 1; joined < seeds.length; joined++) {
      int[] path = paths.toNearest(tree.toIntArray(), missing);
      missing[path[0]] = false;
      tree.addElements(tree.size(), path);
    }
    return Nodes.union(tree.toIntArray(), Nodes.NONE);
  }

  /**
   * The path with the cheapest inner nodes from any source to any goal, which must exist.
   *
   * @return its nodes from the goal backwards, without the source; none if a source is a goal
   */
  public int[] toNearest(int[] sources, boolean[] goals) {
    search++;
    frontier.clear();
    for (int v : sources) {
      if (goals[v]) {
        return Nodes.NONE;
      }
      reach(v, -1, 0);
    }
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    // A node costs the same from every side, so the first way to reach it is the cheapest.
    for (int step = 0; !frontier.isEmpty(); step++) {
      Interruption.check(step);
      double distance = frontier.minKey();
      int v = frontier.poll();
      for (int i = offsets[v]; i < offsets[v + 1]; i++) {
        int next = targets[i];
        if (reachedIn[next] != search) {
          reach(next, v, distance + cost.applyAsDouble(next));
          if (goals[next]) {
            return pathFrom(next);
          }
        }
      }
    }
    throw new IllegalArgumentException("no goal can be reached");
  }

  private void reach(int node, int parent, double distance) {
    reachedIn[node] = search;
    parents[node] = parent;
    frontier.offer(node, distance);
  }

  private int[] pathFrom(int goal) {
    IntArrayList path = new IntArrayList();
    for (int v = goal; parents[v] >= 0; v = parents[v]) {
      path.add(v);
    }
    return path.toIntArray();
  }
}
