package io.tripeel.stream.source;

import io.tripeel.io.avro.WireFormat;
import io.tripeel.stream.monitor.Trouble;
import io.tripeel.stream.monitor.TroubleFlag;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Holds a message back, and reads no further, until its schema has come from the registry.
 *
 * <p>It never blocks the task's thread, so checkpoints, savepoints and cancelling go on during an
 * outage. The connector has already counted a held message as read, so a snapshot sets its
 * partition back to it.
 */
@SuppressWarnings("try") // Flink's close() may throw anything, and only Flink calls it.
final class SchemaAwaitingReader
    implements SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> {
  static final Trouble REGISTRY_DOWN =
      Trouble.critical(
          "registry_down",
          "Check the schema registry, and kafka.schema.registry.url and its login in the config."
              + " Nothing is lost: reading goes on when it answers.");

  /** How often a waiting reader looks at why it waits. */
  private static final long LOOK_EVERY_MILLIS = 500;

  private record HeldMessage(
      String split, ConsumerRecord<byte[], byte[]> record, GatedOutput gate) {}

  private final SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka;
  private final WireFormat wire;
  private final TroubleFlag registryDown;

  /**
   * The connector emits one message a poll today; a queue keeps the order if it ever emits more.
   */
  private final Queue<HeldMessage> held = new ArrayDeque<>();

  private @Nullable GatedOutputs gated;

  /** Closing this reader closes {@code wire}. */
  SchemaAwaitingReader(
      SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka,
      WireFormat wire,
      MetricGroup metrics) {
    this.kafka = kafka;
    this.wire = wire;
    registryDown = TroubleFlag.register(metrics, REGISTRY_DOWN);
  }

  @Override
  public InputStatus pollNext(ReaderOutput<ConsumerRecord<byte[], byte[]>> output)
      throws Exception {
    HeldMessage first = held.peek();
    if (first == null) {
      if (gated == null || gated.outputs != output) {
        gated = new GatedOutputs(output);
      }
      InputStatus status = kafka.pollNext(gated);
      return held.isEmpty() ? status : InputStatus.NOTHING_AVAILABLE;
    } else if (!wire.ready(first.record.topic(), first.record.value()).isDone()) {
      registryDown.set(wire.outage());
      return InputStatus.NOTHING_AVAILABLE;
    }
    registryDown.clear();
    held.remove().gate.target.collect(first.record, first.record.timestamp());
    return InputStatus.MORE_AVAILABLE;
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    HeldMessage first = held.peek();
    if (first == null) {
      return kafka.isAvailable();
    }
    CompletableFuture<Void> look =
        new CompletableFuture<Void>()
            .completeOnTimeout(null, LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    // Unlike a dependent stage, anyOf leaves nothing behind on a future that stays open for hours.
    return CompletableFuture.anyOf(wire.ready(first.record.topic(), first.record.value()), look)
        .thenRun(() -> {});
  }

  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpoint) {
    return kafka.snapshotState(checkpoint).stream().map(this::beforeHeld).toList();
  }

  private KafkaPartitionSplit beforeHeld(KafkaPartitionSplit split) {
    return held.stream()
        .filter(message -> message.split.equals(split.splitId()))
        .findFirst()
        .map(
            message ->
                new KafkaPartitionSplit(
                    split.getTopicPartition(),
                    message.record.offset(),
                    split.getStoppingOffset().orElse(KafkaPartitionSplit.NO_STOPPING_OFFSET)))
        .orElse(split);
  }

  @Override
  public void start() {
    kafka.start();
  }

  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    kafka.addSplits(splits);
  }

  @Override
  public void pauseOrResumeSplits(Collection<String> pause, Collection<String> resume) {
    kafka.pauseOrResumeSplits(pause, resume);
  }

  @Override
  public void handleSourceEvents(SourceEvent event) {
    kafka.handleSourceEvents(event);
  }

  @Override
  public void notifyNoMoreSplits() {
    kafka.notifyNoMoreSplits();
  }

  /** The offsets that the group shows must not pass a held message either. */
  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    if (held.isEmpty()) {
      kafka.notifyCheckpointComplete(checkpoint);
    }
  }

  @Override
  public void close() throws Exception {
    try (wire) {
      kafka.close();
    }
  }

  /** One split's output, behind the gate. */
  private class GatedOutput implements SourceOutput<ConsumerRecord<byte[], byte[]>> {
    private final String split;
    private final SourceOutput<ConsumerRecord<byte[], byte[]>> target;

    GatedOutput(String split, SourceOutput<ConsumerRecord<byte[], byte[]>> target) {
      this.split = split;
      this.target = target;
    }

    @Override
    public void collect(ConsumerRecord<byte[], byte[]> record) {
      collect(record, record.timestamp());
    }

    @Override
    public void collect(ConsumerRecord<byte[], byte[]> record, long timestamp) {
      if (held.isEmpty() && wire.ready(record.topic(), record.value()).isDone()) {
        target.collect(record, timestamp);
      } else {
        held.add(new HeldMessage(split, record, this));
      }
    }

    @Override
    public void emitWatermark(Watermark watermark) {
      target.emitWatermark(watermark);
    }

    @Override
    public void markIdle() {
      target.markIdle();
    }

    @Override
    public void markActive() {
      target.markActive();
    }
  }

  /** Gives the connector a gated output for each split. */
  private final class GatedOutputs extends GatedOutput
      implements ReaderOutput<ConsumerRecord<byte[], byte[]>> {
    private final ReaderOutput<ConsumerRecord<byte[], byte[]>> outputs;

    GatedOutputs(ReaderOutput<ConsumerRecord<byte[], byte[]>> outputs) {
      super("", outputs);
      this.outputs = outputs;
    }

    @Override
    public SourceOutput<ConsumerRecord<byte[], byte[]>> createOutputForSplit(String split) {
      return new GatedOutput(split, outputs.createOutputForSplit(split));
    }

    @Override
    public void releaseOutputForSplit(String split) {
      outputs.releaseOutputForSplit(split);
    }
  }
}
