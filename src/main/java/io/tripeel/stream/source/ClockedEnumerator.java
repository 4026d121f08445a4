package io.tripeel.stream.source;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.jspecify.annotations.Nullable;

/** The Kafka connector's enumerator, which also keeps the {@link FeedClock}. */
final class ClockedEnumerator
    implements SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long PROBE_EVERY_MILLIS = 200;

  /** What is known of one attempt of the readers. After a failure they read again from earlier. */
  private record Attempt(FeedClock clock, Map<Integer, PartitionProgress> progress) {}

  private record OffsetProbe(
      Attempt attempt,
      Map<Integer, PartitionProgress> progress,
      long time,
      Optional<TopicProbe.TopicOffsets> answer) {}

  private final SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> kafka;
  private final SplitEnumeratorContext<KafkaPartitionSplit> context;
  private final TopicProbe probe;
  private final EventTimeSettings settings;
  private volatile Attempt attempt;

  ClockedEnumerator(
      SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> kafka,
      SplitEnumeratorContext<KafkaPartitionSplit> context,
      TopicProbe probe,
      EventTimeSettings settings) {
    this.kafka = kafka;
    this.context = context;
    this.probe = probe;
    this.settings = settings;
    this.attempt = newAttempt(settings);
  }

  private static Attempt newAttempt(EventTimeSettings settings) {
    return new Attempt(new FeedClock(settings), new ConcurrentHashMap<>());
  }

  @Override
  public void start() {
    kafka.start();
    context.callAsync(
        this::probeOffsets,
        ClockedEnumerator::advanceClock,
        PROBE_EVERY_MILLIS,
        PROBE_EVERY_MILLIS);
  }

  /** Runs on a worker thread. Progress is copied first, so the broker's answer is the newer. */
  private OffsetProbe probeOffsets() {
    Attempt current = attempt;
    Map<Integer, PartitionProgress> progress = Map.copyOf(current.progress());
    return new OffsetProbe(current, progress, System.currentTimeMillis(), probe.ask(progress));
  }

  private static void advanceClock(OffsetProbe probed, @Nullable Throwable failure) {
    if (failure != null) {
      throw new IllegalStateException("cannot follow the topic's end offsets", failure);
    }
    FeedClock clock = probed.attempt().clock();
    TopicProbe.TopicOffsets answer = probed.answer().orElse(null);
    if (answer == null) {
      clock.unreachable();
    } else if (probed.progress().keySet().containsAll(answer.partitions())) {
      clock.advance(probed.progress().values(), answer.readToEnd(), probed.time());
    }
  }

  @Override
  public void handleSourceEvent(int subtask, SourceEvent event) {
    if (!(event instanceof ReaderProgressEvent report)) {
      kafka.handleSourceEvent(subtask, event);
    } else if (context.registeredReaders().containsKey(subtask)) {
      report
          .partitions()
          .forEach(progress -> attempt.progress().put(progress.partition(), progress));
      WatermarkEvent current = attempt.clock().current();
      if (!current.equals(report.known())) {
        context.sendEventToSourceReader(subtask, current);
      }
    }
  }

  /** Flink calls this for every reader that it resets, and the job's readers fail over together. */
  @Override
  public void addSplitsBack(List<KafkaPartitionSplit> splits, int subtask) {
    attempt = newAttempt(settings);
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
    try (probe) {
      kafka.close();
    }
  }
}
