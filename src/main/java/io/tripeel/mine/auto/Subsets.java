package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.SideConstraints;
import java.util.Arrays;

/**
 * Visits every subset of a small component that a side allows, each once and each one node larger
 * than a subset met before. Subsets are bit masks, and the recursion is no deeper than their size.
 */
final class Subsets {

  /** Subsets fit the bits of an int, and 2^24 of them are about what high effort can visit. */
  static final int MOST_NODES = 24;

  /** Follows the walk. */
  interface SubsetVisitor {
    /**
     * The subset of {@code size} nodes came from adding node number {@code added} to the last one
     * of a smaller size. Returns false to end the walk.
     */
    boolean visit(int subset, int size, int added);
  }

  /** Ascending; bit i stands for nodes[i]. */
  final int[] nodes;

  private final SideConstraints side;
  private final int[] neighbours;
  private int seeds;

  Subsets(SideConstraints side, int component) {
    this.side = side;
    nodes = new int[side.size(component)];
    Arrays.setAll(nodes, i -> side.node(component, i));
    neighbours = new int[nodes.length];
    Graph links = side.links();
    for (int i = 0; i < nodes.length; i++) {
      seeds |= side.isSeed(nodes[i]) ? 1 << i : 0;
      int own = nodes[i] - side.first();
      if (side.connected()) {
        for (int k = links.offsets()[own]; k < links.offsets()[own + 1]; k++) {
          neighbours[i] |= 1 << Arrays.binarySearch(nodes, links.targets()[k] + side.first());
        }
      } else {
        neighbours[i] = (1 << nodes.length) - 1;
      }
    }
  }

  /** Whether a visited subset is large enough and holds the seeds. */
  boolean allows(int subset, int size) {
    return size >= side.min() && (subset & seeds) == seeds;
  }

  /** Returns whether the walk was completed. */
  boolean walk(SubsetVisitor visitor) {
    int roots = seeds != 0 ? Integer.lowestOneBit(seeds) : (1 << nodes.length) - 1;
    return extend(0, 0, roots, 0, visitor);
  }

  private boolean extend(int subset, int size, int frontier, int excluded, SubsetVisitor visitor) {
    int barred = excluded;
    for (int open = frontier; open != 0 && (barred & seeds & ~subset) == 0; ) {
      int bit = Integer.lowestOneBit(open);
      int added = Integer.numberOfTrailingZeros(bit);
      open ^= bit;
      barred |= bit;
      if (!visitor.visit(subset | bit, size + 1, added)) {
        return false;
      }
      int next = ((size == 0 ? 0 : open) | neighbours[added]) & ~barred;
      if (size + 1 < side.max() && !extend(subset | bit, size + 1, next, barred, visitor)) {
        return false;
      }
    }
    return true;
  }

  int[] members(int subset) {
    int[] members = new int[Integer.bitCount(subset)];
    for (int i = 0, rest = subset; rest != 0; rest &= rest - 1) {
      members[i++] = nodes[Integer.numberOfTrailingZeros(rest)];
    }
    return members;
  }
}
