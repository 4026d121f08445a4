package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.search.Selection.SelectedSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Adds or drops one node of a side by what it is worth once the far side has responded. A node
 * without any gain may be the best to add, if its edges lift far nodes above their price.
 */
final class Foresight {
  private static final int NONE = -1;

  /** Worths vary by up to this share, since they leave out what connecting the far nodes costs. */
  private static final double JITTER = 1.0 / 4;

  /** A node without gain is worth only its own edges, so just this many heavy ones are rated. */
  private static final int HEAVY = 32;

  private final Selection selection;
  private final SearchRandom random;
  private final Heaviest heaviest;
  private final ConnectivityCheck connectivity;
  private final StampedSet rated;
  private final LazyMinHeap heap = new LazyMinHeap();
  private final IntArrayList leaving = new IntArrayList();

  // The choice in progress.
  private SideConstraints far;
  private int farComponent;
  private double farPrice;
  private int best;
  private double bestWorth;

  Foresight(Selection selection, SearchRandom random, Heaviest heaviest) {
    this.selection = selection;
    this.random = random;
    this.heaviest = heaviest;
    connectivity = new ConnectivityCheck(selection);
    rated = new StampedSet(selection.gain.length);
    far = selection.b.side;
  }

  /**
   * Adds the best of a connected side's neighbours, or of a free side's nodes that have a gain or
   * are among its heaviest. Returns false if there is none.
   */
  boolean add(SelectedSide part) {
    SideConstraints side = part.side;
    begin(part);
    if (side.connected()) {
      Graph links = side.links();
      for (int k = 0; k < part.size; k++) {
        int u = part.members[k] - side.first();
        for (int i = links.offsets()[u]; i < links.offsets()[u + 1]; i++) {
          rate(links.targets()[i] + side.first());
        }
      }
    } else {
      for (int k = 0; k < part.touchedCount; k++) {
        if (selection.gain[part.touched[k]] > 0) {
          rate(part.touched[k]);
        }
      }
      int[] heavy = heaviest.on(side);
      for (int k = 0; k < Math.min(HEAVY, heavy.length); k++) {
        rate(heavy[k]);
      }
    }
    if (best != NONE) {
      selection.add(part, best);
    }
    return best != NONE;
  }

  /** Drops the member of least worth that the side can do without. Returns false if none can go. */
  boolean drop(SelectedSide part) {
    SideConstraints side = part.side;
    begin(part);
    heap.clear();
    for (int k = 0; k < part.size; k++) {
      if (!side.isSeed(part.members[k])) {
        heap.push(part.members[k], worth(part.members[k]) * jitter());
      }
    }
    while (!heap.isEmpty()) {
      leaving.clear();
      leaving.add(heap.pop());
      if (!side.connected() || connectivity.staysConnectedWithout(side, leaving)) {
        selection.remove(part, leaving.getInt(0));
        return true;
      }
    }
    return false;
  }

  private void begin(SelectedSide part) {
    selection.settle();
    SelectedSide opposite = selection.opposite(part);
    far = opposite.side;
    farComponent = far.component(opposite.members[0]);
    farPrice = selection.price(opposite);
    if (opposite.size >= far.max()) {
      double weakest = Double.POSITIVE_INFINITY;
      for (int k = 0; k < opposite.size; k++) {
        weakest = Math.min(weakest, selection.gain[opposite.members[k]]);
      }
      farPrice = Math.max(farPrice, weakest);
    }
    rated.clear();
    best = NONE;
    bestWorth = -1;
  }

  private void rate(int node) {
    if (!selection.chosen[node] && rated.add(node)) {
      double worth = worth(node);
      if (worth * (1 + JITTER) > bestWorth) {
        worth *= jitter();
        best = worth > bestWorth ? node : best;
        bestWorth = Math.max(bestWorth, worth);
      }
    }
  }

  private double jitter() {
    return 1 + JITTER * random.fraction();
  }

  /** How much of the far nodes' surplus over their price is, or would be, owed to a node. */
  private double worth(int node) {
    Graph dense = selection.instance.dense();
    int[] targets = dense.targets();
    boolean member = selection.chosen[node];
    double worth = 0;
    for (int i = dense.offsets()[node], end = dense.offsets()[node + 1]; i < end; i++) {
      int v = targets[i];
      double weight = dense.weightAt(i);
      double surplus = selection.gain[v] + (member ? 0 : weight) - farPrice;
      if (surplus > 0 && (member ? selection.chosen[v] : far.component(v) == farComponent)) {
        worth += surplus < weight ? surplus : weight;
      }
    }
    selection.steps.spend(dense.degree(node) + 4L);
    return worth;
  }
}
