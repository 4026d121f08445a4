package io.tripeel.stream.source;

import io.tripeel.stream.Windows;
import io.tripeel.stream.source.FeedClock.FeedTime;
import io.tripeel.stream.source.topic.TopicProbe.ReadPosition;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * The job's clocks without Flink or Kafka, on a wall clock that the test turns. The watermark moves
 * after every event, which is the worst case for late ones.
 */
final class SimulatedFeed {
  static final long SECOND = 1000;
  static final long MINUTE = 60 * SECOND;
  static final long HOUR = 60 * MINUTE;
  static final long DAY = 24 * HOUR;
  static final long IDLE = 20 * SECOND;
  static final long TODAY = Instant.parse("2026-03-02T00:00:00Z").toEpochMilli();
  static final long PAST = TODAY - 1000 * DAY;
  static final Windows HOURLY = Windows.of(Duration.ofHours(1), Duration.ofHours(1));
  static final EventTimeSettings AUTO = EventTimeSettings.auto(HOURLY, 0, IDLE);
  static final EventTimeSettings FIXED = new EventTimeSettings(HOURLY, MINUTE, IDLE);

  /** The partitions in which the broker has more to read. */
  final Set<Integer> unread = new HashSet<>();

  final List<PartitionClock> partitions = new ArrayList<>();
  FeedClock clock;
  long now;
  long late;

  private final EventTimeSettings settings;
  private int sent;

  SimulatedFeed(EventTimeSettings settings, int partitionCount, long now) {
    this.settings = settings;
    this.now = now;
    for (int i = 0; i < partitionCount; i++) {
      partitions.add(new PartitionClock(settings, ClockState.NEW));
    }
    clock = new FeedClock(settings);
    probe();
  }

  /** Sends an event to the partitions in turn, and returns whether it was late. */
  boolean send(long time) {
    return send(sent++ % partitions.size(), time);
  }

  boolean send(int partition, long time) {
    boolean isLate = settings.isLate(time, watermark());
    late += isLate ? 1 : 0;
    partitions.get(partition).observe(time, now, now);
    probe();
    return isLate;
  }

  /** Sends events evenly from one time to another, all at once by the wall clock. */
  void play(int count, long from, long to) {
    for (int i = 0; i < count; i++) {
      send(from + (to - from) * i / count);
    }
  }

  /** Sends events as they happen, for a while. */
  void live(long duration, long gap) {
    for (long end = now + duration; now < end; waitUntil(now + gap)) {
      send(now);
    }
  }

  void waitUntil(long time) {
    now = Math.max(now, time);
    probe();
  }

  void fallQuiet() {
    waitUntil(now + IDLE);
  }

  /** Starts again from the state of a checkpoint. */
  void restart() {
    partitions.replaceAll(partition -> new PartitionClock(settings, partition.state()));
    clock = new FeedClock(settings);
    probe();
  }

  List<PartitionProgress> progress() {
    List<PartitionProgress> progress = new ArrayList<>();
    for (PartitionClock partition : partitions) {
      progress.add(
          new PartitionProgress(
              new TopicPartition("events", progress.size()),
              new ReadPosition(0, partition.events(), false),
              partition.read()));
    }
    return progress;
  }

  private void probe() {
    List<PartitionProgress> progress = progress();
    Set<TopicPartition> readToEnd = new HashSet<>();
    progress.forEach(partition -> readToEnd.add(partition.partition()));
    readToEnd.removeIf(partition -> unread.contains(partition.partition()));
    clock.advance(progress, readToEnd, now);
    partitions.forEach(partition -> partition.advance(watermark()));
  }

  FeedTime time() {
    return clock.time();
  }

  long watermark() {
    return time().watermark();
  }

  /** The time up to which all is closed; the least long if nothing is. */
  long closed() {
    return watermark() == Long.MIN_VALUE ? Long.MIN_VALUE : watermark() + 1;
  }
}
