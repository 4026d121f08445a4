package io.tripeel.mine.flow;

import java.util.Arrays;

/** The nodes at each distance label, as doubly linked lists, so that a gap is cheap to act on. */
final class Levels {
  private static final int END = -1;

  private final int[] first;
  private final int[] next;
  private final int[] previous;

  Levels(int nodes) {
    first = new int[nodes + 1];
    next = new int[nodes];
    previous = new int[nodes];
  }

  void clear() {
    Arrays.fill(first, END);
  }

  void add(int node, int level) {
    next[node] = first[level];
    previous[node] = END;
    if (first[level] != END) {
      previous[first[level]] = node;
    }
    first[level] = node;
  }

  /** Removes a node, and returns whether it was the last of its level. */
  boolean removeLast(int node, int level) {
    if (previous[node] == END) {
      first[level] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] != END) {
      previous[next[node]] = previous[node];
    }
    return first[level] == END;
  }

  /** Removes all nodes above an empty level, and labels them with the number of nodes. */
  void retireAbove(int gap, int[] labels) {
    for (int level = gap + 1; first[level] != END; level++) {
      for (int v = first[level]; v != END; v = next[v]) {
        labels[v] = labels.length;
      }
      first[level] = END;
    }
  }
}
