package io.tripeel.mine.problem;

import java.util.concurrent.CancellationException;

/** Lets long loops end when their thread is interrupted, such as when a job is cancelled. */
public final class Interruption {
  private Interruption() {}

  /** Throws {@link CancellationException} if the thread is interrupted, and leaves it so. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("mining was interrupted");
    }
  }

  /** Checks at every 4096th step. */
  public static void check(int step) {
    if ((step & 4095) == 0) {
      check();
    }
  }
}
