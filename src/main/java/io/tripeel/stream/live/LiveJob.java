package io.tripeel.stream.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.source.EventSource;
import io.tripeel.stream.source.EventTimeSettings;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The job from a Kafka topic to Kafka topics, exactly once. */
public final class LiveJob {
  /**
   * The Kafka side of a job.
   *
   * @param settings for all of its clients, with {@code bootstrap.servers}
   * @param topicId Kafka's id of the events topic
   * @param outputs the topic of each channel
   * @param maxMessageBytes the largest message that all of them take
   */
  public record Kafka(
      Map<String, String> settings,
      String topic,
      String topicId,
      Map<Channel, String> outputs,
      int maxMessageBytes) {
    /** Leaves the settings out, so that no secret reaches a message. */
    @Override
    public String toString() {
      return topic;
    }
  }

  private final JobSettings settings;
  private final EventTimeSettings timing;
  private final Kafka kafka;
  private final StateDir state;
  private final Optional<String> restored;
  private final String name;

  /** Prepares a job that starts from the savepoint if one is given, else from its latest state. */
  public LiveJob(
      JobSettings settings,
      EventTimeSettings timing,
      Kafka kafka,
      StateDir state,
      @Nullable String savepoint)
      throws IOException {
    this.settings = settings;
    this.timing = timing;
    this.kafka = kafka;
    this.state = state;
    this.restored = savepoint == null ? state.latest() : Optional.of(StateDir.savepoint(savepoint));
    this.name =
        "tripeel-"
            + state.jobId(
                kafka.topic(), kafka.topicId(), savepoint == null && restored.isPresent());
  }

  /** The checkpoint or savepoint that the job starts from. */
  public Optional<String> restored() {
    return restored;
  }

  /** Starts the job in this process. {@code flink} holds the user's Flink settings. */
  public LocalJob start(Map<String, String> flink) throws Exception {
    return LocalJob.start(flinkSettings(flink), this::plan);
  }

  /**
   * Submits the job to the cluster that called the program, as under {@code flink run}. What that
   * cluster or its command line already sets, such as a savepoint, wins over Tripeel's defaults,
   * except in where checkpoints go and whether they stay: the next start must find them.
   */
  public void submit(Map<String, String> flink) throws Exception {
    Map<String, String> given =
        StreamExecutionEnvironment.getExecutionEnvironment().getConfiguration().toMap();
    Map<String, String> all = flinkSettings(Map.of());
    if (given.containsKey("execution.state-recovery.path")
        || given.containsKey("execution.savepoint.path")) {
      all.keySet().removeIf(key -> key.startsWith("execution.state-recovery."));
    }
    String forResuming = "execution\\.(state-recovery\\..*|checkpointing\\.(dir|externalized-.*))";
    all.keySet().removeIf(key -> given.containsKey(key) && !key.matches(forResuming));
    all.putAll(flink);
    StreamExecutionEnvironment environment =
        StreamExecutionEnvironment.getExecutionEnvironment(Configuration.fromMap(all));
    plan(environment);
    environment.execute();
  }

  Map<String, String> flinkSettings(Map<String, String> flink) {
    Map<String, String> all = HotSpotJob.flinkSettings();
    all.put("pipeline.name", "tripeel " + kafka.topic());
    all.put("execution.checkpointing.interval", "5s");
    all.put("execution.checkpointing.dir", state.checkpoints());
    all.put("execution.checkpointing.savepoint-dir", state.savepoints());
    all.put("execution.checkpointing.externalized-checkpoint-retention", "RETAIN_ON_CANCELLATION");
    all.put("restart-strategy.type", "exponential-delay");
    all.put("restart-strategy.exponential-delay.max-backoff", "30s");
    restored.ifPresent(
        path -> {
          all.put("execution.state-recovery.path", path);
          // Flink deletes a claimed checkpoint once it has a newer one. Savepoints are the user's.
          all.put(
              "execution.state-recovery.claim-mode",
              path.startsWith(state.checkpoints() + "/") ? "CLAIM" : "NO_CLAIM");
        });
    all.putAll(flink);
    return all;
  }

  private void plan(StreamExecutionEnvironment environment) {
    write(job().attach(read(environment, EventSource.MAX_LEAD)));
  }

  HotSpotJob job() {
    return new HotSpotJob(settings, kafka.topic(), kafka.maxMessageBytes());
  }

  DataStream<ParsedRecord> read(StreamExecutionEnvironment environment, long maxLead) {
    Map<String, String> consumer = new HashMap<>(kafka.settings());
    // Offsets are committed for lag monitors only; the job restores its own.
    consumer.putIfAbsent("group.id", name);
    consumer.putIfAbsent("client.id.prefix", name);
    EventSource source = new EventSource(consumer, kafka.topic(), settings.feed(), timing, maxLead);
    return environment
        .fromSource(source, WatermarkStrategy.noWatermarks(), "events", ParsedRecord.TYPE)
        .uid("events");
  }

  /** One writer, so that one transaction covers all three topics. */
  void write(DataStream<OutputRecord> records) {
    Properties producer = new Properties();
    // The connector's default of an hour is more than a broker's default maximum, which this is.
    producer.put("transaction.timeout.ms", "900000");
    producer.putAll(kafka.settings());
    records
        .sinkTo(
            KafkaSink.<OutputRecord>builder()
                .setKafkaProducerConfig(producer)
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(name)
                .setRecordSerializer(new ToTopic(new HashMap<>(kafka.outputs())))
                .build())
        .name("results")
        .uid("results")
        .setParallelism(1);
  }

  /**
   * Gives no timestamp: with the event time, retention would delete a backlog's results at once.
   */
  private record ToTopic(HashMap<Channel, String> topics)
      implements KafkaRecordSerializationSchema<OutputRecord> {
    @Override
    public ProducerRecord<byte[], byte[]> serialize(
        OutputRecord record, KafkaSinkContext context, Long timestamp) {
      return new ProducerRecord<>(
          topics.get(record.channel()), record.key().getBytes(UTF_8), record.value());
    }
  }
}
