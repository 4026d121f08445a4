package io.tripeel.mine.search;

import io.tripeel.graph.LowLinkSearch;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.search.Selection.SelectedSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * For each member of a connected side, its branch: the member and all that its removal would cut
 * off from a root. One {@link LowLinkSearch} finds them all.
 */
final class Branches {
  private static final int END = -1;

  private final Selection selection;
  private final LowLinkSearch search;

  // The arrays are indexed by preorder number.
  private final int[] subtreeSize;
  private final double[] subtreeGain;
  private final int[] branchSize;

  /** Infinite if the branch must stay, because it holds a seed or the root that joins others. */
  private final double[] branchGain;

  // The children that hang by a member alone, as a linked list.
  private final int[] firstHanging;
  private final int[] nextHanging;

  /** Whether the whole subtree has been dropped since the search. */
  private final boolean[] gone;

  Branches(Selection selection) {
    this.selection = selection;
    int most = Math.max(selection.a.side.count(), selection.b.side.count());
    search = new LowLinkSearch(selection.gain.length, most);
    subtreeSize = new int[most];
    subtreeGain = new double[most];
    branchSize = new int[most];
    branchGain = new double[most];
    firstHanging = new int[most];
    nextHanging = new int[most];
    gone = new boolean[most];
  }

  void find(SelectedSide part, int root) {
    SideConstraints side = part.side;
    long work = search.run(side.links(), side.first(), selection.chosen, root);
    for (int at = 0; at < search.count(); at++) {
      subtreeSize[at] = 1;
      branchSize[at] = 1;
      subtreeGain[at] = worth(side, search.node(at));
      branchGain[at] = subtreeGain[at];
      firstHanging[at] = END;
      gone[at] = false;
    }
    // The root is finished last, and has no parent.
    for (int turn = 0; turn < search.count() - 1; turn++) {
      addToParent(search.finished(turn));
    }
    boolean oneChild = firstHanging[0] == END || nextHanging[firstHanging[0]] == END;
    firstHanging[0] = END;
    branchSize[0] = 1;
    branchGain[0] = oneChild ? worth(side, root) : Double.POSITIVE_INFINITY;
    selection.steps.spend(2 * work);
  }

  private double worth(SideConstraints side, int node) {
    return side.isSeed(node) ? Double.POSITIVE_INFINITY : selection.gain[node];
  }

  private void addToParent(int at) {
    int up = search.parent(at);
    subtreeSize[up] += subtreeSize[at];
    subtreeGain[up] += subtreeGain[at];
    if (search.hangsByParent(at)) {
      branchSize[up] += subtreeSize[at];
      branchGain[up] += subtreeGain[at];
      nextHanging[at] = firstHanging[up];
      firstHanging[up] = at;
    }
  }

  int size(int node) {
    return branchSize[search.preorder(node)];
  }

  double gain(int node) {
    return branchGain[search.preorder(node)];
  }

  /** Adds the nodes that hung by {@code node} and are still chosen. */
  void collectHanging(int node, IntArrayList into) {
    long work = 0;
    for (int child = firstHanging[search.preorder(node)];
        child != END;
        child = nextHanging[child]) {
      for (int at = child; at < child + subtreeSize[child]; at += gone[at] ? subtreeSize[at] : 1) {
        work++;
        if (selection.chosen[search.node(at)]) {
          into.add(search.node(at));
        }
      }
    }
    selection.steps.spend(2 * work);
  }

  /** Notes that a member's branch was dropped, so that those above it need not go through it. */
  void dropped(int node) {
    for (int child = firstHanging[search.preorder(node)];
        child != END;
        child = nextHanging[child]) {
      gone[child] = true;
    }
  }
}
