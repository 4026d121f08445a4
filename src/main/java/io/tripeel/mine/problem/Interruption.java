package io.tripeel.mine.problem;

import java.util.concurrent.CancellationException;

/** Lets long loops end when their thread is interrupted, such as when a job is cancelled. */
public final class Interruption {
  /** Tight loops check once in this many turns: at no cost to them, yet within milliseconds. */
  private static final int PERIOD = 1 << 12;

  private Interruption() {}

  /** Throws {@link CancellationException} if the thread is interrupted, and leaves it so. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("mining was interrupted");
    }
  }

  /** Checks now and then, for a loop that counts its turns. */
  public static void check(int step) {
    if ((step & (PERIOD - 1)) == 0) {
      check();
    }
  }
}
