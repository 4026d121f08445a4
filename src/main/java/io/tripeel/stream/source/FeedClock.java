package io.tripeel.stream.source;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Decides how far event time has come in the whole topic.
 *
 * <p>The watermark follows the slowest partition that is not quiet. A partition is quiet only when
 * the broker confirms it: all of it has been read, and it has had no event for the idle time. So
 * back-pressure, an outage or a backlog never looks quiet. Once every partition is quiet, the last
 * window closes too, unless the wall clock is still inside it.
 */
final class FeedClock {
  /** A feed further ahead of the wall clock than this is not live; it is synthetic or shifted. */
  private static final long CLOCK_SKEW = Duration.ofMinutes(5).toMillis();

  private final EventTimeSettings settings;

  /** Per partition, the wall-clock time since which it has had no event. */
  private final Map<Integer, Long> silentSince = new HashMap<>();

  private final Map<Integer, Long> events = new HashMap<>();
  private boolean allQuiet;
  private WatermarkEvent current = WatermarkEvent.NONE;

  FeedClock(EventTimeSettings settings) {
    this.settings = settings;
  }

  WatermarkEvent current() {
    return current;
  }

  /** The broker did not answer. Producers were cut off too, so the silence starts over. */
  void unreachable() {
    silentSince.clear();
  }

  /**
   * Takes the broker's answer.
   *
   * @param progress of every partition, as reported before the broker was asked
   * @param readToEnd the partitions in which the broker has nothing more to read
   * @param now the wall clock when the broker was asked
   */
  void advance(Collection<PartitionProgress> progress, Set<Integer> readToEnd, long now) {
    for (PartitionProgress partition : progress) {
      Long before = events.put(partition.partition(), partition.events());
      if (before != null && before != partition.events()) {
        if (allQuiet) {
          silentSince.clear(); // The feed wakes, and its other partitions may be a moment behind.
        }
        silentSince.remove(partition.partition());
      }
    }
    long slowest = Long.MAX_VALUE;
    for (PartitionProgress partition : progress) {
      long silent = now - silentSince.computeIfAbsent(partition.partition(), unused -> now);
      if (silent < settings.idle() || !readToEnd.contains(partition.partition())) {
        slowest = Math.min(slowest, partition.time());
      }
    }
    boolean quiet = slowest == Long.MAX_VALUE;
    // Unread records end the quiet only once they turn out to be events.
    allQuiet =
        quiet
            || (allQuiet
                && silentSince.values().stream().allMatch(since -> now - since >= settings.idle()));
    long horizon = isAheadOfTheWallClock(progress, now) ? Long.MAX_VALUE : now + CLOCK_SKEW;
    long passed = PartitionClock.UNKNOWN;
    if (quiet) {
      passed = quietTime(progress, horizon, now);
    } else if (slowest != PartitionClock.UNKNOWN) {
      passed = (slowest > horizon ? now : slowest) - settings.lateness();
    }
    long watermark =
        passed == PartitionClock.UNKNOWN
            ? passed
            : settings.windows().firstEnd(passed) - settings.windows().slide() - 1;
    current = new WatermarkEvent(Math.max(watermark, current.watermark()), slowest);
  }

  /** Dates in the future are believed only if every partition that has a time has reached them. */
  private static boolean isAheadOfTheWallClock(Collection<PartitionProgress> progress, long now) {
    return progress.stream()
            .mapToLong(PartitionProgress::time)
            .filter(time -> time != PartitionClock.UNKNOWN)
            .min()
            .orElse(now)
        > now + CLOCK_SKEW;
  }

  /**
   * The time before which a quiet feed will bring nothing more, going by times up to the horizon.
   */
  private long quietTime(Collection<PartitionProgress> progress, long horizon, long now) {
    long[] recent =
        progress.stream()
            .flatMapToLong(p -> Arrays.stream(p.recent()))
            .filter(time -> time <= horizon)
            .sorted()
            .toArray();
    long last =
        recent.length == 0
            ? PartitionClock.UNKNOWN
            : recent[Math.max(0, recent.length - PartitionClock.WITNESSES)];
    for (PartitionProgress partition : progress) {
      last = partition.time() <= horizon ? Math.max(last, partition.time()) : last;
    }
    if (last == PartitionClock.UNKNOWN) {
      return last;
    }
    for (long time : recent) {
      if (time > last && time - last <= PartitionClock.LONGEST_GAP) {
        last = time;
      }
    }
    long end = settings.windows().lastEnd(last);
    return horizon == Long.MAX_VALUE ? end : Math.min(end, now - settings.lateness());
  }
}
