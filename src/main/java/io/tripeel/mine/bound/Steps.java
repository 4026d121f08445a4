package io.tripeel.mine.bound;

import io.tripeel.mine.problem.Interruption;

/**
 * Counts work, so that a budget gives the same answer on every machine. One step is about one visit
 * to an edge. Spending is also where an interrupted thread stops.
 */
public final class Steps {
  private long used;
  private long limit;

  public void spend(long steps) {
    used += steps;
    Interruption.check();
  }

  /** Raises the limit, which starts at 0. */
  public void allow(long steps) {
    limit += steps;
  }

  /** Whether the limit is reached, so that all work that can be left out should be. */
  public boolean overdue() {
    return used >= limit;
  }

  /** The step at which a task that may take this many should end. */
  public long deadline(long steps) {
    return Math.min(limit, used + steps);
  }

  public long used() {
    return used;
  }
}
