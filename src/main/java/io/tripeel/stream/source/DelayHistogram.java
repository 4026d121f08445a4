package io.tripeel.stream.source;

import java.time.Duration;
import java.util.Arrays;

/**
 * How long events have been delayed, and from that how long windows should wait.
 *
 * <p>An event that is delayed by {@code d} misses a window that waits {@code w} only if it lies in
 * the window's last {@code d - w}. The expected loss is thus the mean of {@code (d - w) / window},
 * cut to between 0 and 1, and the lateness is the least {@code w} that keeps it under the target.
 */
final class DelayHistogram {
  /** A quarter of the 1% that is promised, which leaves room for drift and for longer delays. */
  private static final double TARGET_LOSS = 0.0025;

  /** Bucket 0 takes delays up to this, and each further one reaches a tenth further. */
  private static final long FIRST_BOUND = Duration.ofMinutes(1).toMillis();

  private static final double GROWTH = 1.1;

  /** Enough to reach {@link EventTimeSettings#MAX_DISORDER}. Part of the stored format. */
  static final int BUCKETS = 63;

  /** The weights are halved only while they add up to this, so that the tail keeps some events. */
  private static final double LEAST_WEIGHT = 4000;

  private static final long[] BOUNDS = new long[BUCKETS];

  static {
    Arrays.setAll(BOUNDS, bucket -> Math.round(FIRST_BOUND * Math.pow(GROWTH, bucket)));
  }

  private final double[] weights;

  /** Continues from what {@link #toArray} returned, or starts from an empty array. */
  DelayHistogram(double[] weights) {
    this.weights = Arrays.copyOf(weights, BUCKETS);
  }

  /** Counts a delay, unless it is so long that no lateness would wait for it. */
  void add(long delay) {
    if (delay <= FIRST_BOUND) {
      weights[0]++;
    } else if (delay <= EventTimeSettings.MAX_DISORDER) {
      int found = Arrays.binarySearch(BOUNDS, delay);
      weights[found < 0 ? -found - 1 : found]++;
    }
  }

  /** Halves the weight of the past. */
  void age() {
    if (total() >= LEAST_WEIGHT) {
      Arrays.setAll(weights, bucket -> weights[bucket] / 2);
    }
  }

  /** The wait that meets the target, within the limits of the settings. */
  long lateness(EventTimeSettings settings) {
    double allowed = TARGET_LOSS * total();
    int bucket = 0;
    while (loss(bucket, settings.windows().size()) > allowed) {
      bucket++;
    }
    return Math.max(settings.minLateness(), Math.min(settings.maxLateness(), BOUNDS[bucket]));
  }

  private double loss(int waited, long window) {
    double loss = 0;
    for (int bucket = waited + 1; bucket < BUCKETS; bucket++) {
      loss += weights[bucket] * Math.min(1, (double) (BOUNDS[bucket] - BOUNDS[waited]) / window);
    }
    return loss;
  }

  private double total() {
    return Arrays.stream(weights).sum();
  }

  double[] toArray() {
    return weights.clone();
  }
}
