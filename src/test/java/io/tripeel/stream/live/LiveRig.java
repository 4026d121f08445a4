package io.tripeel.stream.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.history.Backfill;
import io.tripeel.stream.monitor.TroubleFlag;
import io.tripeel.stream.source.EventSource;
import io.tripeel.stream.source.EventTimeSettings;
import io.tripeel.stream.source.topic.StartPosition;
import io.tripeel.stream.source.topic.TopicSelection;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** One live job's topics, state folder and settings, for a test to adjust and start. */
public final class LiveRig {
  static final Duration PATIENCE = Duration.ofMinutes(2);
  static final long NEVER = Duration.ofDays(1).toMillis();

  final Topics topics;
  final StateDir state;
  final Map<String, String> flink =
      new HashMap<>(
          Map.of("execution.checkpointing.interval", "300ms", "parallelism.default", "2"));
  final Map<String, String> kafka = new HashMap<>();
  JobSettings settings = Jobs.settings(Jobs.HOURLY);
  long lateness = 60_000;
  long idle = 2000;
  long maxLead = EventSource.MAX_LEAD;
  int maxMessageBytes = 1 << 20;
  String savepoint;
  StartPosition startFrom = StartPosition.EARLIEST;
  Backfill history = Backfill.NONE;

  /** If set, replaces {@link #lateness} and {@link #idle}. */
  EventTimeSettings eventTime;

  /** If set, is read in place of the rig's own topic. */
  TopicSelection inputs;

  /** The metrics of the job that was started last. */
  InMemoryReporter metrics;

  private final TestBroker broker;
  private final int partitions;

  LiveRig(TestBroker broker, Path folder, String name, int partitions) {
    this(broker, folder, name, partitions, name);
  }

  /** A job whose output topics have names that start with {@code outputs}. */
  LiveRig(TestBroker broker, Path folder, String name, int partitions, String outputs) {
    this.broker = broker;
    this.partitions = partitions;
    broker.topics(name, partitions);
    Topics written = broker.topics(outputs, partitions);
    this.topics = new Topics(name, written.subgraphs(), written.alerts(), written.rejected());
    this.state = new StateDir(folder.resolve(name + " state").toString());
  }

  static ConditionFactory await() {
    return Awaitility.await().atMost(PATIENCE).pollInterval(Duration.ofMillis(200));
  }

  /** Sends events to all partitions in turn. */
  void send(List<String> events) {
    broker.send(topics.events(), events, i -> i % partitions);
  }

  String jobId() throws IOException {
    return "tripeel-" + state.properties().jobId();
  }

  /** The state that the next start would resume from. */
  String latest() throws IOException {
    List<String> snapshots = state.snapshots(state.properties());
    return state.locate(snapshots.get(snapshots.size() - 1));
  }

  LiveJob job() throws IOException {
    KafkaCluster cluster = new KafkaCluster(broker.cluster().bootstrapServers(), kafka);
    TopicSelection read = inputs != null ? inputs : TopicSelection.of(List.of(topics.events()));
    JobTopics found = JobTopics.prepare(cluster, read, topics, created -> {});
    return new LiveJob(
        settings,
        eventTime != null ? eventTime : new EventTimeSettings(settings.windows(), lateness, idle),
        new JobTopics(cluster, read, topics, found.inputIds(), maxMessageBytes, found.hasResults()),
        StartPoint.choose(state, found, "tripeel", savepoint, true),
        startFrom,
        history);
  }

  private Map<String, String> withMetrics() {
    metrics = InMemoryReporter.create();
    return metrics.addToConfiguration(Configuration.fromMap(flink)).toMap();
  }

  LocalJob start() throws Exception {
    return job().start(withMetrics());
  }

  /** Starts the job's source and sink with something else between them. */
  LocalJob start(Function<DataStream<ParsedRecord>, DataStream<OutputRecord>> between)
      throws Exception {
    LiveJob job = job();
    return LocalJob.start(
        job.flinkSettings(withMetrics()),
        environment -> job.write(between.apply(job.read(environment, maxLead))));
  }

  /** Waits until the running job raises the trouble, and returns its cause. */
  String awaitTrouble(String name) {
    return await().until(() -> trouble(name), Optional::isPresent).orElseThrow();
  }

  Optional<String> trouble(String name) {
    return metrics.getMetricsByGroup().entrySet().stream()
        .filter(group -> group.getKey().getMetricIdentifier("").endsWith(".trouble." + name + "."))
        .flatMap(group -> group.getValue().values().stream())
        .flatMap(flag -> ((TroubleFlag) flag).cause().stream())
        .findFirst();
  }

  /** Waits for a complete checkpoint that began after the call. */
  public static void awaitCheckpoint(LocalJob job) throws Exception {
    long before = completedCheckpoints(job);
    await().until(() -> completedCheckpoints(job) >= before + 2);
  }

  private static long completedCheckpoints(LocalJob job) throws Exception {
    return job.graph().getCheckpointStatsSnapshot().getCounts().getNumberOfCompletedCheckpoints();
  }

  static void awaitRead(LocalJob job, long records) {
    await().until(() -> job.status().counts().read() == records);
  }

  /**
   * Waits for the records, stops the job, and checks that they are there once and nothing else.
   * Returns the savepoint.
   */
  String expect(LocalJob job, List<String> expected) throws Exception {
    assertThat(expected).isNotEmpty();
    await().until(() -> broker.results(topics).size() >= expected.size());
    String saved = state.stop(job);
    assertThat(broker.written(topics.subgraphs(), topics.alerts()).stream().sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());
    return saved;
  }
}
