package io.tripeel.stream.source;

import io.tripeel.feed.reader.MessageParser;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.monitor.Notice;
import io.tripeel.stream.source.topic.TopicSelection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The Kafka connector's reader, which also parses, reports its progress to the coordinator, emits
 * the coordinator's watermark and pauses partitions that are far ahead of the others.
 */
@SuppressWarnings("try") // Flink's close() may throw anything, and only Flink calls it.
final class ClockedReader implements SourceReader<ParsedRecord, KafkaPartitionSplit> {
  /** Adds to the delay of every result, so it is short beside the checkpoint interval. */
  private static final long REPORT_EVERY_MILLIS = 100;

  private final SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka;
  private final SourceReaderContext context;
  private final TopicSelection topics;
  private final MessageParser parser;
  private final EventTimeSettings settings;
  private final long maxLead;
  private final Map<String, PartitionOutput> partitions = new HashMap<>();

  /** Restored splits, until the coordinator has said whether their topics were made anew. */
  private final List<ClockedSplit> unchecked = new ArrayList<>();

  private final ReaderWarnings warnings;
  private final Notice understanding = new Notice();
  private final Set<String> paused = new HashSet<>();
  private final ByPartition byPartition = new ByPartition();
  private WatermarkEvent decided = WatermarkEvent.NONE;
  private long watermark = Long.MIN_VALUE;
  private volatile long lateness;
  private CompletableFuture<Void> reportDue = CompletableFuture.completedFuture(null);
  private @Nullable ReaderOutput<ParsedRecord> output;

  ClockedReader(
      SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka,
      SourceReaderContext context,
      TopicSelection topics,
      MessageParser parser,
      EventTimeSettings settings,
      long maxLead) {
    this.kafka = kafka;
    this.context = context;
    this.topics = topics;
    this.parser = parser;
    this.settings = settings;
    this.maxLead = maxLead;
    this.warnings = new ReaderWarnings(context.metricGroup());
  }

  @Override
  public InputStatus pollNext(ReaderOutput<ParsedRecord> output) throws Exception {
    this.output = output;
    if (reportDue.isDone()) {
      if (decided.watermark() > watermark) {
        watermark = decided.watermark();
        output.emitWatermark(new Watermark(watermark));
      }
      startCheckedSplits();
      partitions.values().forEach(partition -> partition.update(decided, warnings));
      holdBackLeaders();
      report();
      reportDue =
          new CompletableFuture<Void>()
              .completeOnTimeout(null, REPORT_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }
    return kafka.pollNext(byPartition);
  }

  private void report() {
    List<PartitionProgress> progress =
        partitions.values().stream().map(PartitionOutput::progress).toList();
    lateness = progress.stream().mapToLong(p -> p.clock().lateness()).max().orElse(0);
    understanding.set(parser.understanding());
    context.sendSourceEventToCoordinator(new ReaderProgressEvent(progress, decided));
  }

  private void holdBackLeaders() {
    List<String> pause = new ArrayList<>();
    List<String> resume = new ArrayList<>();
    partitions.forEach(
        (id, partition) -> {
          if (partition.mustPause(decided.slowest())) {
            if (paused.add(id)) {
              pause.add(id);
            }
          } else if (paused.remove(id)) {
            resume.add(id);
          }
        });
    if (!pause.isEmpty() || !resume.isEmpty()) {
      kafka.pauseOrResumeSplits(pause, resume);
    }
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return CompletableFuture.anyOf(kafka.isAvailable(), reportDue).thenRun(() -> {});
  }

  @Override
  public void handleSourceEvents(SourceEvent event) {
    if (event instanceof WatermarkEvent latest) {
      decided = latest;
    } else {
      kafka.handleSourceEvents(event);
    }
  }

  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    splits.stream()
        .filter(split -> topics.has(split.getTopic()))
        .map(ClockedSplit::of)
        .forEach(unchecked::add);
    startCheckedSplits();
  }

  /** Starts each split whose offsets are known to belong to its topic as that is now. */
  private void startCheckedSplits() {
    List<KafkaPartitionSplit> started = new ArrayList<>();
    for (Iterator<ClockedSplit> waiting = unchecked.iterator(); waiting.hasNext(); ) {
      ClockedSplit split = waiting.next();
      String identity = decided.identities().get(split.getTopic());
      if (identity == null && !split.topicIdentity().isEmpty()) {
        continue;
      }
      waiting.remove();
      if (identity != null && TopicIdentity.recreated(split.topicIdentity(), identity)) {
        split = split.fromTheStart(identity);
      }
      partitions.put(
          split.splitId(), new PartitionOutput(split, parser, settings, maxLead, this::emit));
      started.add(split);
    }
    if (!started.isEmpty()) {
      kafka.addSplits(started);
    }
  }

  private void emit(ParsedRecord record) {
    Objects.requireNonNull(output).collect(record);
  }

  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpoint) {
    List<KafkaPartitionSplit> splits = new ArrayList<>(unchecked);
    for (KafkaPartitionSplit split : kafka.snapshotState(checkpoint)) {
      splits.add(
          byPartition.createOutputForSplit(split.splitId()).snapshot(split.getStartingOffset()));
    }
    return splits;
  }

  @Override
  public void start() {
    context.metricGroup().gauge("pausedPartitions", paused::size);
    context.metricGroup().gauge("latenessMillis", () -> lateness);
    context.metricGroup().gauge("feedNotice", understanding);
    kafka.start();
  }

  @Override
  public void notifyNoMoreSplits() {
    kafka.notifyNoMoreSplits();
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    kafka.notifyCheckpointComplete(checkpoint);
  }

  @Override
  public void close() throws Exception {
    kafka.close();
  }

  /** The connector's reader emits only through the outputs of its splits. */
  private final class ByPartition implements ReaderOutput<ConsumerRecord<byte[], byte[]>> {
    @Override
    public PartitionOutput createOutputForSplit(String id) {
      return Objects.requireNonNull(partitions.get(id), id);
    }

    @Override
    public void releaseOutputForSplit(String id) {}

    @Override
    public void collect(ConsumerRecord<byte[], byte[]> record) {
      throw new UnsupportedOperationException("a record without its split");
    }

    @Override
    public void collect(ConsumerRecord<byte[], byte[]> record, long timestamp) {
      collect(record);
    }

    @Override
    public void emitWatermark(Watermark mark) {
      throw new UnsupportedOperationException("watermarks come from the coordinator");
    }

    @Override
    public void markIdle() {}

    @Override
    public void markActive() {}
  }
}
