package io.tripeel.mine.flow;

import io.tripeel.mine.problem.Interruption;

/** A number of steps, each about one visit to an edge, that an exact method may take. */
public final class Budget {
  private long left;

  public Budget(long steps) {
    left = steps;
  }

  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE);
  }

  /** Counts work that was done, and heeds an interruption. */
  public void spend(long steps) {
    Interruption.check();
    left -= steps;
  }

  public boolean exhausted() {
    return left < 0;
  }

  /** The steps that remain; negative once exhausted. */
  public long left() {
    return left;
  }
}
