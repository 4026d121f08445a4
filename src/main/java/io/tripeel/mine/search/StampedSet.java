package io.tripeel.mine.search;

import java.util.Arrays;

/** A set of nodes that is emptied in constant time. */
final class StampedSet {
  private final int[] stamps;
  private int current = 1;

  StampedSet(int nodeCount) {
    stamps = new int[nodeCount];
  }

  void clear() {
    if (++current == Integer.MAX_VALUE) {
      Arrays.fill(stamps, 0);
      current = 1;
    }
  }

  boolean has(int node) {
    return stamps[node] == current;
  }

  /** Returns whether the node is new to the set. */
  boolean add(int node) {
    boolean absent = stamps[node] != current;
    stamps[node] = current;
    return absent;
  }
}
