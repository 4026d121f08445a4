package io.tripeel.mine.search;

import io.tripeel.graph.UnionFind;
import io.tripeel.mine.problem.SideConstraints;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Tells whether a side stays connected without a branch. It searches from all the branch's
 * neighbours at once and stops when they have met or one group of them is sealed off, which is
 * usually within a step or two.
 */
final class ConnectivityCheck {
  private final Selection selection;
  private final StampedSet seen;

  /** For a seen node, the neighbour that it was reached from, by number; -1 within the branch. */
  private final int[] source;

  private final int[] queue;

  // The sources that have met, and at the root of each such group the count of its queued nodes.
  private final UnionFind met;
  private final int[] queued;

  ConnectivityCheck(Selection selection) {
    this.selection = selection;
    int most = Math.max(selection.a.side.count(), selection.b.side.count());
    seen = new StampedSet(selection.gain.length);
    source = new int[selection.gain.length];
    queue = new int[most];
    met = new UnionFind(most);
    queued = new int[most];
  }

  /** The branch's first node must be its only one with chosen neighbours outside it. */
  boolean staysConnectedWithout(SideConstraints side, IntArrayList branch) {
    int first = side.first();
    int[] offsets = side.links().offsets();
    int[] targets = side.links().targets();
    boolean[] chosen = selection.chosen;
    int tail = begin(side, branch);
    int groups = tail;
    long work = side.links().degree(branch.getInt(0) - first) + 4L;
    for (int head = 0; groups > 1; head++) {
      int u = queue[head];
      int own = met.find(source[u]);
      int start = offsets[u - first];
      int i = start;
      for (int end = offsets[u - first + 1]; i < end && groups > 1; i++) {
        int v = targets[i] + first;
        if (!chosen[v]) {
          continue;
        }
        if (seen.add(v)) {
          source[v] = own;
          queued[own]++;
          queue[tail++] = v;
        } else if (source[v] >= 0) {
          int other = met.find(source[v]);
          if (other != own) {
            int both = queued[own] + queued[other];
            met.union(own, other);
            own = met.find(own);
            queued[own] = both;
            groups--;
          }
        }
      }
      work += i - start + 2;
      if (--queued[own] == 0) {
        break;
      }
    }
    selection.steps.spend(2 * work);
    return groups <= 1;
  }

  private int begin(SideConstraints side, IntArrayList branch) {
    seen.clear();
    for (int i = 0; i < branch.size(); i++) {
      seen.add(branch.getInt(i));
      source[branch.getInt(i)] = -1;
    }
    int top = branch.getInt(0) - side.first();
    int sources = 0;
    for (int i = side.links().offsets()[top]; i < side.links().offsets()[top + 1]; i++) {
      int v = side.links().targets()[i] + side.first();
      if (selection.chosen[v] && seen.add(v)) {
        source[v] = sources;
        queued[sources] = 1;
        queue[sources++] = v;
      }
    }
    met.reset(sources);
    return sources;
  }
}
