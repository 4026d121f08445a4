package io.tripeel.cli;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.ResultReader;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.option.OutputTopicFlags;
import io.tripeel.cli.path.Reads;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.dashboard.Dashboard;
import io.tripeel.dashboard.ResultStore;
import io.tripeel.dashboard.TopicFollower;
import io.tripeel.feed.reader.ZoneFile;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.time.FlagTimes;
import io.tripeel.result.format.ResultLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Serves a page that shows windows, alerts and groups, live or from a file.",
    footer =
        "%nExamples:%n  tripeel dashboard --bootstrap-server localhost:9092"
            + "%n  tripeel replay trips.csv --out results.jsonl"
            + "%n  tripeel dashboard --results results.jsonl")
final class DashboardCommand implements Callable<Integer> {
  @Mixin private KafkaFlags kafka;

  @Reads
  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "JSON lines from replay, tail or mine, instead of a broker.")
  private @Nullable Path results;

  @Reads
  @Option(
      names = "--rejected",
      paramLabel = "FILE",
      description =
          "With --results: what replay --rejected wrote, for the late and rejected share.")
  private @Nullable Path rejected;

  @Reads
  @Option(
      names = "--zones",
      paramLabel = "FILE",
      description = "GeoJSON zones to draw under the map.")
  private @Nullable Path zones;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "Shows times in this zone (default: the job's --time-zone).")
  private @Nullable String timeZone;

  @Mixin private DashboardAddressFlags address;
  @Mixin private OutputTopicFlags topics;
  @Spec private CommandSpec spec;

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
      KafkaCluster cluster = cluster();
      ResultStore store = withContext(new ResultStore("Kafka at " + cluster));
      store.explainWith(ExplainLine.ofTopics(spec, names(topics)));
      return live(cluster, store, topics, address);
    } else if (kafka.given()) {
      throw new BadInputException("give --bootstrap-server or --results, not both");
    }
    ResultStore store = withContext(ResultStore.read(results, Terminal::say));
    store.explainWith(ExplainLine.ofFile(spec));
    if (rejected != null) {
      ResultLines.read(
          rejected,
          "--rejected takes what replay --rejected wrote",
          store.trackUnused()::add,
          Terminal::say);
    }
    return announced(address.serve(store));
  }

  private KafkaCluster cluster() {
    if (rejected != null) {
      throw new BadInputException("--rejected goes with --results; a broker has --rejected-topic");
    }
    try {
      return kafka.connection();
    } catch (BadInputException e) {
      throw kafka.given()
          ? e
          : new BadInputException(e.getMessage() + "; or give --results FILE", e);
    }
  }

  private ResultStore withContext(ResultStore store) {
    if (timeZone != null) {
      store.showTimesIn(FlagTimes.zone(timeZone));
    }
    if (zones != null) {
      store.showZones(ZoneFile.read(zones).all());
    }
    return store;
  }

  /** A dashboard with the threads that feed it. */
  record Live(Dashboard dashboard, List<TopicFollower> followers) implements AutoCloseable {
    @Override
    public void close() {
      dashboard.close();
      followers.forEach(TopicFollower::close);
    }
  }

  /** Shows the default topics on loopback until closed. */
  static Live live(KafkaCluster cluster, int port) {
    DashboardAddressFlags address = new DashboardAddressFlags();
    address.port = port;
    return live(cluster, new ResultStore("Kafka at " + cluster), new OutputTopicFlags(), address);
  }

  private static Live live(
      KafkaCluster cluster,
      ResultStore store,
      OutputTopicFlags topics,
      DashboardAddressFlags address) {
    List<TopicFollower> followers = new ArrayList<>();
    followers.add(
        TopicFollower.results(ResultReader.open(cluster, names(topics)), store, Terminal::say));
    try {
      ResultReader reader = ResultReader.open(cluster, List.of(topics.rejected));
      followers.add(TopicFollower.rejections(reader, store, Terminal::say));
    } catch (RuntimeException e) {
      // That topic holds raw input, so a viewer may well be kept from it.
      Terminal.say("The dashboard goes without the late and rejected share: " + e.getMessage());
    }
    try {
      return new Live(announced(address.serve(store)), followers);
    } catch (RuntimeException e) {
      followers.forEach(TopicFollower::close);
      throw e;
    }
  }

  private static List<String> names(OutputTopicFlags topics) {
    return Stream.of(topics.subgraphs, topics.alerts).distinct().toList();
  }

  static Dashboard announced(Dashboard dashboard) {
    Terminal.say("Dashboard: " + dashboard.url());
    return dashboard;
  }
}
