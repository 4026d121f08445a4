package io.tripeel.stream.source;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.reader.MessageParser;
import io.tripeel.io.avro.WireFormat;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.source.topic.StartPosition;
import io.tripeel.stream.source.topic.TopicSelection;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.api.common.typeinfo.TypeHint;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Flink's Kafka source with parsing and Tripeel's event-time clock around it. */
public final class EventSource
    implements Source<ParsedRecord, KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long serialVersionUID = 1L;

  /** The most events that a partition reads ahead of the slowest one before it is paused. */
  public static final long MAX_LEAD = 500_000;

  private final KafkaSource<ConsumerRecord<byte[], byte[]>> kafka;
  private final HashMap<String, String> settings = new HashMap<>();
  private final TopicSelection topics;
  private final FeedOptions feed;
  private final EventTimeSettings timing;
  private final long maxLead;

  public EventSource(
      Map<String, String> kafkaSettings,
      TopicSelection topics,
      StartPosition start,
      FeedOptions feed,
      EventTimeSettings timing,
      long maxLead) {
    settings.put("isolation.level", "read_committed");
    settings.put("allow.auto.create.topics", "false");
    // Fewer hand-overs from the fetcher thread than with Kafka's default of 500.
    settings.put("max.poll.records", "2000");
    // Windows wait for a new partition until a reader has it.
    settings.put("partition.discovery.interval.ms", "10000");
    settings.putAll(kafkaSettings);
    new WireFormat(settings).close(); // Refuses a bad registry address before the job starts.
    Properties properties = new Properties();
    properties.putAll(settings);
    KafkaSourceBuilder<ConsumerRecord<byte[], byte[]>> builder =
        KafkaSource.<ConsumerRecord<byte[], byte[]>>builder()
            .setProperties(properties)
            .setStartingOffsets(start.initializer())
            .setDeserializer(new Unparsed());
    topics
        .pattern()
        .ifPresentOrElse(builder::setTopicPattern, () -> builder.setTopics(topics.named()));
    this.kafka = builder.build();
    this.topics = topics;
    this.feed = feed;
    this.timing = timing;
    this.maxLead = maxLead;
  }

  @Override
  public Boundedness getBoundedness() {
    return Boundedness.CONTINUOUS_UNBOUNDED;
  }

  @Override
  public SourceReader<ParsedRecord, KafkaPartitionSplit> createReader(SourceReaderContext context)
      throws Exception {
    WireFormat wire = new WireFormat(settings);
    return new ClockedReader(
        new SchemaAwaitingReader(kafka.createReader(context), wire, context.metricGroup()),
        context,
        topics,
        new MessageParser(feed, wire),
        timing,
        maxLead);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return new ClockedEnumerator(
        kafka.createEnumerator(context), context, settings, topics, timing);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws Exception {
    return new ClockedEnumerator(
        kafka.restoreEnumerator(context, state), context, settings, topics, timing);
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return new ClockedSplit.Serializer(kafka.getSplitSerializer());
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return kafka.getEnumeratorCheckpointSerializer();
  }

  /** Hands messages to {@link PartitionOutput} as they are; they never enter the job graph. */
  private static final class Unparsed
      implements KafkaRecordDeserializationSchema<ConsumerRecord<byte[], byte[]>> {
    private static final long serialVersionUID = 1L;

    @Override
    public void deserialize(
        ConsumerRecord<byte[], byte[]> record, Collector<ConsumerRecord<byte[], byte[]>> out) {
      out.collect(record);
    }

    @Override
    public TypeInformation<ConsumerRecord<byte[], byte[]>> getProducedType() {
      return new TypeHint<ConsumerRecord<byte[], byte[]>>() {}.getTypeInfo();
    }
  }
}
