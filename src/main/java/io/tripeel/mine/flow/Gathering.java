package io.tripeel.mine.flow;

/**
 * Cancels small excesses against small room, by passing both towards the roots of a spanning
 * forest. O(m).
 *
 * <p>The cut that proves a density optimal has no room to spare, so even the least excess must find
 * its match. Pushing takes many rounds over that, since each matches only a part of what is left.
 */
final class Gathering {
  /** If the mean excess is within this part of an edge from 0, a subtree's usually fits an edge. */
  private static final double SMALL = 1.0 / 64;

  /** An edge of the forest must be able to pass this part of its weight either way. */
  private static final double LEEWAY = 1.0 / 256;

  private static final int ROOT = -1;

  private final Shares shares;
  private final Waves waves;

  /** For each node, its slot to its parent. */
  private final int[] parentSlots;

  private final boolean[] reached;

  private Gathering(Shares shares, Waves waves) {
    this.shares = shares;
    this.waves = waves;
    parentSlots = new int[shares.excess.length];
    reached = new boolean[parentSlots.length];
  }

  /** Whether the nodes are nearly even. Otherwise their room is better left where it is. */
  static boolean suits(Shares shares, double meanWeight) {
    double sum = 0;
    for (double excess : shares.excess) {
      sum += Math.abs(excess);
    }
    return sum < SMALL * meanWeight * shares.excess.length;
  }

  /** Borrows an empty queue, and leaves it so. */
  static void apply(Shares shares, Waves waves) {
    Gathering gathering = new Gathering(shares, waves);
    int[] order = gathering.growForest();
    for (int k = order.length - 1; k >= 0; k--) {
      gathering.passToParent(order[k]);
    }
  }

  /** Returns the nodes, each after its parent. */
  private int[] growForest() {
    int[] order = new int[parentSlots.length];
    for (int root = 0, count = 0; root < order.length; root++) {
      if (!reached[root]) {
        reached[root] = true;
        parentSlots[root] = ROOT;
        for (int v = root; v != Waves.END; v = waves.next()) {
          order[count++] = v;
          adoptAround(v);
        }
      }
    }
    return order;
  }

  private void adoptAround(int v) {
    int[] targets = shares.targets;
    for (int i = shares.offsets[v], end = shares.offsets[v + 1]; i < end; i++) {
      if (!reached[targets[i]]
          && Math.abs(shares.borne[i] - shares.weight(i) / 2) < (0.5 - LEEWAY) * shares.weight(i)) {
        reached[targets[i]] = true;
        parentSlots[targets[i]] = shares.twins[i];
        waves.add(targets[i]);
      }
    }
  }

  private void passToParent(int v) {
    int slot = parentSlots[v];
    if (slot != ROOT) {
      double least = -shares.borne[shares.twins[slot]];
      shares.pass(v, slot, Math.max(least, Math.min(shares.borne[slot], shares.excess[v])));
    }
  }
}
