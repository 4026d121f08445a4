package io.tripeel.deploy;

import static io.tripeel.deploy.FlinkCluster.JOB_JAR;
import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.Jobs.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.Launched;
import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The job jar under {@code flink run}, on a JobManager and two TaskManagers. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterITCase {
  @TempDir private static Path folder;
  private static FlinkCluster cluster;
  private static Launched doomed;

  @BeforeAll
  static void start() throws IOException {
    cluster =
        new FlinkCluster(
            folder.resolve("flink"),
            Map.of(
                "taskmanager.memory.process.size", "1g",
                "taskmanager.numberOfTaskSlots", "2",
                "taskmanager.load-balance.mode", "SLOTS",
                // A default of the cluster's, which must not draw checkpoints out of --state-dir.
                "execution.checkpointing.dir", folder.resolve("elsewhere").toUri().toString()),
            "-XX:TieredStopAtLevel=1");
    cluster.jobManager();
    cluster.taskManager();
    doomed = cluster.taskManager();
    cluster.awaitThat("four slots", () -> cluster.get("/overview").get("slots-total").asInt() == 4);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  @Order(1)
  @Tag("gelly")
  void gellyMinesOnTheWorkers() throws Exception {
    Path network = folder.resolve("network");
    Launched.tripeel(folder, "generate", "rmat", "--nodes=500", "--out=" + network).exits(0);
    Path work = Files.createDirectory(folder.resolve("work"));
    List<String> mine = new ArrayList<>(List.of("mine", "--algorithm=frd", "--pattern=cdc"));
    List.of("a", "b", "cross")
        .forEach(name -> mine.add("--" + name + "=" + network.resolve(name + ".tsv")));
    List<String> run =
        new ArrayList<>(List.of("run", "-Dtripeel.work-dir=" + work, "-p", "2", JOB_JAR));
    run.addAll(mine);
    run.addAll(List.of("--engine=gelly", "--out=" + folder.resolve("found.jsonl")));

    cluster.flink(run.toArray(String[]::new)).exits(0);

    ObjectMapper json = new ObjectMapper();
    JsonNode found = json.readTree(folder.resolve("found.jsonl").toFile());
    JsonNode local =
        json.readTree(Launched.tripeel(folder, mine.toArray(String[]::new)).exits(0).out().get(0));
    assertThat(found.required("density")).isEqualTo(local.required("density"));
    for (String side : List.of("/a/nodes", "/b/nodes")) {
      assertThat(found.requiredAt(side))
          .containsExactlyInAnyOrderElementsOf(local.requiredAt(side));
    }
    assertThat(cluster.get("/jobs/overview").findValuesAsText("name"))
        .contains("tripeel mine: FRD rounds");
    assertThat(work).isEmptyDirectory();
  }

  @Test
  @Order(2)
  void resultsComeExactlyOnceThoughATaskManagerIsKilledMidWindow() throws Exception {
    List<String> trips = Jobs.trips();
    List<String> replayed = Jobs.replay(trips, Jobs.settings(Jobs.HOURLY));
    assertThat(replayed).anyMatch(record -> record.contains("\"type\":\"alert\""));
    int saved = firstAt(trips, 32 * HOUR + HOUR / 3);
    int unsaved = firstAt(trips, 33 * HOUR + HOUR / 2);
    try (TestBroker broker = new TestBroker(folder)) {
      Topics topics = broker.topics("trips", 2);
      broker.send(topics.events(), trips.subList(0, saved), i -> i % 2);
      submit(broker, topics);
      cluster.awaitThat(
          "results", () -> broker.results(topics).size() >= upTo(replayed, 32).size());
      String job = cluster.runningJob();
      assertThat(cluster.get("/taskmanagers").findValuesAsText("freeSlots"))
          .containsExactly("1", "1");

      broker.send(topics.events(), trips.subList(saved, unsaved), i -> i % 2);
      doomed.close();
      broker.send(topics.events(), trips.subList(unsaved, trips.size()), i -> i % 2);

      // The last window stays open, since no later event comes.
      List<String> expected = upTo(replayed, 47);
      cluster.awaitThat("all results", () -> broker.results(topics).containsAll(expected));
      assertThat(broker.results(topics)).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(broker.committed(topics.rejected())).isEmpty();
      JsonNode restored = cluster.get("/jobs/" + job + "/checkpoints").at("/latest/restored");
      assertThat(restored.path("external_path").asText()).contains("/state/checkpoints/");
    }
  }

  private static void submit(TestBroker broker, Topics topics) throws Exception {
    cluster
        .flink(
            "run",
            "--detached",
            "-p",
            "2",
            "-Dexecution.checkpointing.interval=1s",
            JOB_JAR,
            "run",
            "--bootstrap-server=" + broker.cluster().bootstrapServers(),
            "--topic=" + topics.events(),
            "--subgraphs-topic=" + topics.subgraphs(),
            "--alerts-topic=" + topics.alerts(),
            "--rejected-topic=" + topics.rejected(),
            "--state-dir=" + folder.resolve("state"),
            "--algorithm=grd",
            "--idle=1h")
        .exits(0);
  }

  private static int firstAt(List<String> trips, long time) throws IOException {
    ObjectMapper json = new ObjectMapper();
    int index = 0;
    while (Instant.parse(json.readTree(trips.get(index)).get("time").asText()).toEpochMilli()
        < START + time) {
      index++;
    }
    return index;
  }

  /** The records of the windows that end within so many hours. */
  static List<String> upTo(List<String> records, int hours) {
    return records.stream()
        .filter(
            record ->
                ResultJson.decode(record.getBytes(UTF_8)).window().end() <= START + hours * HOUR)
        .toList();
  }
}
