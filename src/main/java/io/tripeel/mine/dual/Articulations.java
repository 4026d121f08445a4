package io.tripeel.mine.dual;

import io.tripeel.graph.Graph;
import java.util.Arrays;

/**
 * Finds articulation nodes by depth-first search (Hopcroft and Tarjan, 1973), with no recursion.
 */
final class Articulations {
  private Articulations() {}

  /** For each node that is left, the number of pieces that its deletion would leave. O(n + m). */
  static int[] pieces(Graph graph, boolean[] deleted, int root) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int[] next = Arrays.copyOf(offsets, deleted.length);
    int[] found = new int[deleted.length];
    int[] low = new int[deleted.length];
    int[] pieces = new int[deleted.length];
    int[] stack = new int[deleted.length];
    int time = 1;
    int top = 0;
    stack[0] = root;
    found[root] = time;
    low[root] = time;
    while (top >= 0) {
      int v = stack[top];
      if (next[v] < offsets[v + 1]) {
        int u = targets[next[v]++];
        if (found[u] != 0) {
          low[v] = Math.min(low[v], found[u]);
        } else if (!deleted[u]) {
          found[u] = ++time;
          low[u] = time;
          pieces[u] = 1;
          stack[++top] = u;
        }
      } else if (--top >= 0) {
        int parent = stack[top];
        low[parent] = Math.min(low[parent], low[v]);
        pieces[parent] += low[v] >= found[parent] ? 1 : 0;
      }
    }
    return pieces;
  }
}
