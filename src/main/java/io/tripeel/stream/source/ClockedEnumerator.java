package io.tripeel.stream.source;

import io.tripeel.stream.monitor.UnreadGauge;
import io.tripeel.stream.source.topic.TopicProbe;
import io.tripeel.stream.source.topic.TopicProbe.ReadPosition;
import io.tripeel.stream.source.topic.TopicProbe.TopicOffsets;
import io.tripeel.stream.source.topic.TopicSelection;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The Kafka connector's enumerator, which also keeps the {@link FeedClock}. */
final class ClockedEnumerator
    implements SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> {
  /** Adds to the delay of every result, so it is short beside the checkpoint interval. */
  private static final long PROBE_EVERY_MILLIS = 200;

  private static final Duration IDENTITY_TIMEOUT = Duration.ofSeconds(2);

  /** What is known of one attempt of the readers. After a failure they read again from earlier. */
  private record Attempt(FeedClock clock, Map<TopicPartition, PartitionProgress> progress) {}

  private final SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> kafka;
  private final SplitEnumeratorContext<KafkaPartitionSplit> context;
  private final TopicProbe probe;
  private final Admin admin;
  private final EventTimeSettings settings;
  private final ClockWarnings warnings;
  private final UnreadGauge unread;

  /** Flink's own worker thread is blocked by the connector for a minute when Kafka is down. */
  private final ScheduledExecutorService prober =
      Executors.newSingleThreadScheduledExecutor(new ExecutorThreadFactory("tripeel-offset-probe"));

  private final Map<String, String> identities = new HashMap<>();
  private volatile Attempt attempt;
  private WatermarkEvent current = WatermarkEvent.NONE;

  ClockedEnumerator(
      SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> kafka,
      SplitEnumeratorContext<KafkaPartitionSplit> context,
      Map<String, String> kafkaSettings,
      TopicSelection topics,
      EventTimeSettings settings) {
    this.kafka = kafka;
    this.context = context;
    this.probe = new TopicProbe(kafkaSettings, topics);
    this.admin = Admin.create(new HashMap<String, Object>(kafkaSettings));
    this.settings = settings;
    this.warnings = new ClockWarnings(context.metricGroup(), settings);
    this.unread = UnreadGauge.register(context.metricGroup());
    this.attempt = newAttempt(settings);
  }

  private static Attempt newAttempt(EventTimeSettings settings) {
    return new Attempt(new FeedClock(settings), new ConcurrentHashMap<>());
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The probe hands its failures to the coordinator.
  public void start() {
    kafka.start();
    prober.scheduleWithFixedDelay(
        () -> context.runInCoordinatorThread(probeOffsets()),
        0,
        PROBE_EVERY_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  /**
   * Asks the broker, and returns what the coordinator's thread has to do about the answer. Progress
   * is copied first, so the broker's answer is the newer.
   */
  private Runnable probeOffsets() {
    Attempt probed = attempt;
    Map<TopicPartition, PartitionProgress> progress = new HashMap<>(probed.progress());
    Map<TopicPartition, ReadPosition> positions = new HashMap<>();
    progress.forEach((partition, read) -> positions.put(partition, read.position()));
    long now = System.currentTimeMillis();
    try {
      TopicOffsets offsets = probe.ask(positions);
      List<String> topics =
          offsets.partitions().stream().map(TopicPartition::topic).distinct().toList();
      Map<String, String> found = TopicIdentity.of(admin, topics, IDENTITY_TIMEOUT);
      progress.keySet().retainAll(offsets.partitions());
      return () -> {
        warnings.brokerAnswered();
        requireSameTopics(found);
        if (probed.equals(attempt)) {
          advance(progress.values(), offsets, now);
        }
      };
    } catch (KafkaException e) {
      return () -> {
        probed.clock().unreachable();
        warnings.brokerSilent(e, now);
      };
    } catch (RuntimeException e) {
      return () -> {
        throw new IllegalStateException("cannot follow the topic's end offsets", e);
      };
    }
  }

  /** Fails the job over, after which the readers start a new topic from its beginning. */
  private void requireSameTopics(Map<String, String> found) {
    found.forEach(
        (topic, identity) -> {
          String before = identities.putIfAbsent(topic, identity);
          if (before != null && TopicIdentity.recreated(before, identity)) {
            throw new IllegalStateException("the topic '" + topic + "' was deleted and made anew");
          }
        });
  }

  private void advance(Collection<PartitionProgress> progress, TopicOffsets offsets, long now) {
    FeedClock clock = attempt.clock();
    if (progress.size() == offsets.partitions().size()) {
      clock.advance(progress, offsets.unread().keySet(), now);
      warnings.check(progress, clock.time(), now);
      unread.set(offsets.unread().values().stream().mapToLong(Long::longValue).sum());
    }
    warnings.checkProgress(progress, offsets, clock.time(), now);
    current =
        new WatermarkEvent(
            clock.time().watermark(),
            clock.time().slowest(),
            offsets.logStarts(),
            Map.copyOf(identities));
  }

  @Override
  public void handleSourceEvent(int subtask, SourceEvent event) {
    if (!(event instanceof ReaderProgressEvent report)) {
      kafka.handleSourceEvent(subtask, event);
    } else if (context.registeredReaders().containsKey(subtask)) {
      report
          .partitions()
          .forEach(progress -> attempt.progress().put(progress.partition(), progress));
      if (!current.equals(report.known())) {
        context.sendEventToSourceReader(subtask, current);
      }
    }
  }

  /** Flink calls this for every reader that it resets, and the job's readers fail over together. */
  @Override
  public void addSplitsBack(List<KafkaPartitionSplit> splits, int subtask) {
    attempt = newAttempt(settings);
    current = WatermarkEvent.NONE;
    kafka.addSplitsBack(splits, subtask);
  }

  @Override
  public void handleSplitRequest(int subtask, @Nullable String host) {
    kafka.handleSplitRequest(subtask, host);
  }

  @Override
  public void addReader(int subtask) {
    kafka.addReader(subtask);
  }

  @Override
  public KafkaSourceEnumState snapshotState(long checkpoint) throws Exception {
    return kafka.snapshotState(checkpoint);
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    kafka.notifyCheckpointComplete(checkpoint);
  }

  @Override
  public void close() throws IOException {
    prober.shutdownNow();
    admin.close(Duration.ZERO);
    try (probe) {
      kafka.close();
    }
  }
}
