package io.tripeel.mine.flow;

/**
 * Cancels small excesses against small room, by passing both towards the root of a tree. O(m).
 *
 * <p>The cut that proves a density optimal has no room to spare, so even the least excess must find
 * its match. Pushing takes many rounds over that, since each matches only a part of what is left.
 */
final class Gathering {
  /** If the mean excess is within this part of an edge from 0, a subtree's usually fits an edge. */
  private static final double SMALL = 1.0 / 64;

  /** An edge of the tree must be able to pass this part of its weight either way. */
  private static final double LEEWAY = 1.0 / 256;

  /** This many span a graph of short paths. What they do not reach is left to the flow. */
  private static final int MAX_SWEEPS = 8;

  private final Portions portions;
  private final int[] lowers;
  private final int[] highers;
  private final boolean[] reached;

  /** The nodes of the tree, each after its parent, and the place of the edge to that parent. */
  private final int[] order;

  private final int[] places;
  private int size;

  private Gathering(Portions portions) {
    this.portions = portions;
    lowers = portions.balance.lowers;
    highers = portions.balance.highers;
    reached = new boolean[portions.excess.length];
    order = new int[reached.length];
    places = new int[reached.length];
  }

  /** Whether the nodes are nearly even. Otherwise their room is better left where it is. */
  static boolean suits(Portions portions) {
    double sum = 0;
    for (double excess : portions.excess) {
      sum += Math.abs(excess);
    }
    return sum < SMALL * portions.scale * portions.balance.meanWeight() * portions.excess.length;
  }

  /** Returns how many sweeps over the edges it took. */
  static int apply(Portions portions) {
    Gathering tree = new Gathering(portions);
    tree.plant();
    int sweeps = 0;
    for (int before = 0; before < tree.size && !tree.spans() && sweeps < MAX_SWEEPS; sweeps++) {
      before = tree.size;
      tree.grow();
    }
    for (int k = tree.size - 1; k > 0; k--) {
      tree.passToParent(tree.order[k], tree.places[k]);
    }
    return sweeps;
  }

  private boolean spans() {
    return size == order.length;
  }

  private void plant() {
    for (int place = 0; place < lowers.length && size == 0; place++) {
      if (hasLeeway(place)) {
        adopt(lowers[place], place);
      }
    }
  }

  private void grow() {
    for (int place = 0; place < lowers.length && !spans(); place++) {
      if (reached[lowers[place]] != reached[highers[place]] && hasLeeway(place)) {
        adopt(reached[lowers[place]] ? highers[place] : lowers[place], place);
      }
    }
  }

  private boolean hasLeeway(int place) {
    double weight = portions.weight(place);
    return Math.abs(portions.lower[place] - weight / 2) < (0.5 - LEEWAY) * weight;
  }

  private void adopt(int node, int place) {
    reached[node] = true;
    order[size] = node;
    places[size++] = place;
  }

  private void passToParent(int node, int place) {
    double lower = portions.lower[place];
    double wanted = node == lowers[place] ? portions.excess[node] : -portions.excess[node];
    // What goes from the lower end to the higher.
    double amount = Math.max(lower - portions.weight(place), Math.min(lower, wanted));
    portions.lower[place] = Math.min(portions.weight(place), lower - amount);
    portions.excess[lowers[place]] -= amount;
    portions.excess[highers[place]] += amount;
  }
}
