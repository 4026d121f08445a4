package io.tripeel.stream.source;

import io.tripeel.stream.monitor.StatusText;
import io.tripeel.stream.source.FeedClock.FeedTime;
import io.tripeel.stream.source.topic.TopicProbe.TopicOffsets;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/**
 * Notices that the feed's time stands still although there is work, whatever the cause. There is
 * work if the broker has records in a partition whose reader does not move, or if other partitions
 * go on far beyond the slowest.
 */
final class StallCheck {
  /** Longer than a leader's election, a restart or the back-pressure of one large window. */
  private static final long LEAST_PATIENCE = Duration.ofMinutes(1).toMillis();

  /** A reader's offset, and since when it has stood there with records ahead. */
  private record Standstill(long offset, long since) {}

  private final long patience;
  private final long farAhead;
  private Map<TopicPartition, Standstill> standing = Map.of();
  private FeedTime moved = FeedTime.NONE;
  private long movedAt = Long.MAX_VALUE;

  /** Other partitions show that there is work once they have gone on by {@code farAhead}. */
  StallCheck(EventTimeSettings settings, long farAhead) {
    // A silent partition rightly holds time still for the idle time.
    this.patience = Math.max(LEAST_PATIENCE, 2 * settings.idle());
    this.farAhead = farAhead;
  }

  /** Starts the wait over, as after an outage, which has a warning of its own. */
  void reset() {
    movedAt = Long.MAX_VALUE;
  }

  /** Takes the broker's answer, and describes the stall if there is one. */
  Optional<String> check(
      Collection<PartitionProgress> progress, TopicOffsets offsets, FeedTime time, long now) {
    followReaders(progress, offsets, now);
    if (movedAt > now
        || time.watermark() != moved.watermark()
        || time.slowest() != moved.slowest()
        || (moved.reach() == ClockReading.UNKNOWN && time.reach() != ClockReading.UNKNOWN)) {
      moved = time;
      movedAt = now;
    }
    if (now - movedAt < patience) {
      return Optional.empty();
    }
    return unreadPartition(progress, offsets, now)
        .or(() -> frozenPartition(progress, time))
        .map(why -> "Event time has stood still for " + StatusText.duration(now - movedAt) + why);
  }

  private void followReaders(
      Collection<PartitionProgress> progress, TopicOffsets offsets, long now) {
    Map<TopicPartition, Standstill> found = new HashMap<>();
    offsets.partitions().forEach(partition -> found.put(partition, new Standstill(-1, now)));
    progress.forEach(
        read -> {
          if (offsets.unread().containsKey(read.partition())) {
            found.put(read.partition(), new Standstill(read.position().offset(), now));
          } else {
            found.remove(read.partition());
          }
        });
    found.replaceAll(
        (partition, latest) -> {
          Standstill before = standing.getOrDefault(partition, latest);
          return before.offset() == latest.offset() ? before : latest;
        });
    standing = found;
  }

  /**
   * Names the earliest of the partitions that stand still, since the others may be waiting for it.
   */
  private Optional<String> unreadPartition(
      Collection<PartitionProgress> progress, TopicOffsets offsets, long now) {
    Map<TopicPartition, Long> times = new HashMap<>();
    progress.forEach(read -> times.put(read.partition(), read.clock().time()));
    return standing.entrySet().stream()
        .filter(reader -> now - reader.getValue().since() >= patience)
        .map(Map.Entry::getKey)
        .min(Comparator.comparing(partition -> times.getOrDefault(partition, Long.MIN_VALUE)))
        .map(
            partition ->
                offsets.unread().containsKey(partition)
                    ? String.format(
                        Locale.ROOT,
                        ", and the %,d records that wait in %s are not being read",
                        offsets.unread().get(partition),
                        partition)
                    : ", and no reader has reported on " + partition);
  }

  private Optional<String> frozenPartition(Collection<PartitionProgress> progress, FeedTime time) {
    return progress.stream()
        .filter(read -> time.reach() > moved.reach() + farAhead)
        .filter(read -> read.clock().time() == time.slowest())
        .findFirst()
        .map(read -> ", because the dates in " + read.partition() + " do not advance");
  }
}
