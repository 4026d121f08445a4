package io.tripeel.stream.source;

import io.tripeel.stream.Windows;
import io.tripeel.stream.source.FeedClock.FeedTime;
import io.tripeel.stream.source.topic.TopicProbe.ReadPosition;
import io.tripeel.stream.source.topic.TopicProbe.TopicOffsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * The job's clocks, read-ahead limits and stall check without Flink or Kafka, on a wall clock that
 * the test turns. The watermark moves after every event, which is the worst case for late ones.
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

  /** The partitions that are not read, and in which the broker has more. */
  final Set<Integer> unread = new HashSet<>();

  final List<PartitionClock> partitions = new ArrayList<>();
  FeedClock clock;
  long now;
  long late;

  /** What the stall check last found. */
  Optional<String> stall = Optional.empty();

  /** Each partition's events that are sent and not yet read, as their time and that of sending. */
  private final List<Queue<long[]>> waiting = new ArrayList<>();

  private final List<ReadAhead> limits = new ArrayList<>();
  private final long[] offsets;
  private final long maxLead;
  private final StallCheck stallCheck;
  private final EventTimeSettings settings;
  private int sent;

  SimulatedFeed(EventTimeSettings settings, int partitionCount, long now) {
    this(settings, partitionCount, now, EventSource.MAX_LEAD);
  }

  SimulatedFeed(EventTimeSettings settings, int partitionCount, long now, long maxLead) {
    this.settings = settings;
    this.now = now;
    this.maxLead = maxLead;
    offsets = new long[partitionCount];
    stallCheck = new StallCheck(settings, HOUR);
    for (int i = 0; i < partitionCount; i++) {
      partitions.add(new PartitionClock(settings, ClockState.NEW));
      limits.add(new ReadAhead(settings, maxLead));
      waiting.add(new ArrayDeque<>());
    }
    clock = new FeedClock(settings);
    probe();
  }

  /** Sends an event to the partitions in turn, and returns whether it was late. */
  boolean send(long time) {
    return send(sent++ % partitions.size(), time);
  }

  boolean send(int partition, long time) {
    long lateBefore = late;
    waiting.get(partition).add(new long[] {time, now});
    read();
    return late > lateBefore;
  }

  /** Reads the partitions in turn, until each is at its end or paused. */
  private void read() {
    for (boolean more = true; more; ) {
      more = false;
      for (int i = 0; i < partitions.size(); i++) {
        boolean paused = limits.get(i).mustPause(partitions.get(i), time().slowest(), now);
        if (!paused && !waiting.get(i).isEmpty() && !unread.contains(i)) {
          long[] event = waiting.get(i).remove();
          late += settings.isLate(event[0], watermark()) ? 1 : 0;
          partitions.get(i).observe(event[0], event[1], now);
          offsets[i]++;
          probe();
          more = true;
        }
      }
    }
  }

  /** The events that are sent and not yet read. */
  int lag() {
    return waiting.stream().mapToInt(Queue::size).sum();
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
    read();
  }

  void fallQuiet() {
    waitUntil(now + IDLE);
  }

  /** Starts again from the state of a checkpoint. */
  void restart() {
    partitions.replaceAll(partition -> new PartitionClock(settings, partition.state()));
    limits.replaceAll(limit -> new ReadAhead(settings, maxLead));
    clock = new FeedClock(settings);
    probe();
  }

  List<PartitionProgress> progress() {
    List<PartitionProgress> progress = new ArrayList<>();
    for (PartitionClock partition : partitions) {
      progress.add(
          new PartitionProgress(
              new TopicPartition("events", progress.size()),
              new ReadPosition(offsets[progress.size()], partition.events(), false),
              partition.read()));
    }
    return progress;
  }

  private void probe() {
    List<PartitionProgress> progress = progress();
    Set<TopicPartition> all = new HashSet<>();
    Map<TopicPartition, Long> ahead = new HashMap<>();
    for (int i = 0; i < progress.size(); i++) {
      all.add(progress.get(i).partition());
      if (unread.contains(i) || !waiting.get(i).isEmpty()) {
        ahead.put(progress.get(i).partition(), (long) waiting.get(i).size());
      }
    }
    clock.advance(progress, ahead.keySet(), now);
    stall = stallCheck.check(progress, new TopicOffsets(all, ahead, Map.of()), time(), now);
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
