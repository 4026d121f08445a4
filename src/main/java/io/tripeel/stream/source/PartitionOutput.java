package io.tripeel.stream.source;

import io.tripeel.feed.Event;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.MessageParser;
import io.tripeel.stream.ParsedRecord;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Parses one partition's messages, passes the records on and keeps the partition's clock. */
final class PartitionOutput implements SourceOutput<ConsumerRecord<byte[], byte[]>>, RecordSink {
  private final int partition;
  private final String source;
  private final MessageParser parser;
  private final long lateness;
  private final Consumer<ParsedRecord> downstream;
  private final PartitionClock clock;
  private final ReadAhead readAhead = new ReadAhead();

  /** The offset of the message being parsed, or else of the last one. */
  private long offset;

  private byte @Nullable [] message;
  private long events;
  private long now = System.currentTimeMillis();

  PartitionOutput(
      KafkaPartitionSplit split,
      MessageParser parser,
      long lateness,
      Consumer<ParsedRecord> downstream) {
    this.partition = split.getPartition();
    this.source = split.splitId();
    this.offset = split.getStartingOffset() - 1;
    this.clock = ClockedSplit.clockOf(split);
    this.parser = parser;
    this.lateness = lateness;
    this.downstream = downstream;
  }

  @Override
  public void collect(ConsumerRecord<byte[], byte[]> record) {
    offset = record.offset();
    message = record.value();
    parser.parse(message, this);
  }

  @Override
  public void collect(ConsumerRecord<byte[], byte[]> record, long timestamp) {
    collect(record);
  }

  @Override
  public void used(Event event) {
    if (event.time() != Event.NO_TIME && clock.observe(event.time(), lateness, now)) {
      events++;
    }
    downstream.accept(ParsedRecord.used(event, source, offset, message));
  }

  @Override
  public void skipped(String reason) {
    downstream.accept(ParsedRecord.skipped(reason));
  }

  @Override
  public void rejected(Rejection why) {
    downstream.accept(
        ParsedRecord.rejected(
            new Rejection(why.reason(), why.detail(), source, offset, why.text())));
  }

  PartitionClock clock() {
    return clock;
  }

  PartitionProgress progress() {
    now = System.currentTimeMillis();
    return new PartitionProgress(partition, offset + 1, events, clock.time(), clock.recent());
  }

  long leadOver(long horizon) {
    return readAhead.over(horizon, clock.time(), events);
  }

  @Override
  public void emitWatermark(Watermark watermark) {
    throw new UnsupportedOperationException("watermarks come from the coordinator");
  }

  @Override
  public void markIdle() {}

  @Override
  public void markActive() {}
}
