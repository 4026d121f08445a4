package io.tripeel.graph;

/**
 * Disjoint sets of the numbers from 0, with path halving (Tarjan and van Leeuwen, 1984). A set's
 * root is its lowest member, whatever the order of the unions. O(log n) an operation, amortised.
 */
public final class UnionFind {
  private final int[] parents;

  /** Each of the numbers below {@code size} starts in a set of its own. */
  public UnionFind(int size) {
    parents = new int[size];
    reset(size);
  }

  /** Starts again with the numbers below {@code size}; the others must not be used after this. */
  public void reset(int size) {
    for (int member = 0; member < size; member++) {
      parents[member] = member;
    }
  }

  /** The lowest member of this member's set. */
  public int find(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Joins the sets of two members, and returns whether they were apart. */
  public boolean union(int member, int other) {
    int first = find(member);
    int second = find(other);
    parents[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
