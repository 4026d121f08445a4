package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/**
 * Visits every subset of a small component that a side allows, each once and each one node larger
 * than a subset met before. Subsets are bit masks, and the recursion is no deeper than their size.
 */
final class Subsets {
  /** Subsets are the bits of a long. */
  static final int MOST_NODES = Long.SIZE;

  /** Follows the walk. */
  interface SubsetVisitor {
    /**
     * The subset of {@code size} nodes came from adding node number {@code added} to the last one
     * of a smaller size. Returns whether to go on to its supersets, which add none of {@code
     * barred}.
     */
    boolean visit(long subset, int size, int added, long barred);
  }

  /** Ascending; bit i stands for nodes[i]. */
  final int[] nodes;

  final int max;

  private final int min;
  private final long all;
  private final long[] neighbours;
  private long seeds;

  Subsets(SideConstraints side, int component) {
    min = side.min();
    max = side.max();
    nodes = side.nodes(component);
    all = -1L >>> (Long.SIZE - nodes.length);
    neighbours = new long[nodes.length];
    Graph links = side.links();
    for (int i = 0; i < nodes.length; i++) {
      seeds |= side.isSeed(nodes[i]) ? 1L << i : 0;
      int own = nodes[i] - side.first();
      if (side.connected()) {
        for (int k = links.offsets()[own]; k < links.offsets()[own + 1]; k++) {
          neighbours[i] |= 1L << Arrays.binarySearch(nodes, links.targets()[k] + side.first());
        }
      } else {
        neighbours[i] = all;
      }
    }
  }

  /** Whether a visited subset is large enough and holds the seeds. */
  boolean allows(long subset, int size) {
    return size >= min && (subset & seeds) == seeds;
  }

  /** Whether a whole walk visits more subsets than this. */
  boolean outnumber(long limit, StepBudget steps) {
    long[] count = {0};
    walk(
        (subset, size, added, barred) -> {
          steps.spend(2);
          return ++count[0] <= limit;
        });
    return count[0] > limit;
  }

  void walk(SubsetVisitor visitor) {
    extend(0, 0, seeds != 0 ? Long.lowestOneBit(seeds) : all, 0, visitor);
  }

  /** Visits the subsets that hold {@code root} and none of {@code barred}. */
  void walkFrom(int root, long barred, SubsetVisitor visitor) {
    extend(0, 0, 1L << root, barred, visitor);
  }

  private void extend(long subset, int size, long frontier, long excluded, SubsetVisitor visitor) {
    long barred = excluded;
    for (long open = frontier; open != 0 && (barred & seeds & ~subset) == 0; ) {
      long bit = open & -open;
      int added = Long.numberOfTrailingZeros(bit);
      open ^= bit;
      barred |= bit;
      if (visitor.visit(subset | bit, size + 1, added, barred) && size + 1 < max) {
        long next = ((size == 0 ? 0 : open) | neighbours[added]) & ~barred;
        extend(subset | bit, size + 1, next, barred, visitor);
      }
    }
  }

  int[] members(long subset) {
    int[] members = new int[Long.bitCount(subset)];
    long rest = subset;
    for (int i = 0; rest != 0; rest &= rest - 1) {
      members[i++] = nodes[Long.numberOfTrailingZeros(rest)];
    }
    return members;
  }
}
