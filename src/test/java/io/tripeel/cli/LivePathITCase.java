package io.tripeel.cli;

import static io.tripeel.Launched.tripeel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tripeel.Launched;
import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.ResultReader;
import io.tripeel.broker.Topics;
import io.tripeel.stream.Jobs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged commands as separate processes, the way a user runs them. */
class LivePathITCase {
  @TempDir Path folder;

  @Test
  void theJarKnowsItsVersion() throws Exception {
    assertThat(tripeel(folder, "--version").exits(0).out())
        .singleElement()
        .asString()
        .matches("tripeel \\d+\\.\\d+\\.\\d+");
  }

  @Test
  void theDemoFindsItsPlantedFlows() throws Exception {
    Launched demo = tripeel(folder, "demo", "--no-dashboard", "--exit").exits(0);
    assertThat(demo.err())
        .contains("Found 14 of 14 planted flows", "4 of the 4 surges", "0 late")
        .doesNotContain("WARN", "Exception", "SLF4J");
    assertThat(demo.out()).filteredOn(line -> line.contains("\"type\":\"window\"")).hasSize(48);
    assertThat(demo.out()).anyMatch(line -> line.contains("\"pattern\":\"ocd-a\""));
  }

  @Test
  void kafkaProduceRunAndTailEqualReplayAcrossAKill() throws Exception {
    List<String> trips = new ArrayList<>(Jobs.trips());
    Collections.shuffle(trips, new Random(1));
    Files.write(folder.resolve("trips.jsonl"), trips);
    Files.writeString(
        folder.resolve("job.yaml"),
        "algorithm: grd\nlateness: 30s\nidle: 10s\nflink.execution.checkpointing.interval: 500ms\n");
    List<String> replayed =
        tripeel(folder, "replay", "trips.jsonl", "--config", "job.yaml").exits(0).out();

    try (Launched kafka = tripeel(folder, "kafka", "--port", "0", "--dir", "kafka data")) {
      String address = kafka.awaitErr("ready at ([0-9.:]+[0-9])").group(1);
      String server = "--bootstrap-server=" + address;
      String[] run = {"run", server, "--config", "job.yaml", "--state-dir", "my state"};
      List<byte[]> seen = new ArrayList<>();
      try (ResultReader reader =
              ResultReader.open(
                  new KafkaCluster(address), List.of(Topics.SUBGRAPHS, Topics.ALERTS));
          Launched killed = tripeel(folder, run);
          Launched produce =
              tripeel(folder, "produce", "trips.jsonl", server, "--speed", "20000")) {
        awaitRecords(reader, seen, replayed.size() / 10);
        killed.close();
        try (Launched resumed = tripeel(folder, run)) {
          assertThat(produce.exits(0).err())
              .contains(String.format(Locale.ROOT, "Published %,d messages", trips.size()));
          awaitRecords(reader, seen, replayed.size());
          assertThat(tripeel(folder, run).exits(2).err()).contains("another job is running in");
          assertThat(resumed.stop().err())
              .contains(
                  "Resuming from",
                  "/checkpoints/",
                  "Saved ",
                  String.format(Locale.ROOT, "%,d records read", trips.size()),
                  " 0 late");
        }
      }
      List<String> tailed =
          new ArrayList<>(tripeel(folder, "tail", server, "--exit").exits(0).out());
      tailed.addAll(
          tripeel(folder, "tail", server, "--exit", "--topic", Topics.ALERTS).exits(0).out());
      assertThat(tailed.stream().sorted().toList()).isEqualTo(replayed.stream().sorted().toList());

      Path savepoint;
      try (Stream<Path> savepoints = Files.list(folder.resolve("my state/savepoints"))) {
        savepoint = savepoints.findAny().orElseThrow();
      }
      Launched coarser =
          tripeel(
              folder, "run", server, "--from-savepoint", savepoint.toString(), "--resolution", "9");
      assertThat(coarser.exits(2).err()).contains("does not fit", "was 10 and is now 9");
      kafka.stop();
    }
    assertThat(folder.resolve("kafka data/data/tripeel.events-0")).isDirectory();
  }

  private static void awaitRecords(ResultReader reader, List<byte[]> seen, int count) {
    await()
        .atMost(Duration.ofMinutes(2))
        .until(
            () -> {
              seen.addAll(reader.poll(Duration.ofMillis(100)));
              return seen.size() >= count;
            });
  }
}
