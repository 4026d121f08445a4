package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.bound.Instance;

/** How many steps default effort may take: a multiple of the cost of one peeling. */
final class Allowance {
  private static final int STEPS_PER_UNIT = 110;

  /** Beyond this many steps the multiple falls, since optima do not multiply as inputs grow. */
  private static final long PLENTY = 50_000_000;

  private static final int STEPS_PER_LARGE_UNIT = 4;
  private static final int SMALL_UNITS = 20_000;
  private static final int LEAST = 20_000;

  private Allowance() {}

  static long of(Instance instance) {
    Graph dense = instance.dense();
    // Peeling costs about six times as much for a node as for an edge, and double with weights.
    long units = (dense.edgeCount() + 6L * dense.nodeCount()) * (dense.weighted() ? 2 : 1);
    if (instance.oneSided() && instance.a().connected()) {
      // Peeling a dual network must also keep it connected.
      units = 2 * (units + instance.a().links().edgeCount());
    }
    long steps = Math.min(STEPS_PER_UNIT * units, PLENTY + STEPS_PER_LARGE_UNIT * units);
    // A small input has both fewer places to start from and smaller results to work on.
    return LEAST + (long) (steps * Math.min(1, Math.sqrt((double) units / SMALL_UNITS)));
  }
}
