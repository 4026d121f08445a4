package io.tripeel.cli;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.ResultReader;
import io.tripeel.broker.Topics;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.option.OutputTopicFlags;
import io.tripeel.cli.path.Reads;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.dashboard.Dashboard;
import io.tripeel.dashboard.ResultFile;
import io.tripeel.dashboard.ResultStore;
import io.tripeel.dashboard.TopicFollower;
import io.tripeel.graph.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Serves a page that shows windows, alerts and groups, live or from a file.",
    footer =
        "%nExamples:%n  tripeel dashboard --bootstrap-server localhost:9092"
            + "%n  tripeel replay trips.csv --out results.jsonl"
            + "%n  tripeel dashboard --results results.jsonl")
final class DashboardCommand implements Callable<Integer> {
  private static final String LOOPBACK = "127.0.0.1";

  @Mixin private KafkaFlags kafka;

  @Reads
  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "JSON lines from replay, tail or mine, instead of a broker.")
  private @Nullable Path results;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "0 takes any free port (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen (default: ${DEFAULT-VALUE}). The page has no log-in.")
  private String host = LOOPBACK;

  @Mixin private OutputTopicFlags topics;

  @Override
  public Integer call() throws Exception {
    AutoCloseable serving = serve();
    try (serving) {
      StopSignal.install().await();
    }
    return 0;
  }

  private AutoCloseable serve() {
    if (results == null) {
      KafkaCluster cluster;
      try {
        cluster = kafka.connection();
      } catch (BadInputException e) {
        throw kafka.given()
            ? e
            : new BadInputException(e.getMessage() + "; or give --results FILE", e);
      }
      return live(cluster, List.of(topics.subgraphs, topics.alerts), host, port);
    } else if (kafka.given()) {
      throw new BadInputException("give --bootstrap-server or --results, not both");
    }
    return announced(Dashboard.start(host, port, ResultFile.read(results, Terminal::say)));
  }

  /** A dashboard with the thread that feeds it. */
  record Live(Dashboard dashboard, TopicFollower follower) implements AutoCloseable {
    @Override
    public void close() {
      dashboard.close();
      follower.close();
    }
  }

  /** Shows the default topics on loopback until closed. */
  static Live live(KafkaCluster cluster, int port) {
    return live(cluster, List.of(Topics.SUBGRAPHS, Topics.ALERTS), LOOPBACK, port);
  }

  private static Live live(KafkaCluster cluster, List<String> topics, String host, int port) {
    ResultStore store = new ResultStore("Kafka at " + cluster);
    ResultReader reader = ResultReader.open(cluster, topics.stream().distinct().toList());
    TopicFollower follower = new TopicFollower(reader, store, Terminal::say);
    try {
      return new Live(announced(Dashboard.start(host, port, store)), follower);
    } catch (RuntimeException e) {
      follower.close();
      throw e;
    }
  }

  private static Dashboard announced(Dashboard dashboard) {
    Terminal.say("Dashboard: " + dashboard.url());
    return dashboard;
  }
}
