package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;

/** How many steps default effort may take: a multiple of the cost of one peeling. */
final class Allowance {
  private static final int STEPS_PER_UNIT = 110;

  /** Beyond this many steps the multiple falls, since optima do not multiply as inputs grow. */
  private static final long PLENTY = 50_000_000;

  private static final int STEPS_PER_LARGE_UNIT = 4;
  private static final int LEAST = 20_000;

  private Allowance() {}

  static long of(Instance instance) {
    Graph dense = instance.dense();
    // Peeling costs about six times as much for a node as for an edge.
    long units = dense.edgeCount() + 6L * dense.nodeCount();
    if (instance.oneSided() && instance.a().connected()) {
      // Peeling a dual network must also keep it connected.
      units = 3 * (units + instance.a().links().edgeCount());
    } else if (isNarrowed(instance.a()) || isNarrowed(instance.b())) {
      // Limits and seeds make for many more local optima, and peeling weighs more candidates.
      units *= 2;
    }
    return LEAST + Math.min(STEPS_PER_UNIT * units, PLENTY + STEPS_PER_LARGE_UNIT * units);
  }

  private static boolean isNarrowed(SideConstraints side) {
    return side.min() > 1 || side.max() < side.count() || side.seeds().length > 0;
  }
}
