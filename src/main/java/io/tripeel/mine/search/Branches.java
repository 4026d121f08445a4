package io.tripeel.mine.search;

import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.search.Selection.SelectedSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * For each member of a connected side, its branch: the member and all that its removal would cut
 * off from a root. One depth-first search finds them all (Hopcroft and Tarjan, 1973).
 */
final class Branches {
  private static final int END = -1;

  private final Selection selection;

  /** A member's place in the search order. The other arrays are indexed by that place. */
  private final int[] place;

  private final int[] nodes;
  private final int[] parent;
  private final int[] low;
  private final int[] cursor;
  private final int[] subtreeSize;
  private final double[] subtreeGain;
  private final int[] branchSize;

  /** Infinite if the branch must stay, because it holds a seed or the root that joins others. */
  private final double[] branchGain;

  // The children that hang by a member alone, as a linked list.
  private final int[] firstHanging;
  private final int[] nextHanging;

  /** Whether the whole subtree at a place has been dropped since the search. */
  private final boolean[] gone;

  private int count;

  Branches(Selection selection) {
    this.selection = selection;
    int most = Math.max(selection.a.side.count(), selection.b.side.count());
    place = new int[selection.gain.length];
    nodes = new int[most];
    parent = new int[most];
    low = new int[most];
    cursor = new int[most];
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
    int first = side.first();
    int[] offsets = side.links().offsets();
    int[] targets = side.links().targets();
    boolean[] chosen = selection.chosen;
    long work = 0;
    for (int i = 0; i < part.size; i++) {
      place[part.members[i]] = END;
    }
    count = 0;
    int at = enter(side, root, END);
    while (at != END) {
      int end = offsets[nodes[at] - first + 1];
      int lowest = low[at];
      int i = cursor[at];
      for (; i < end; i++) {
        int v = targets[i] + first;
        if (chosen[v]) {
          if (place[v] == END) {
            break;
          }
          lowest = Math.min(lowest, place[v]);
        }
      }
      work += i - cursor[at] + 4;
      low[at] = lowest;
      cursor[at] = i + 1;
      at = i < end ? enter(side, targets[i] + first, at) : leave(at);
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

  private int enter(SideConstraints side, int node, int from) {
    int at = count++;
    place[node] = at;
    nodes[at] = node;
    parent[at] = from;
    low[at] = at;
    cursor[at] = side.links().offsets()[node - side.first()];
    subtreeSize[at] = 1;
    branchSize[at] = 1;
    subtreeGain[at] = worth(side, node);
    branchGain[at] = subtreeGain[at];
    firstHanging[at] = END;
    gone[at] = false;
    return at;
  }

  private int leave(int at) {
    int up = parent[at];
    if (up != END) {
      subtreeSize[up] += subtreeSize[at];
      subtreeGain[up] += subtreeGain[at];
      low[up] = Math.min(low[up], low[at]);
      if (low[at] >= up) {
        branchSize[up] += subtreeSize[at];
        branchGain[up] += subtreeGain[at];
        nextHanging[at] = firstHanging[up];
        firstHanging[up] = at;
      }
    }
    return up;
  }

  int size(int node) {
    return branchSize[place[node]];
  }

  double gain(int node) {
    return branchGain[place[node]];
  }

  /** Adds the nodes that hung by {@code node} and are still chosen. */
  void collectHanging(int node, IntArrayList into) {
    long work = 0;
    for (int child = firstHanging[place[node]]; child != END; child = nextHanging[child]) {
      for (int at = child; at < child + subtreeSize[child]; at += gone[at] ? subtreeSize[at] : 1) {
        work++;
        if (selection.chosen[nodes[at]]) {
          into.add(nodes[at]);
        }
      }
    }
    selection.steps.spend(2 * work);
  }

  /** Notes that a member's branch was dropped, so that those above it need not go through it. */
  void dropped(int node) {
    for (int child = firstHanging[place[node]]; child != END; child = nextHanging[child]) {
      gone[child] = true;
    }
  }
}
