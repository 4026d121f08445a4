package io.tripeel.stream.source;

import io.tripeel.stream.Windows;
import java.io.Serializable;
import java.time.Duration;

/**
 * When the live job closes windows. All times are in milliseconds.
 *
 * @param step the watermark also stops at multiples of this, for early alerts; 0 for never
 * @param minLateness the least that a window waits for events out of time order
 * @param maxLateness the most; between the two, each partition's disorder decides
 * @param idle how long a partition must be without events to count as quiet
 */
public record EventTimeSettings(
    Windows windows, long step, long minLateness, long maxLateness, long idle)
    implements Serializable {
  /** What a learnt lateness starts from: enough for the retries and batching of producers. */
  private static final long AUTO_MIN_LATENESS = Duration.ofMinutes(1).toMillis();

  /** Disorder beyond this is taken for a wrong clock, and no learnt lateness waits for it. */
  static final long MAX_DISORDER = Duration.ofHours(6).toMillis();

  /** How far a right clock may be ahead of this machine's. */
  static final long CLOCK_SKEW = Duration.ofMinutes(5).toMillis();

  /** Settings with a fixed lateness and without steps. */
  public EventTimeSettings(Windows windows, long lateness, long idle) {
    this(windows, 0, lateness, lateness, idle);
  }

  /** Settings with a lateness that is learnt from the feed. */
  public static EventTimeSettings auto(Windows windows, long step, long idle) {
    return new EventTimeSettings(windows, step, AUTO_MIN_LATENESS, MAX_DISORDER, idle);
  }

  public boolean learnsLateness() {
    return minLateness < maxLateness;
  }

  /** The watermark that follows from all events before {@code time} having come. */
  long watermarkAt(long time) {
    return windows.watermarkAt(time, step);
  }

  /** Whether all windows of an event have closed, whichever scope it is of. */
  boolean isLate(long time, long watermark) {
    return time <= watermark && lastEnd(time) - 1 <= watermark;
  }

  /** When the last window of any scope that holds the time ends. */
  long lastEnd(long time) {
    return windows.latest(own -> own.lastEnd(time));
  }
}
