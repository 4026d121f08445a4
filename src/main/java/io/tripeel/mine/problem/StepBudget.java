package io.tripeel.mine.problem;

import io.tripeel.graph.Graph;

/**
 * Counts work against a limit, so that a budget gives the same answer on every machine. Spending is
 * also where an interrupted thread stops.
 *
 * <p>One step is about one visit to an edge. The small factors in the calls to {@link #spend} are
 * each loop's cost in such visits. They decide where a search ends, so changing one changes
 * results.
 */
public final class StepBudget {
  /** Default effort may take this many steps for each unit of one peeling's cost. */
  private static final int STEPS_PER_UNIT = 110;

  /** Beyond this many steps the multiple falls, since optima do not multiply as inputs grow. */
  private static final long PLENTY = 50_000_000;

  /** The multiple beyond {@link #PLENTY}: enough to go over a large input a few times. */
  private static final int STEPS_PER_LARGE_UNIT = 4;

  /** Added for any input, since on a small one a thorough search takes no noticeable time. */
  private static final int LEAST_STEPS = 20_000;

  /** Peeling costs about this many times as much for a node as for an edge. */
  private static final long UNITS_PER_NODE = 6;

  /** Peeling a dual network must also keep it connected. */
  private static final int DUAL_FACTOR = 3;

  /** Limits and seeds make for many more local optima, and peeling weighs more candidates. */
  private static final int CONSTRAINED_FACTOR = 2;

  /** Steps are spent a few at a time, and this many take well under a millisecond. */
  private static final int STEPS_BETWEEN_CHECKS = 1 << 14;

  /** A part of some steps, in whole numbers so that no rounding differs between machines. */
  public record Share(int numerator, int denominator) {
    public long of(long steps) {
      return steps * numerator / denominator;
    }
  }

  private long used;
  private long limit;
  private long nextCheck;

  public StepBudget(long limit) {
    this.limit = limit;
  }

  public static StepBudget unlimited() {
    return new StepBudget(Long.MAX_VALUE);
  }

  /** How many steps default effort may take: a multiple of the cost of one peeling. */
  public static long defaultSteps(Instance instance) {
    Graph dense = instance.dense();
    long units = dense.edgeCount() + UNITS_PER_NODE * dense.nodeCount();
    if (instance.oneSided() && instance.a().connected()) {
      units = DUAL_FACTOR * (units + instance.a().links().edgeCount());
    } else if (isConstrained(instance.a()) || isConstrained(instance.b())) {
      units *= CONSTRAINED_FACTOR;
    }
    return LEAST_STEPS + Math.min(STEPS_PER_UNIT * units, PLENTY + STEPS_PER_LARGE_UNIT * units);
  }

  private static boolean isConstrained(SideConstraints side) {
    return side.min() > 1 || side.max() < side.count() || side.seeds().length > 0;
  }

  public void spend(long steps) {
    used += steps;
    if (used >= nextCheck) {
      nextCheck = used + STEPS_BETWEEN_CHECKS;
      Interruption.check();
    }
  }

  /** Sets the limit to this many steps from now. */
  public void allow(long steps) {
    limit = used + steps;
  }

  /** Whether the limit is reached, so that all work that can be left out should be. */
  public boolean exhausted() {
    return used >= limit;
  }

  /** The step at which a task that may take this many should end. */
  public long deadline(long steps) {
    return Math.min(limit, used + steps);
  }

  public long used() {
    return used;
  }

  /** The steps that remain; negative if the last task overran. */
  public long left() {
    return limit - used;
  }
}
