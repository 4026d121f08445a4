package io.tripeel.window;

import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import java.util.function.IntToDoubleFunction;

/**
 * Weighs each cross edge by how rare its hashtag or item is, so that what everybody touches does
 * not decide the answer.
 *
 * <p>An item that d of the window's n users touch counts log((n + 10) / d) / log(n + 10): its
 * smoothed inverse document frequency (Spärck Jones, 1972), scaled to be 1 for an item of one user.
 * Fraudar (Hooi et al., 2016) discounts columns for the same reason, by 1 / log(d + 5); that still
 * lets the heaviest users of the most popular items outweigh a small ring.
 */
final class HubDiscount {
  /** Factors are multiples of this, so that their sums are exact and print briefly. */
  private static final double STEP = 1.0 / 1024;

  /** Counted as well, so that a group that has a quiet window to itself keeps some weight. */
  private static final int UNSEEN_USERS = 10;

  private HubDiscount() {}

  /** {@code slotFactors} is a further discount for each slot of the cross graph. */
  static TripleNetwork apply(TripleNetwork network, IntToDoubleFunction slotFactors) {
    Graph cross = network.cross();
    int sizeA = network.a().nodeCount();
    int users = UNSEEN_USERS;
    for (int user = 0; user < sizeA; user++) {
      users += cross.degree(user) > 0 ? 1 : 0;
    }
    double[] factors = new double[cross.nodeCount()];
    for (int item = sizeA; item < factors.length; item++) {
      factors[item] = StrictMath.log(users / (double) cross.degree(item)) / StrictMath.log(users);
    }
    int[] offsets = cross.offsets();
    int[] targets = cross.targets();
    double[] weights = new double[targets.length];
    for (int node = 0; node < factors.length; node++) {
      for (int slot = offsets[node]; slot < offsets[node + 1]; slot++) {
        double factor = factors[Math.max(node, targets[slot])] * slotFactors.applyAsDouble(slot);
        weights[slot] = cross.weightAt(slot) * (Math.max(1, Math.rint(factor / STEP)) * STEP);
      }
    }
    return network.withCross(cross.withWeights(weights));
  }
}
