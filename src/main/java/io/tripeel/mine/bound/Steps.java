package io.tripeel.mine.bound;

import io.tripeel.mine.problem.Interruption;

/**
 * Counts work, so that a budget gives the same answer on every machine. One step is about one visit
 * to an edge. Spending is also where an interrupted thread stops.
 */
public final class Steps {
  private long used;

  public void spend(long steps) {
    used += steps;
    Interruption.check();
  }

  public long used() {
    return used;
  }
}
