package io.tripeel.stream.operator;

import io.tripeel.stream.Windows;
import java.time.Duration;

/** When the state of a silent scope is given up. */
final class Silence {
  private static final long HISTORY_KEPT = Duration.ofDays(90).toMillis();
  private static final long ROUNDING = Duration.ofDays(5).toMillis();

  private Silence() {}

  /**
   * A history is dropped after this much silence: 90 days, or eight windows if those are longer.
   */
  static long ofHistory(Windows windows) {
    return Math.max(HISTORY_KEPT, 8 * windows.size());
  }

  /** A time at which a silence has lasted long enough. Many windows share one, and so one timer. */
  static long over(long since, long length) {
    return since + length - Math.floorMod(since + length, ROUNDING) + ROUNDING;
  }
}
