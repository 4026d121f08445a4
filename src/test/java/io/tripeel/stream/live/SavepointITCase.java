package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.live.LiveRig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.broker.TestBroker;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.Windows;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.executiongraph.AccessExecutionJobVertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stopping, resuming, rescaling and upgrading. */
class SavepointITCase {
  /**
   * Taken by the first release after {@link #BEFORE} on the topic "version-1", with windows closed
   * up to {@link #CLOSED}. It is never made again: every release must open it.
   */
  private static final String VERSION_1 = "src/test/resources/savepoints/version-1";

  /**
   * Taken in the same way on the topic "version-2", after {@link #POSTS_BEFORE} too, and before any
   * checkpoint, so that it holds the closed windows' records unpublished. It is never made again.
   */
  private static final String VERSION_2 = "src/test/resources/savepoints/version-2";

  /**
   * Taken by release 1.1 on the topic "version-2-sliding" after {@link UpgradeFeed#BEFORE}, while
   * one miner was held up. It is never made again.
   */
  private static final String SLIDING = "src/test/resources/savepoints/version-2-sliding";

  /** Taken in the same way by release 1.2, on the topic "version-3". It is never made again. */
  private static final String VERSION_3 = "src/test/resources/savepoints/version-3";

  private static final long CLOSED = Jobs.START + 2 * HOUR;
  private static final List<String> BEFORE = before();
  private static final List<String> AFTER = Jobs.edges(100, 3 * HOUR - HOUR / 2, 5 * HOUR, 2);

  /** Two follows that join three accounts, of which one is withdrawn after the savepoint. */
  private static final List<String> POSTS_BEFORE =
      List.of(
          bluesky(140, "ann", "create", "graph.follow", "{'subject':'did:plc:bob'}"),
          bluesky(141, "cy", "create", "graph.follow", "{'subject':'did:plc:bob'}"),
          post(142, "ann"));

  private static final List<String> POSTS_AFTER =
      List.of(
          bluesky(150, "cy", "delete", "graph.follow", "{}"),
          post(151, "bob"),
          post(200, "ann"),
          post(201, "bob"),
          post(202, "cy"));

  @TempDir static Path folder;
  private static TestBroker broker;

  /** Leaves something in every kind of state: panes, standing edges, changes to come, history. */
  private static List<String> before() {
    List<String> events = new ArrayList<>();
    String add = ",\"action\":\"add\"}";
    events.add(Jobs.edge(0, "s0", "a", "n0", "friend").replace("}", add));
    events.addAll(Jobs.edges(200, 0, 3 * HOUR - HOUR / 2, 2));
    events.add(Jobs.edge(3 * HOUR - HOUR / 2, "s1", "b", "n0", "neighbour").replace("}", add));
    return events;
  }

  private static String post(int minute, String author) {
    return bluesky(minute, author, "create", "feed.post", "{'text':'#cats #dogs'}");
  }

  private static String bluesky(
      int minute, String author, String operation, String collection, String record) {
    return "{'did':'did:plc:%s','time_us':%s,'kind':'commit','commit':{'operation':'%s','collection':'app.bsky.%s','rkey':'k','record':%s}}"
        .formatted(author, 1000 * (Jobs.START + minute * 60_000L), operation, collection, record)
        .replace('\'', '"');
  }

  @BeforeAll
  static void startBroker() {
    broker = new TestBroker(folder);
    LiveRig fixtures = new LiveRig(broker, folder, "version-1", 2);
    fixtures.send(BEFORE);
    fixtures.send(AFTER);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private static long endOf(String record) {
    return ResultJson.decode(record.getBytes(UTF_8)).window().end();
  }

  private static List<String> replayed(LiveRig rig) throws Exception {
    List<String> all = new ArrayList<>(BEFORE);
    all.addAll(AFTER);
    return Jobs.replay(all, rig.settings);
  }

  /** Runs until the first two windows are published, and stops with the third open. */
  private static String stopMidWindow(LiveRig rig) throws Exception {
    List<String> closed = replayed(rig).stream().filter(record -> endOf(record) <= CLOSED).toList();
    long idle = rig.idle;
    rig.idle = LiveRig.NEVER;
    rig.send(BEFORE);
    try (LocalJob job = rig.start()) {
      LiveRig.awaitRead(job, BEFORE.size());
      return rig.expect(job, closed);
    } finally {
      rig.idle = idle;
    }
  }

  @Test
  void aStopFiresNothingAndTheNextRunResumesAtAnotherParallelism() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "rescaled", 2);
    stopMidWindow(rig);
    rig.send(AFTER);
    rig.flink.put("parallelism.default", "3");
    try (LocalJob job = rig.start()) {
      rig.expect(job, replayed(rig));
      assertThat(job.finish().read()).isEqualTo(BEFORE.size() + AFTER.size());
    }
  }

  @Test
  void aStoppedJobsLastResultsAreNotPublishedAgainOnAnotherCluster() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "moved", 1);
    rig.flink.put("execution.checkpointing.interval", "5min");
    rig.flink.put("execution.checkpointing.min-pause", "5min");
    rig.send(List.of("not an event"));
    String savepoint;
    try (LocalJob job = rig.start()) {
      LiveRig.awaitRead(job, 1);
      savepoint = rig.state.stop(job);
    }
    try (TestBroker other = new TestBroker(folder.resolve("other"))) {
      LiveRig moved = new LiveRig(other, folder.resolve("other"), "moved", 1);
      moved.savepoint = savepoint;
      moved.send(List.of("not an event"));
      moved.send(AFTER);
      try (LocalJob job = moved.start()) {
        moved.expect(job, Jobs.replay(AFTER, moved.settings));
      }
      assertThat(other.committed(moved.topics.rejected())).isEmpty();
    }
    assertThat(broker.committed(rig.topics.rejected())).hasSize(1);
  }

  @Test
  void otherSettingsAreRefusedAndAQuietRestoreClosesTheLastWindow() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "refused", 2);
    stopMidWindow(rig);
    rig.settings = Jobs.settings(Windows.of(Duration.ofMinutes(30), Duration.ofMinutes(30)));
    try (LocalJob job = rig.start()) {
      await().until(() -> job.awaitEnd(Duration.ZERO));
      assertThatThrownBy(job::finish)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("window was 3600s and is now 1800s");
    }
    rig.settings = Jobs.settings(Jobs.HOURLY);
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(BEFORE, rig.settings));
    }
  }

  @Test
  @Tag("slow")
  void reactiveModeScalesAllButTheSink() throws Exception {
    LiveRig rig = new LiveRig(broker, folder.resolve("reactive"), "version-1", 2, "reactive");
    rig.savepoint = VERSION_1;
    rig.flink.put("scheduler-mode", "reactive");
    rig.flink.put("parallelism.default", "3");
    try (LocalJob job = rig.start()) {
      expectUpgraded(rig, job);
      assertThat(broker.committed(rig.topics.subgraphs()))
          .filteredOn(record -> record.contains("\"scope\":\"s0\""))
          .isNotEmpty()
          .isSortedAccordingTo(Comparator.comparingLong(SavepointITCase::endOf));
      assertThat(job.graph().getAllVertices().values())
          .anyMatch(task -> task.getParallelism() > 1)
          .filteredOn(task -> task.getName().startsWith("publish"))
          .singleElement()
          .returns(1, AccessExecutionJobVertex::getParallelism)
          .returns(1, AccessExecutionJobVertex::getMaxParallelism);
    }
  }

  @Test
  void opensTheSavepointOfVersion2AndPublishesWhatItHeld() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "version-2", 2);
    List<List<String>> batches = List.of(BEFORE, POSTS_BEFORE, POSTS_AFTER, AFTER);
    batches.forEach(rig::send);
    List<String> events = batches.stream().flatMap(List::stream).toList();
    List<String> replayed = Jobs.replay(events, rig.settings);
    assertThat(replayed).anyMatch(record -> record.contains("did:plc:bob"));
    rig.savepoint = VERSION_2;
    rig.lateness = 2 * HOUR; // The posts are ahead of the edges that follow them.
    try (LocalJob job = rig.start()) {
      await().until(() -> windowIds(broker.results(rig.topics)).equals(windowIds(replayed)));
      rig.state.stop(job);
      assertThat(job.finish().read()).isEqualTo(events.size());
    }
    // The held records are as that release mined them, so only their windows are compared.
    assertThat(sinceUpgrade(broker.written(rig.topics.subgraphs(), rig.topics.alerts())))
        .isEqualTo(sinceUpgrade(replayed));
  }

  /** The records of the windows that were open, less their tracks, which begin at the upgrade. */
  private static List<String> sinceUpgrade(List<String> records) {
    return records.stream()
        .filter(record -> endOf(record) > CLOSED)
        .map(record -> record.replaceAll(",\"track\":\"[^\"]*\"", ""))
        .sorted()
        .toList();
  }

  private static void expectUpgraded(LiveRig rig, LocalJob job) throws Exception {
    List<String> expected = sinceUpgrade(replayed(rig));
    await().until(() -> broker.results(rig.topics).size() >= expected.size());
    rig.state.stop(job);
    List<String> written = broker.written(rig.topics.subgraphs(), rig.topics.alerts());
    assertThat(sinceUpgrade(written)).isEqualTo(expected).hasSameSizeAs(written);
  }

  /** The records less what follows from the alerts' history, or from the tracks that 1.1 lacked. */
  private static List<String> mined(List<String> records) {
    return records.stream()
        .filter(record -> endOf(record) > UpgradeFeed.PUBLISHED)
        .map(record -> ResultJson.decode(record.getBytes(UTF_8)))
        .filter(result -> !(result instanceof Alert))
        .filter(
            result ->
                result.window().end() > UpgradeFeed.CLOSED || !result.id().matches(".*/([2-9]|10)"))
        .map(
            result ->
                result instanceof SubgraphResult found
                    ? found.id() + " " + found.density() + " " + found.group().sides()
                    : result instanceof WindowResult window
                        ? "%s %d %d %d scored: %b"
                            .formatted(
                                window.id(),
                                window.events(),
                                window.nodesA(),
                                window.crossEdges(),
                                window.score() != null)
                        : "")
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {SLIDING, VERSION_3})
  void aSavepointWithEveryKindOfStateLosesNothingAlsoIfStoppedAgain(String savepoint)
      throws Exception {
    LiveRig rig = new LiveRig(broker, folder, Path.of(savepoint).getFileName().toString(), 1);
    rig.settings = UpgradeFeed.settings();
    rig.savepoint = savepoint;
    rig.flink.put("parallelism.default", "3");
    long idle = rig.idle;
    rig.idle = LiveRig.NEVER;
    rig.send(UpgradeFeed.BEFORE);
    try (LocalJob job = rig.start()) {
      await().until(() -> !broker.results(rig.topics).isEmpty());
      rig.state.stop(job);
    }
    rig.send(UpgradeFeed.AFTER);
    rig.savepoint = null;
    rig.idle = idle;
    List<String> events = new ArrayList<>(UpgradeFeed.BEFORE);
    events.addAll(UpgradeFeed.AFTER);
    List<String> expected = mined(Jobs.replay(events, rig.settings));
    try (LocalJob job = rig.start()) {
      await().until(() -> mined(broker.results(rig.topics)).size() >= expected.size());
      rig.state.stop(job);
      assertThat(job.finish().read()).isEqualTo(events.size());
    }

    List<String> written = broker.written(rig.topics.subgraphs(), rig.topics.alerts());
    assertThat(mined(written)).isEqualTo(expected);
    assertThat(expected)
        .as("groups that only the standing edges and the past actions connect")
        .anyMatch(found -> found.matches(".*/ocd-a/.*ann.*") && found.contains("eve"))
        .anyMatch(found -> found.matches(".*/ocd-a/.*bot1, bot2.*"));
    assertThat(written)
        .as("the floods in the waiting windows, which 1.2 had published before its savepoint")
        .filteredOn(record -> record.contains("\"opened\"") && record.contains("flooder"))
        .hasSize(savepoint.equals(SLIDING) ? 3 : 0);
  }

  private static List<String> windowIds(List<String> records) {
    return records.stream()
        .map(record -> ResultJson.decode(record.getBytes(UTF_8)))
        .filter(WindowResult.class::isInstance)
        .map(Result::key)
        .sorted()
        .toList();
  }

  @Test
  void opensTheSavepointOfVersion1AndPublishesItsMetrics() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "version-1", 2);
    rig.savepoint = VERSION_1;
    try (LocalJob job = rig.start()) {
      LiveRig.awaitRead(job, BEFORE.size() + AFTER.size());
      LiveRig.awaitCheckpoint(job);
      Set<String> names = new TreeSet<>();
      rig.metrics.getMetricsByGroup().values().stream().map(Map::keySet).forEach(names::addAll);
      assertThat(names)
          .contains(
              "watermarkLagMillis",
              "windowEdges",
              "miningMillis",
              "boundGap",
              "windowsWaiting",
              "pausedPartitions",
              "resultsWaiting",
              "resultsPublished",
              "publishFailures");
      long used =
          rig.metrics.getMetricsByGroup().entrySet().stream()
              .filter(group -> group.getKey().getMetricIdentifier("").endsWith(".outcome.used."))
              .mapToLong(group -> ((Counter) group.getValue().get("records")).getCount())
              .sum();
      assertThat(used).isEqualTo(AFTER.size());
      expectUpgraded(rig, job);
    }
  }
}
