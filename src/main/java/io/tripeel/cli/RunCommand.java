package io.tripeel.cli;

import io.tripeel.cli.option.JobFlags;
import io.tripeel.cli.option.JobNameFlag;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.option.MonitorFlags;
import io.tripeel.cli.option.OutputTopicFlags;
import io.tripeel.cli.option.SourceFlags;
import io.tripeel.cli.path.Reads;
import io.tripeel.cli.path.Writes;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.history.Backfill;
import io.tripeel.stream.history.CutOver;
import io.tripeel.stream.history.TopicStart;
import io.tripeel.stream.live.JobTopics;
import io.tripeel.stream.live.LiveJob;
import io.tripeel.stream.live.StartPoint;
import io.tripeel.stream.live.StateDir;
import io.tripeel.stream.monitor.JobMonitor;
import io.tripeel.stream.source.EventTimeSettings;
import io.tripeel.stream.source.topic.StartPosition;
import io.tripeel.stream.source.topic.TopicSelection;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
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

  @Mixin private SourceFlags source;
  @Mixin private OutputTopicFlags outputs;

  @Reads(files = "{checkpoints/**,savepoints/**,job.properties}")
  @Writes(
      files =
          "{job.properties,job.properties.new,rules.last-good.yaml,rules.last-good.yaml.new,set-aside/*/*/*.tsv}")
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

  private enum Resume {
    ALWAYS,
    NEVER
  }

  @Option(
      names = "--resume",
      paramLabel = "WHEN",
      description =
          "always (the default) or never: whether to start from the state folder's latest state. With never, Flink or its Kubernetes operator decides.")
  private Resume resume = Resume.ALWAYS;

  @Reads
  @Option(
      names = "--history",
      paramLabel = "FILE",
      description =
          "A job without state first learns from these files of past events, and publishes nothing about their time; repeatable.")
  private List<String> history = new ArrayList<>();

  @Mixin private JobNameFlag name;
  @Mixin private JobFlags job;
  @Mixin private MonitorFlags monitoring;

  private boolean onCluster;

  @Override
  public Integer call() throws Exception {
    StopSignal stop = StopSignal.install();
    Map<String, String> flink = flink();
    JobTopics topics = topics();
    StateDir state = state(topics);
    Closeable lock = state.lock();
    try (lock;
        JobMonitor monitor = monitoring.start(state.localFolder(), flink);
        LocalJob running = prepare(topics, state).start(monitor.attach(flink))) {
      Terminal.say(
          "Reading "
              + topics.inputs()
              + " and writing "
              + outputs.subgraphs
              + " and "
              + outputs.alerts
              + ". Ctrl-C stops.");
      watch(running, monitor, stop);
      if (!running.awaitEnd(Duration.ZERO)) {
        stopWithSavepoint(running, state);
      }
      Terminal.say(running.finish().toString());
      return 0;
    }
  }

  /** Starts the job for a caller that owns the state folder, and adds these Flink settings. */
  LocalJob start(Map<String, String> moreFlink) throws Exception {
    Map<String, String> flink = flink();
    flink.putAll(moreFlink);
    JobTopics topics = topics();
    return prepare(topics, state(topics)).start(flink);
  }

  /** Hands the job to the Flink cluster that called the program. */
  void submit() throws Exception {
    if (stateDir == null) {
      throw new BadInputException("on a cluster, give a --state-dir that every node can reach");
    }
    onCluster = true;
    monitoring.onCluster();
    Map<String, String> flink = flink();
    JobTopics topics = topics();
    prepare(topics, state(topics)).submit(flink);
  }

  private Map<String, String> flink() {
    return job.flink(kafka.config(), !onCluster);
  }

  /** Checks the broker and the input topics, and creates the other topics where missing. */
  private JobTopics topics() {
    if (job.windows().all()) {
      throw new BadInputException(
          "--window all would never close on a live feed; it is for replay");
    }
    TopicSelection inputs = source.topics(outputs.all());
    return JobTopics.prepare(
        kafka.connection(),
        inputs,
        outputs.reading(inputs.name()),
        created -> Terminal.say("Created the topic " + created + "."));
  }

  private StateDir state(JobTopics topics) throws IOException {
    return stateDir != null ? new StateDir(stateDir) : StateDir.byDefault("tripeel-state", topics);
  }

  private LiveJob prepare(JobTopics topics, StateDir state) throws Exception {
    JobSettings settings = job.settings(state);
    if (!onCluster) {
      StateDir.requireFileSystem("--set-aside", settings.setAside());
    }
    EventTimeSettings timing = job.eventTime.settings(settings);
    StartPoint start =
        StartPoint.choose(state, topics, name.prefix(), savepoint, resume == Resume.ALWAYS);
    StartPosition position = source.start(topics.cluster().settings(), settings.feed().timeZone());
    String unless = onCluster ? ", unless Flink was given a savepoint." : ".";
    if (start.restored().isPresent()) {
      Terminal.say("Resuming from " + StateDir.show(start.restored().get()) + unless);
      start.doubt().ifPresent(Terminal::say);
    } else if (topics.hasResults() && !position.equals(StartPosition.LATEST)) {
      Terminal.say(
          "Warning: %s holds results already, and this job starts without state%s If they came from the same events, their windows will be published again. To go on where an earlier job stopped, give its --state-dir."
              .formatted(outputs.subgraphs, unless));
    }
    Terminal.say(settings.alerts().describe());
    job.notes(settings).forEach(Terminal::say);
    Backfill backfill =
        history.isEmpty() ? Backfill.NONE : backfill(settings, topics, start, position);
    return new LiveJob(settings, timing, topics, start, position, backfill);
  }

  private Backfill backfill(
      JobSettings settings, JobTopics topics, StartPoint start, StartPosition position)
      throws InterruptedException, ExecutionException {
    if (start.restored().isPresent()) {
      Terminal.say("The job has state, so --history is not read anew.");
      return Backfill.NONE;
    }
    List<String> missing = history.stream().filter(file -> !Files.exists(Path.of(file))).toList();
    if (onCluster && !missing.isEmpty()) {
      // The cluster may have state that this program is not told of.
      return Backfill.missing(missing);
    }
    Terminal.say("Reading the history, to find where it meets the topic.");
    return new CutOver(history, settings.feed(), Terminal::say)
        .meet(
            TopicStart.find(
                topics.cluster(), topics.inputIds().keySet(), position, settings.feed()),
            settings.windows().size());
  }

  private static void watch(LocalJob running, JobMonitor monitor, StopSignal stop)
      throws InterruptedException, ExecutionException {
    while (!stop.await(TICK) && !running.awaitEnd(Duration.ZERO)) {
      LocalJob.JobState status = running.status();
      monitor.update(status);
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
