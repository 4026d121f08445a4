package io.tripeel.stream.live;

import io.tripeel.feed.schema.Role;
import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.Pace;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.history.Backfill;
import io.tripeel.stream.history.HistoryInput;
import io.tripeel.stream.sink.ResultSink;
import io.tripeel.stream.source.EventSource;
import io.tripeel.stream.source.EventTimeSettings;
import io.tripeel.stream.source.topic.StartPosition;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The job from a Kafka topic to Kafka topics, exactly once. */
public final class LiveJob {
  private final JobSettings settings;
  private final EventTimeSettings timing;
  private final JobTopics topics;
  private final StartPoint start;
  private final StartPosition position;
  private final Backfill history;

  /**
   * Describes a job, which begins with {@code history} and at {@code position} if it has no state
   * to start from.
   */
  public LiveJob(
      JobSettings settings,
      EventTimeSettings timing,
      JobTopics topics,
      StartPoint start,
      StartPosition position,
      Backfill history) {
    this.settings = settings;
    this.timing = timing;
    this.topics = topics;
    this.start = start;
    this.position = position;
    this.history = history;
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
    StateDir state = start.state();
    Map<String, String> all = HotSpotJob.flinkSettings();
    all.put("pipeline.name", "tripeel " + topics.inputs().name());
    all.put("execution.checkpointing.interval", "5s");
    all.put("execution.checkpointing.dir", state.checkpoints());
    all.put("execution.checkpointing.savepoint-dir", state.savepoints());
    all.put("execution.checkpointing.externalized-checkpoint-retention", "RETAIN_ON_CANCELLATION");
    all.put("restart-strategy.type", "exponential-delay");
    all.put("restart-strategy.exponential-delay.max-backoff", "30s");
    String path = start.restored().orElse(null);
    if (path != null) {
      // Flink deletes a claimed checkpoint once it has a newer one. Savepoints are the user's.
      boolean claim = path.startsWith(state.checkpoints() + "/");
      all.put("execution.state-recovery.path", path);
      all.put("execution.state-recovery.claim-mode", claim ? "CLAIM" : "NO_CLAIM");
    }
    if (settings.acceptChanges() && !settings.feed().names(Role.ID)) {
      // The ids that --dedupe stored have no operator to go to.
      all.put("execution.state-recovery.ignore-unclaimed-state", "true");
    }
    all.putAll(flink);
    return all;
  }

  private void plan(StreamExecutionEnvironment environment) {
    write(results(environment));
  }

  DataStream<OutputRecord> results(StreamExecutionEnvironment environment) {
    return job().attach(read(environment, EventSource.MAX_LEAD));
  }

  private HotSpotJob job() {
    return HotSpotJob.live(
        settings,
        timing.learnsLateness() ? Pace.LIVE_AHEAD : Pace.LIVE,
        topics.inputs().name(),
        topics.maxMessageBytes());
  }

  DataStream<ParsedRecord> read(StreamExecutionEnvironment environment, long maxLead) {
    Map<String, String> consumer = new HashMap<>(topics.cluster().settings());
    consumer.put("bootstrap.servers", topics.cluster().bootstrapServers());
    // Offsets are committed for lag monitors only; the job restores its own.
    consumer.putIfAbsent("group.id", start.jobId());
    consumer.putIfAbsent("client.id.prefix", start.jobId());
    EventSource source =
        new EventSource(consumer, topics.inputs(), position, settings.feed(), timing, maxLead);
    DataStream<ParsedRecord> records =
        environment
            .fromSource(source, WatermarkStrategy.noWatermarks(), "events", ParsedRecord.TYPE)
            .uid("events");
    return HotSpotJob.chain(
        records, "history", ParsedRecord.TYPE, new HistoryInput(history, settings.feed()));
  }

  void write(DataStream<OutputRecord> records) {
    String transactionalId = start.jobId() + "-results";
    ResultSink.attach(
            records, topics.cluster(), topics.names(), transactionalId, topics.maxMessageBytes())
        .transform(
            "watch", records.getType(), new TopicWatch(topics, start.state(), transactionalId))
        .uid("watch")
        .setParallelism(1)
        .setMaxParallelism(1);
  }
}
