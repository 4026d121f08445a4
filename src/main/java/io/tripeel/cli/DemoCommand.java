package io.tripeel.cli;

import io.tripeel.broker.EmbeddedBroker;
import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.Publisher;
import io.tripeel.broker.ResultReader;
import io.tripeel.broker.TopicAdmin;
import io.tripeel.broker.Topics;
import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.path.OutputFiles;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.result.Result;
import io.tripeel.result.format.ResultJson;
import io.tripeel.result.format.ResultWriter;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.live.StateDir;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.TimedMessage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Starts a broker, the job and the dashboard, plays two days of a synthetic city with planted flows, and prints them as they are found.",
    footer = "%nExample:%n  tripeel demo --no-dashboard --exit")
final class DemoCommand implements Callable<Integer> {
  private static final Duration POLL = Duration.ofMillis(200);

  /** Three hours of the city a second. */
  private static final double SPEED = 3 * 3600;

  @Option(names = "--no-dashboard", description = "Serves no page.")
  private boolean noDashboard;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The dashboard's port (default: any free one).")
  private int port;

  @Option(names = "--exit", description = "Ends after the feed instead of waiting for Ctrl-C.")
  private boolean exit;

  @Mixin private OutputFlags output;

  private final SyntheticCity city = SyntheticCity.demo();
  private final DemoScore score = new DemoScore(city);

  @Override
  public Integer call() throws Exception {
    StopSignal stop = StopSignal.install();
    Terminal.say("Starting Kafka and Flink for a synthetic city of taxi trips ...");
    try (ResultWriter results = output.open();
        TemporaryFolder scratch = new TemporaryFolder();
        EmbeddedBroker broker =
            EmbeddedBroker.start(scratch.path().resolve("kafka"), 0, Map.of())) {
      KafkaCluster cluster = new KafkaCluster(broker.address());
      try (TopicAdmin admin = new TopicAdmin(cluster)) {
        admin.create(Topics.DEFAULT);
      }
      try (DashboardCommand.Live page = noDashboard ? null : DashboardCommand.live(cluster, port)) {
        play(cluster, scratch, results, stop);
        OutputFiles.commit();
        if (!exit && !stop.requested()) {
          Terminal.say(
              "The feed has ended"
                  + (page == null ? "." : ". The dashboard stays up at " + page.dashboard().url())
                  + "\nCtrl-C stops.");
          stop.await();
        }
      }
      return 0;
    } finally {
      Terminal.progress("");
    }
  }

  /** Runs the job as {@code tripeel run} would, and prints its topics as {@code tail} would. */
  private void play(
      KafkaCluster cluster, TemporaryFolder scratch, ResultWriter results, StopSignal stop)
      throws Exception {
    String state = scratch.path().resolve("state").toString();
    RunCommand run =
        CommandLine.populateCommand(
            new RunCommand(), "--bootstrap-server=" + cluster, "--state-dir=" + state, "--idle=3s");
    FutureTask<Void> feed = new FutureTask<>(() -> publish(cluster));
    try (LocalJob job = run.start(Map.of("execution.checkpointing.interval", "1s"));
        ResultReader reader =
            ResultReader.open(cluster, List.of(Topics.SUBGRAPHS, Topics.ALERTS))) {
      new Thread(feed, "tripeel-demo-feed").start();
      while (score.windows() < city.hours()) {
        if (stop.requested()) {
          return;
        }
        if (feed.isDone()) {
          feed.get();
        }
        LocalJob.JobState status = job.status();
        if (status.failure().isPresent()) {
          throw new IllegalStateException("the job failed: " + status.failure().get());
        }
        Terminal.progress(score.windows() + " of " + city.hours() + " hours mined");
        print(reader, results);
      }
      // The last window's alerts may be in a transaction that only the stop commits.
      new StateDir(state).stop(job);
      reader.expectAllWritten();
      while (!reader.caughtUp() && !stop.requested()) {
        print(reader, results);
      }
      Terminal.progress("");
      Terminal.say(job.finish() + "\n" + score);
    } finally {
      feed.cancel(true);
    }
  }

  private Void publish(KafkaCluster cluster) throws InterruptedException {
    try (Publisher publisher = new Publisher(cluster, Topics.EVENTS, SPEED)) {
      for (TimedMessage message : city.messages()) {
        publisher.send(message.time(), message.json());
      }
    }
    return null;
  }

  private void print(ResultReader reader, ResultWriter results) {
    for (byte[] record : reader.poll(POLL)) {
      Result result = ResultJson.decode(record);
      score.add(result);
      Terminal.above(() -> results.write(result));
    }
  }
}
