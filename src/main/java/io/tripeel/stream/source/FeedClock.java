package io.tripeel.stream.source;

import static io.tripeel.stream.source.ClockReading.UNKNOWN;
import static io.tripeel.stream.source.EventTimeSettings.CLOCK_SKEW;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;

/**
 * Decides how far event time has come in the whole feed.
 *
 * <p>The watermark follows the slowest partition that is not quiet, less its lateness, and never
 * passes what the votes of all partitions together support. A partition is quiet only when the
 * broker confirms it: all of it has been read, and no event has voted for the idle time. So
 * back-pressure, an outage or a backlog never looks quiet. Once every partition is quiet, the last
 * window closes too, unless the wall clock is still inside it.
 */
final class FeedClock {
  /** The votes that a feed needs before it is believed to be wholly ahead of the wall clock. */
  private static final int FUTURE_QUORUM = 20;

  /**
   * The feed's time.
   *
   * @param watermark the last millisecond that is closed
   * @param slowest the time of the slowest partition that is not quiet, or the greatest long
   * @param reach the latest time that the partitions' votes support, or {@link
   *     ClockReading#UNKNOWN}
   * @param doubted on a quiet feed, the latest date whose window stays open for want of votes
   */
  record FeedTime(long watermark, long slowest, long reach, long doubted) {
    static final FeedTime NONE = new FeedTime(Long.MIN_VALUE, UNKNOWN, UNKNOWN, UNKNOWN);
  }

  private final EventTimeSettings settings;

  /** Per partition, the wall-clock time since which it has had no event. */
  private final Map<TopicPartition, Long> silentSince = new HashMap<>();

  private final Map<TopicPartition, Long> events = new HashMap<>();
  private boolean allQuiet;
  private FeedTime time = FeedTime.NONE;

  FeedClock(EventTimeSettings settings) {
    this.settings = settings;
  }

  FeedTime time() {
    return time;
  }

  /** The broker did not answer. Producers were cut off too, so the silence starts over. */
  void unreachable() {
    silentSince.clear();
  }

  /**
   * Takes the broker's answer.
   *
   * @param progress of every partition, as reported before the broker was asked
   * @param unread the partitions in which the broker has more to read
   * @param now the wall clock when the broker was asked
   */
  void advance(Collection<PartitionProgress> progress, Set<TopicPartition> unread, long now) {
    List<ClockReading> active = active(progress, unread, now);
    List<ClockReading> clocks = progress.stream().map(PartitionProgress::clock).toList();
    long[] votes = merge(clocks, ClockReading::votes);
    boolean ahead =
        votes.length >= FUTURE_QUORUM
            && clocks.stream().anyMatch(ClockReading::known)
            && clocks.stream().allMatch(clock -> !clock.known() || clock.time() > now + CLOCK_SKEW);
    long horizon = ahead ? Long.MAX_VALUE : now + CLOCK_SKEW;
    long reach = reach(clocks, Arrays.stream(votes).filter(t -> t <= horizon).toArray(), horizon);
    long slowest = active.stream().mapToLong(ClockReading::time).min().orElse(Long.MAX_VALUE);
    long watermark = time.watermark();
    if (reach != UNKNOWN && slowest != UNKNOWN) {
      long present = ahead ? Long.MAX_VALUE : now;
      long passed =
          active.stream()
              .mapToLong(clock -> Math.min(clock.time(), reach) - clock.lateness())
              .min()
              .orElseGet(() -> Math.min(settings.lastEnd(reach), present - quietWait(clocks)));
      watermark = Math.max(watermark, settings.watermarkAt(passed));
    }
    long last = votes.length == 0 ? UNKNOWN : votes[votes.length - 1];
    boolean doubted = active.isEmpty() && last > Math.max(reach, watermark);
    time = new FeedTime(watermark, slowest, reach, doubted ? last : UNKNOWN);
  }

  /** The clocks of the partitions that are not quiet. */
  private List<ClockReading> active(
      Collection<PartitionProgress> progress, Set<TopicPartition> unread, long now) {
    for (PartitionProgress partition : progress) {
      Long before = events.put(partition.partition(), partition.position().events());
      if (before != null && before != partition.position().events()) {
        if (allQuiet) {
          silentSince.clear(); // The feed wakes, and its other partitions may be a moment behind.
        }
        silentSince.remove(partition.partition());
      }
    }
    progress.forEach(partition -> silentSince.putIfAbsent(partition.partition(), now));
    List<ClockReading> active =
        progress.stream()
            .filter(
                partition ->
                    now - silentSince.getOrDefault(partition.partition(), now) < settings.idle()
                        || unread.contains(partition.partition()))
            .map(PartitionProgress::clock)
            .toList();
    // Unread records end the quiet only once they turn out to be events.
    allQuiet =
        active.isEmpty()
            || (allQuiet
                && silentSince.values().stream().allMatch(since -> now - since >= settings.idle()));
    return active;
  }

  /**
   * The latest event that the votes support. The newest of a disorderly feed may have been voted
   * out, so recent events count too, as far as ordinary steps lead.
   */
  private long reach(List<ClockReading> clocks, long[] votes, long horizon) {
    JumpRule rule =
        new JumpRule(
            1,
            ClockReading.VOTES,
            max(clocks, ClockReading::pause),
            time.watermark(),
            settings.windows().size());
    int believed = rule.believed(votes);
    if (believed == 0) {
      return UNKNOWN;
    }
    double step =
        Math.max(
            (double) max(clocks, ClockReading::lateness),
            JumpRule.GAPS_PER_VOTE * rule.usualGap(votes, believed));
    LongStream recent = Arrays.stream(merge(clocks, ClockReading::recent));
    return JumpRule.follow(votes[believed - 1], recent.filter(t -> t <= horizon), step);
  }

  /** How long by the wall clock a quiet feed may still bring events of the past. */
  private static long quietWait(List<ClockReading> clocks) {
    return Math.max(
        max(clocks, ClockReading::lateness), max(clocks, ClockReading::publishingDelay));
  }

  private static long max(List<ClockReading> clocks, ToLongFunction<ClockReading> value) {
    return clocks.stream().mapToLong(value).max().orElse(0);
  }

  private static long[] merge(List<ClockReading> clocks, Function<ClockReading, long[]> times) {
    return clocks.stream().map(times).flatMapToLong(Arrays::stream).sorted().toArray();
  }
}
