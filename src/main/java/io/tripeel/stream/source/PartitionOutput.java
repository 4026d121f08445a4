package io.tripeel.stream.source;

import io.tripeel.feed.Event;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.MessageParser;
import io.tripeel.io.time.RepeatedHours.Twice;
import io.tripeel.stream.Caveat;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.source.topic.OffsetGaps;
import io.tripeel.stream.source.topic.TopicProbe.ReadPosition;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Parses one partition's messages, passes the records on, and keeps its clock and offsets. */
final class PartitionOutput implements SourceOutput<ConsumerRecord<byte[], byte[]>>, RecordSink {
  /** The reason under which offsets are counted that were gone before the job came to them. */
  static final String DELETED = "deleted from Kafka before it was read";

  private final TopicPartition partition;
  private final String source;
  private final MessageParser parser;
  private final Consumer<ParsedRecord> downstream;
  private final PartitionClock clock;
  private final OffsetGaps offsets;
  private final ReadAhead readAhead;
  private String topicIdentity;
  private @Nullable Twice unsettled;

  /** The wall clock as of the last report, which spares a system call for each record. */
  private long now = System.currentTimeMillis();

  // Of the message being parsed.
  private long offset;
  private long published;
  private byte @Nullable [] message;

  PartitionOutput(
      ClockedSplit split,
      MessageParser parser,
      EventTimeSettings settings,
      long maxLead,
      Consumer<ParsedRecord> downstream) {
    this.partition = split.getTopicPartition();
    this.source = split.splitId();
    this.offsets = new OffsetGaps(split.getStartingOffset(), split.gaps());
    this.clock = new PartitionClock(settings, split.clock());
    this.readAhead = new ReadAhead(settings, maxLead);
    this.topicIdentity = split.topicIdentity();
    this.parser = parser;
    this.downstream = downstream;
  }

  @Override
  public void collect(ConsumerRecord<byte[], byte[]> record) {
    offset = record.offset();
    offsets.read(offset);
    // The producer may have set the timestamp, by the same wrong clock as the event's time.
    published = record.timestamp() < 0 ? now : Math.min(record.timestamp(), now);
    message = record.value();
    parser.parse(
        record.topic(), message, record.timestamp() < 0 ? Event.NO_TIME : record.timestamp(), this);
  }

  @Override
  public void collect(ConsumerRecord<byte[], byte[]> record, long timestamp) {
    collect(record);
  }

  @Override
  public void used(Event event) {
    used(event, "");
  }

  @Override
  public void used(Event event, String id) {
    if (event.time() != Event.NO_TIME) {
      clock.observe(event.time(), published, now);
    }
    downstream.accept(ParsedRecord.used(event, id, source, offset, message));
  }

  @Override
  public void unsettled(Twice hour) {
    unsettled = hour;
    downstream.accept(ParsedRecord.of(Caveat.of(hour)));
  }

  @Override
  public void skipped(String reason) {
    downstream.accept(ParsedRecord.skipped(reason));
  }

  @Override
  public void rejected(Rejection why) {
    downstream.accept(ParsedRecord.rejected(why.at(source, offset)));
  }

  /** Takes the coordinator's latest message, and raises what this partition has run into. */
  void update(WatermarkEvent latest, ReaderWarnings warnings) {
    now = System.currentTimeMillis();
    clock.advance(latest.watermark());
    clock.takeWrongDate().ifPresent(date -> warnings.datedAhead(partition, date));
    if (unsettled != null) {
      warnings.unsettled(partition, unsettled);
      unsettled = null;
    }
    topicIdentity = latest.identities().getOrDefault(partition.topic(), topicIdentity);
    OffsetGaps.LogStart start = latest.logStarts().get(partition);
    long deleted = start == null ? 0 : offsets.settle(start);
    if (deleted > 0) {
      downstream.accept(ParsedRecord.skipped(DELETED, deleted));
      warnings.deleted(partition, deleted);
    }
  }

  PartitionProgress progress() {
    return new PartitionProgress(
        partition,
        new ReadPosition(offsets.next(), clock.events(), offsets.needsLogStart()),
        clock.read());
  }

  /** The state to store. Its offset is past deleted records, so that they are counted once. */
  ClockedSplit snapshot(long connectorOffset) {
    return new ClockedSplit(
        partition,
        Math.max(connectorOffset, offsets.next()),
        clock.state(),
        offsets.toArray(),
        topicIdentity);
  }

  boolean mustPause(long slowest) {
    return readAhead.mustPause(clock, slowest, now);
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
