package io.tripeel.cli;

import static io.tripeel.stream.Jobs.HOUR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.stream.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayITCase {
  @TempDir Path folder;

  private Path write(String name, List<String> lines) throws IOException {
    return Files.write(folder.resolve(name), lines);
  }

  @Test
  void neitherRowOrderNorParallelismChangesAByte() throws IOException {
    List<String> events = Jobs.edges(2000, 0, 6 * HOUR, 3);
    Run sorted = Run.of("replay", write("sorted.jsonl", events), "--slide=30m", "--parallelism=1");
    Collections.shuffle(events, new Random(1));
    Run shuffled =
        Run.of("replay", write("shuffled.jsonl", events), "--slide=30m", "--parallelism=3");
    assertThat(shuffled.out()).isEqualTo(sorted.out());
    assertThat(List.of(sorted.err(), shuffled.err()))
        .allMatch(err -> err.contains("2,000 records read: 2,000 used"));
    assertThat(sorted.out().lines())
        .filteredOn(line -> line.contains("\"type\":\"window\""))
        .hasSize(3 * 13);
  }

  @Test
  void stateOnTheHeapAndInRocksDbGiveTheSameBytes() throws IOException {
    Path posts = folder.resolve("posts.jsonl");
    assertThat(Run.of("generate", "posts", "--hours=30", "--rate=60", "--out", posts).exit())
        .isZero();
    Path rocks = write("rocks.yaml", List.of("flink:", "  state.backend.type: rocksdb"));
    Run heap = Run.of("replay", posts, "--link-within=60s", "--algorithm=grd");
    Run disk = Run.of("replay", posts, "--link-within=60s", "--algorithm=grd", "--config", rocks);
    assertThat(heap.out()).contains("\"type\":\"subgraph\"").isEqualTo(disk.out());
  }

  @Test
  void theLaunchersTrainingRunSucceeds() throws IOException {
    assertThat(TrainingRun.run()).isZero();
  }

  @Test
  void badRowsAreCountedNamedAndWritten() throws IOException {
    List<String> events = new ArrayList<>(Jobs.edges(20, 0, HOUR, 1));
    events.add(5, Jobs.edge(0, "s0", "diagonal", "u", "v"));
    Path rejected = folder.resolve("rejected.jsonl");
    Run run = Run.of("replay", write("events.jsonl", events), "--rejected", rejected);
    assertThat(run.exit()).isZero();
    assertThat(run.err())
        .contains("21 records read: 20 used, 0 skipped, 1 rejected", "events.jsonl:6: ");
    assertThat(Files.readAllLines(rejected))
        .singleElement()
        .asString()
        .contains("\"line\":6", "diagonal");
  }

  @Test
  void aStrayIsRejectedWithItsLineAndChangesNoResult() throws IOException {
    List<String> posts = new ArrayList<>();
    for (String user : List.of("ann", "bob", "cy")) {
      posts.add(
          "{\"time\":\"2025-03-03T08:15Z\",\"user\":\"%s\",\"text\":\"@di #a #b\"}"
              .formatted(user));
    }
    Run clean = Run.of("replay", write("clean.jsonl", posts), "--slide=20m", "--parallelism=1");
    posts.add(0, Jobs.trips().get(0).replaceFirst("\\d{4}-[^\"]+", "2025-03-03T08:01Z"));
    Run mixed = Run.of("replay", write("mixed.jsonl", posts), "--slide=20m", "--parallelism=3");
    assertThat(mixed.out()).isEqualTo(clean.out()).contains("\"feed\":\"posts\"");
    assertThat(mixed.err())
        .contains(
            "4 records read: 3 used, 0 skipped, 1 rejected",
            "mixed.jsonl:1: other feed: it is of the trips feed");
  }

  @Test
  void aFileWithNoUsableRecordIsAnErrorEvenAmongGoodOnes() throws IOException {
    Path bad = write("bad.jsonl", List.of(Jobs.edge(0, "s0", "cross", "u", "")));
    Run run = Run.of("replay", write("good.jsonl", Jobs.edges(20, 0, HOUR, 1)), bad);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("no usable record in " + bad + ", for");
  }

  @Test
  void alertsAreTheSameWhetherWindowsAreMinedSetAsideOrNeither() throws IOException {
    Path trips = write("trips.jsonl", Jobs.trips());
    String mined = Run.of("replay", trips, "--algorithm=grd", "--format=jsonl").out();
    String none = Run.of("replay", trips, "--pattern=none", "--format=jsonl").out();
    String aside =
        Run.of("replay", trips, "--max-window-edges=1", "--set-aside", folder.resolve("aside"))
            .out();

    assertThat(records(mined, "alert"))
        .isNotEmpty()
        .isEqualTo(records(none, "alert"))
        .isEqualTo(records(aside, "alert"));
    assertThat(records(none + aside, "subgraph")).isEmpty();
    assertThat(records(none + aside, "window"))
        .hasSize(2 * records(mined, "window").size())
        .allMatch(window -> window.contains("\"score\":"));
  }

  private static List<String> records(String lines, String type) {
    return lines.lines().filter(line -> line.contains("\"type\":\"" + type + "\"")).toList();
  }

  @Test
  void aWindowThatWasSetAsideCanBeMinedOffline() throws IOException {
    Path events =
        write(
            "events.jsonl",
            Jobs.edges(300, 0, HOUR, 1).stream()
                .map(edge -> edge.replace("\"n1", "\"#1"))
                .toList());
    Run whole = Run.of("replay", events, "--top=1", "--pattern=cdc", "--format=jsonl");
    Run aside = Run.of("replay", events, "--max-window-edges=99", "--set-aside", folder);
    assertThat(aside.out().lines())
        .singleElement()
        .asString()
        .contains("\"events\":300", "over --max-window-edges");
    Path saved = folder.resolve("s0/" + Jobs.START);
    Run offline =
        Run.of(
            "mine",
            "--pattern=cdc",
            "--a",
            saved.resolve("a.tsv"),
            "--b",
            saved.resolve("b.tsv"),
            "--cross",
            saved.resolve("cross.tsv"));
    assertThat(whole.out())
        .contains(offline.out().replaceFirst("(?s).*?(\"density\":[^,]+,).*", "$1"))
        .contains("density");
    assertThat(offline.out()).contains("density");
  }

  @Test
  void dualWindowsAreMinedAndAnAbsentSeedIsANote() throws IOException {
    Path events =
        write(
            "dual.jsonl",
            List.of(
                Jobs.edge(0, "s", "physical", "u", "v"),
                Jobs.edge(0, "s", "conceptual", "u", "v"),
                Jobs.edge(HOUR, "s", "physical", "p", "q"),
                Jobs.edge(HOUR, "s", "conceptual", "p", "q")));
    Run run = Run.of("replay", events, "--seed=u");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out().lines())
        .satisfiesExactly(
            window -> assertThat(window).contains("\"events\":2"),
            subgraph -> assertThat(subgraph).contains("\"pattern\":\"dcs\"", "\"density\":0.5"),
            window -> assertThat(window).containsPattern("\"notes\":.*seed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--algorithm=grd", "--algorithm=frd --precision=3 --radius=150"})
  void realTaxiTripsPassTheIndependentChecker(String flags) throws Exception {
    Path checker = SharedData.path("verify-results");
    Path networks = folder.resolve("networks");
    Path results = folder.resolve("results.jsonl");
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "replay",
                SharedData.path("data/trips/yellow-2016-03.csv"),
                "--dump-networks",
                networks,
                "--out",
                results));
    arguments.addAll(List.of(flags.split(" ")));
    assertThat(Run.of(arguments.toArray()).err())
        .contains("15,242 records read", " 120 ", " 1 rejected");
    Process check =
        new ProcessBuilder(checker.toString(), networks.toString(), results.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(check.getInputStream())
        .asString(UTF_8)
        .containsPattern("[1-9]\\d* subgraphs, 0 faults");
  }
}
