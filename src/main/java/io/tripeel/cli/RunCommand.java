package io.tripeel.cli;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.TopicAdmin;
import io.tripeel.broker.Topics;
import io.tripeel.cli.option.JobFlags;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.option.OutputTopicFlags;
import io.tripeel.cli.path.Reads;
import io.tripeel.cli.path.Writes;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.live.LiveJob;
import io.tripeel.stream.live.StateDir;
import io.tripeel.stream.source.EventTimeSettings;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tripeel run}. */
@Command(
    description =
        "Runs the live job: events from Kafka, subgraphs and alerts to Kafka, exactly once. Ctrl-C stops it with a savepoint, and the next run goes on from there.",
    footer =
        "%nExample:%n  tripeel run --bootstrap-server localhost:9092 --window 15m --state-dir state")
public final class RunCommand implements Callable<Integer> {

  private static final Duration TICK = Duration.ofMillis(500);

  @Mixin private KafkaFlags kafka;

  @Option(
      names = "--topic",
      paramLabel = "T",
      description = "The events (default: ${DEFAULT-VALUE}).")
  private String topic = Topics.EVENTS;

  @Mixin private OutputTopicFlags outputs;

  @Reads(files = "{checkpoints/**,savepoints/**,job.properties}")
  @Writes(files = "{job.properties,set-aside/*/*/*.tsv}")
  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description =
          "Keeps checkpoints and savepoints; the job resumes from the latest (default: a folder for the topic in tripeel-state).")
  private @Nullable String stateDir;

  @Reads
  @Option(
      names = "--from-savepoint",
      paramLabel = "PATH",
      description = "Starts from this savepoint instead.")
  private @Nullable String savepoint;

  @Mixin private JobFlags job;

  private boolean onCluster;

  @Override
  public Integer call() throws Exception {
    StopSignal stop = StopSignal.install();
    Map<String, String> flink = flink();
    LiveJob.Kafka topics = connect();
    StateDir state = state(topics);
    Closeable lock = state.lock();
    try (lock;
        LocalJob running = prepare(topics, state).start(flink)) {
      Terminal.say(
          "Reading "
              + topic
              + " and writing "
              + outputs.subgraphs
              + " and "
              + outputs.alerts
              + ". Ctrl-C stops.");
      watch(running, stop);
      if (!running.awaitEnd(Duration.ZERO)) {
        stopWithSavepoint(running, state);
      }
      Terminal.say(running.finish().toString());
      return 0;
    }
  }

  /** Hands the job to the Flink cluster that called the program. */
  void submit() throws Exception {
    if (stateDir == null) {
      throw new BadInputException("on a cluster, give a --state-dir that every node can reach");
    }
    onCluster = true;
    Map<String, String> flink = flink();
    LiveJob.Kafka topics = connect();
    prepare(topics, state(topics)).submit(flink);
  }

  Map<String, String> flink() {
    return job.flink(kafka.config(), !onCluster);
  }

  /** Checks the broker and the events topic, and creates the other topics where missing. */
  LiveJob.Kafka connect() {
    if (job.windows().all()) {
      throw new BadInputException(
          "--window all would never close on a live feed; it is for replay");
    }
    if (job.idle.toMillis() < 1000) {
      throw new BadInputException("--idle must be at least 1s");
    }
    KafkaCluster cluster = kafka.connection();
    Topics topics = outputs.reading(topic);
    try (TopicAdmin admin = new TopicAdmin(cluster)) {
      String topicId = admin.require(topic);
      admin
          .create(topics.outputs())
          .forEach(name -> Terminal.say("Created the topic " + name + "."));
      int maxMessageBytes =
          topics.outputs().stream()
              .map(NewTopic::name)
              .mapToInt(admin::maxMessageBytes)
              .min()
              .orElseThrow();
      Map<String, String> settings = new HashMap<>(cluster.settings());
      settings.put("bootstrap.servers", cluster.bootstrapServers());
      Map<Channel, String> names =
          Map.of(
              Channel.SUBGRAPHS,
              topics.subgraphs(),
              Channel.ALERTS,
              topics.alerts(),
              Channel.REJECTED,
              topics.rejected());
      return new LiveJob.Kafka(settings, topic, topicId, names, maxMessageBytes);
    }
  }

  /** By default each topic has a folder, so a new broker or topic never meets old offsets. */
  StateDir state(LiveJob.Kafka topics) {
    return new StateDir(
        stateDir != null ? stateDir : "tripeel-state/" + topic + "-" + topics.topicId());
  }

  LiveJob prepare(LiveJob.Kafka topics, StateDir state) throws IOException {
    JobSettings settings = job.settings(state.setAside());
    EventTimeSettings timing =
        new EventTimeSettings(settings.windows(), job.lateness.toMillis(), job.idle.toMillis());
    LiveJob live = new LiveJob(settings, timing, topics, state, savepoint);
    String unless = onCluster ? ", unless Flink was given a savepoint." : ".";
    live.restored()
        .ifPresent(path -> Terminal.say("Resuming from " + StateDir.show(path) + unless));
    Terminal.say(settings.alerts().describe());
    return live;
  }

  private static void watch(LocalJob running, StopSignal stop)
      throws InterruptedException, ExecutionException {
    Optional<String> reported = Optional.empty();
    while (!stop.await(TICK) && !running.awaitEnd(Duration.ZERO)) {
      LocalJob.JobState status = running.status();
      if (status.failure().isPresent()
          && !status.failure().equals(reported)
          && !running.awaitEnd(TICK)) {
        reported = status.failure();
        Terminal.say("Restarting from the last checkpoint after a failure: " + reported.get());
      }
      Terminal.progress(status.running() ? status.counts().summary() : "Starting ...");
    }
    Terminal.progress("");
  }

  private static void stopWithSavepoint(LocalJob running, StateDir state)
      throws InterruptedException, IOException {
    Terminal.say("Stopping with a savepoint; Ctrl-C again stops at once.");
    try {
      Terminal.say("Saved " + state.stop(running) + ".");
    } catch (IllegalStateException e) {
      throw new IllegalStateException(
          "stopped without a savepoint ("
              + e.getMessage()
              + "); nothing is lost, the next run resumes from the last checkpoint",
          e);
    }
  }
}
