package io.tripeel.stream.source;

import io.tripeel.feed.reader.MessageParser;
import io.tripeel.stream.ParsedRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
  private static final long REPORT_EVERY_MILLIS = 100;

  private final SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka;
  private final SourceReaderContext context;
  private final MessageParser parser;
  private final EventTimeSettings settings;
  private final long maxLead;
  private final Map<String, PartitionOutput> partitions = new HashMap<>();
  private final Set<String> paused = new HashSet<>();
  private final ByPartition byPartition = new ByPartition();
  private WatermarkEvent decided = WatermarkEvent.NONE;
  private long watermark = Long.MIN_VALUE;
  private CompletableFuture<Void> reportDue = CompletableFuture.completedFuture(null);
  private @Nullable ReaderOutput<ParsedRecord> output;

  ClockedReader(
      SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka,
      SourceReaderContext context,
      MessageParser parser,
      EventTimeSettings settings,
      long maxLead) {
    this.kafka = kafka;
    this.context = context;
    this.parser = parser;
    this.settings = settings;
    this.maxLead = maxLead;
  }

  @Override
  public InputStatus pollNext(ReaderOutput<ParsedRecord> output) throws Exception {
    this.output = output;
    if (reportDue.isDone()) {
      if (decided.watermark() > watermark) {
        watermark = decided.watermark();
        output.emitWatermark(new Watermark(watermark));
      }
      holdBackLeaders();
      context.sendSourceEventToCoordinator(
          new ReaderProgressEvent(
              partitions.values().stream().map(PartitionOutput::progress).toList(), decided));
      reportDue =
          new CompletableFuture<Void>()
              .completeOnTimeout(null, REPORT_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }
    return kafka.pollNext(byPartition);
  }

  private void holdBackLeaders() {
    long slowest = decided.slowest();
    long horizon = slowest == Long.MAX_VALUE ? slowest : slowest + settings.windows().slide();
    List<String> pause = new ArrayList<>();
    List<String> resume = new ArrayList<>();
    partitions.forEach(
        (id, partition) -> {
          if (partition.leadOver(horizon) > maxLead) {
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
    for (KafkaPartitionSplit split : splits) {
      partitions.put(
          split.splitId(),
          new PartitionOutput(
              split,
              parser,
              settings.lateness(),
              record -> Objects.requireNonNull(output).collect(record)));
    }
    kafka.addSplits(splits);
  }

  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpoint) {
    List<KafkaPartitionSplit> splits = new ArrayList<>();
    for (KafkaPartitionSplit split : kafka.snapshotState(checkpoint)) {
      splits.add(
          new ClockedSplit(split, byPartition.createOutputForSplit(split.splitId()).clock()));
    }
    return splits;
  }

  @Override
  public void start() {
    context.metricGroup().gauge("pausedPartitions", paused::size);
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
