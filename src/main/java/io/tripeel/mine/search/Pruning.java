package io.tripeel.mine.search;

import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.search.Selection.SelectedSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Drops whole branches from a side, lowest mean gain first, while that raises the density or the
 * side is over its limit. The side stays connected. On a free side every node is its own branch.
 */
final class Pruning {

  /** A pass may cost this many searches for branches; then a fresh search is the cheaper way. */
  private static final int PATIENCE = 12;

  /** A branch above this size is not gone through to see whether it has shrunk enough to go. */
  private static final int SHORT = 8;

  /** The price rises as weak nodes go, so nodes up to this factor above it are queued too. */
  private static final double PRICE_HEADROOM = 1.25;

  /**
   * A warm search roots at the best of a few members, so that any member can be dropped in time.
   */
  private static final int ROOT_SAMPLES = 3;

  private final Selection selection;
  private final SearchRandom random;
  private final Branches branches;
  private final ConnectivityCheck connectivity;
  private final LazyMinHeap heap = new LazyMinHeap();
  private final IntArrayList branch = new IntArrayList();

  /** The noise added to each queued branch's gain in this pass. */
  private final double[] jitter;

  Pruning(Selection selection, SearchRandom random) {
    this.selection = selection;
    this.random = random;
    branches = new Branches(selection);
    connectivity = new ConnectivityCheck(selection);
    jitter = new double[selection.gain.length];
  }

  /** Prunes once, and again until the side fits or nothing can go. Returns whether any went. */
  boolean prune(SelectedSide part, double temperature) {
    if (selection.steps.exhausted() && part.size <= part.side.max()) {
      return false;
    }
    int before = part.size;
    int previous;
    do {
      previous = part.size;
      long start = selection.steps.used();
      queueBranches(part, temperature);
      // On long paths and cycles each test can cost as much as finding all branches again.
      long patience = PATIENCE * (selection.steps.used() - start);
      boolean needed = part.size > part.side.max();
      dropBranches(
          part, needed ? selection.steps.used() + patience : selection.steps.deadline(patience));
    } while (part.size > part.side.max() && part.size < previous);
    return part.size < before;
  }

  private void queueBranches(SelectedSide part, double temperature) {
    SideConstraints side = part.side;
    boolean connected = side.connected();
    if (connected) {
      branches.find(part, root(part, temperature > 0));
    }
    // No branch with a mean gain above the side's mean can raise the density by going.
    double ceiling = part.size > side.max() ? Double.MAX_VALUE : selection.weight / part.size;
    double single = selection.weight - selection.breakEven(part, part.size - 1);
    double singleCeiling =
        part.size > side.max() ? ceiling : Math.min(ceiling, PRICE_HEADROOM * single);
    double weakest = Double.POSITIVE_INFINITY;
    heap.clear();
    for (int i = 0; i < part.size; i++) {
      int v = part.members[i];
      int size = connected ? branches.size(v) : 1;
      double gain = connected ? branches.gain(v) : selection.gain[v];
      if (connected || !side.isSeed(v)) {
        double noise = temperature * random.noise();
        double mean = (gain + noise) / size;
        if (size == 1
            ? mean < singleCeiling
            : mean < ceiling && shouldGo(part, gain + noise, size)) {
          jitter[v] = noise;
          heap.push(v, key(part, gain + noise, size));
        } else if (gain < weakest * size) {
          weakest = gain / size;
        }
      }
    }
    part.weakest = weakest;
    selection.steps.spend(4L * part.size + 6L * heap.size() + 20);
  }

  /** A seed; or else the member with most gain, or in a warm search the best of a few. */
  private int root(SelectedSide part, boolean warm) {
    if (part.side.seeds().length > 0) {
      return part.side.seeds()[0];
    }
    int root = part.members[random.below(part.size)];
    for (int i = 0; i < (warm ? ROOT_SAMPLES : part.size); i++) {
      int v = part.members[warm ? random.below(part.size) : i];
      root = selection.gain[v] > selection.gain[root] ? v : root;
    }
    return root;
  }

  private void dropBranches(SelectedSide part, long deadline) {
    SideConstraints side = part.side;
    int before = part.size;
    while (!heap.isEmpty() && selection.steps.used() < deadline) {
      double key = heap.lowestKey();
      int v = heap.pop();
      if (!selection.chosen[v]) {
        continue;
      }
      int known = side.connected() ? branches.size(v) : 1;
      if (known > SHORT && part.size - known < side.min()) {
        continue;
      }
      double gain = collect(side, v);
      int size = branch.size();
      double noisy = gain + jitter[v];
      double fresh = key(part, noisy, size);
      if (!heap.isEmpty() && fresh > Math.max(key, heap.lowestKey())) {
        // It has lost its weaker nodes since it was queued, or the side's excess has shrunk.
        heap.push(v, fresh);
      } else if (part.size - size < side.min() || !shouldGo(part, noisy, size)) {
        part.weakest = Math.min(part.weakest, gain / size);
      } else if (!side.connected()
          || part.size == before
          || connectivity.staysConnectedWithout(side, branch)) {
        for (int i = 0; i < size; i++) {
          selection.remove(part, branch.getInt(i));
        }
        if (side.connected()) {
          branches.dropped(v);
        }
      }
    }
  }

  /**
   * What dropping a branch loses for each node. If only some of its nodes are over the limit, the
   * others save just the usual price, and the rest of the loss falls on those few.
   */
  private double key(SelectedSide part, double gain, int size) {
    int excess = part.size - part.side.max();
    return excess <= 0 || size <= excess
        ? gain / size
        : Math.max(gain / size, (gain - selection.price(part) * (size - excess)) / excess);
  }

  private boolean shouldGo(SelectedSide part, double gain, int size) {
    return part.size > part.side.max()
        || selection.weight - gain > selection.breakEven(part, part.size - size);
  }

  /** Fills {@link #branch} and returns its gain. */
  private double collect(SideConstraints side, int node) {
    branch.clear();
    branch.add(node);
    if (side.connected()) {
      branches.collectHanging(node, branch);
    }
    double gain = 0;
    for (int i = 0; i < branch.size(); i++) {
      gain += selection.gain[branch.getInt(i)];
    }
    selection.steps.spend(14);
    return gain;
  }
}
