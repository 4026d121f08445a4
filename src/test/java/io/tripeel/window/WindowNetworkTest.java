package io.tripeel.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.feed.Weighting;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowNetworkTest {
  private static final String POSTS =
      "user,time,text\na,0,#all\na,0,#rare\nb,0,#all\nc,0,#all @a\n";

  @TempDir Path folder;

  private static WindowNetwork window(
      FeedOptions options, FeedKind feed, Query query, List<Edge> edges) {
    WindowAssembler assembler = new WindowAssembler(options);
    edges.forEach(edge -> assembler.add(edge.kind(), edge.from(), edge.to(), edge.weight()));
    return assembler.finish(feed, query);
  }

  private List<String> dumped(WindowNetwork window, String file) throws IOException {
    window.dump(folder, "all", 0);
    return Files.readAllLines(folder.resolve("all/0").resolve(file));
  }

  @Test
  void theOrderOfEdgesChangesNoDigit() throws IOException {
    Random random = new Random(5);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      String from = "s" + random.nextInt(30);
      edges.add(
          new Edge(
              EdgeKind.CROSS,
              from,
              "s" + random.nextInt(5),
              random.nextDouble() * Math.pow(10, random.nextInt(9))));
      edges.add(
          new Edge(
              EdgeKind.STATION,
              from,
              "48.1" + random.nextInt(4) + ",11.5" + random.nextInt(4) + ",n"));
    }
    FeedOptions options = FeedOptions.builder().weight(Weighting.VALUE).build();
    for (String file : List.of("cross.tsv", "a.tsv")) {
      List<String> first = dumped(window(options, FeedKind.TRIPS, Query.of(), edges), file);
      Collections.shuffle(edges, random);
      assertThat(dumped(window(options, FeedKind.TRIPS, Query.of(), edges), file))
          .isNotEmpty()
          .isEqualTo(first);
    }
  }

  @Test
  void aRemovalCancelsAStandingEdgeButNotTheWindowsOwn() throws IOException {
    FeedOptions options = FeedOptions.builder().standingA("1", "2").standingA("2", "3").build();
    List<Edge> edges =
        List.of(
            new Edge(EdgeKind.REMOVE_A, "2", "1"),
            new Edge(EdgeKind.SIDE_A, "5", "6"),
            new Edge(EdgeKind.REMOVE_A, "5", "6"),
            new Edge(EdgeKind.REMOVE_B, "2", "3"),
            new Edge(EdgeKind.ADD_A, "3", "4"));
    assertThat(dumped(window(options, FeedKind.EDGES, Query.of(), edges), "a.tsv"))
        .containsExactly("2\t3", "3\t4", "5\t6");
  }

  @Test
  void autoGetsTheFeedsLimitsAndDiscountAndSaysSo() throws IOException {
    WindowNetwork window = RecordingSink.text(POSTS).window();
    assertThat(List.of(window.query().minSize(), window.query().maxSize())).containsExactly(2, 50);
    assertThat(window.notes())
        .last()
        .asString()
        .contains("--min-size 2", "--max-size 50", "--plain");
    // log(13 / 3) / log(13), to the nearest 1024th, for the hashtag of all three users.
    assertThat(dumped(window, "cross.tsv"))
        .containsExactly(
            "a\tall\t0.5712890625", "a\trare\t1", "b\tall\t0.5712890625", "c\tall\t0.5712890625");
    assertThat(window.rawTriple().cross().totalWeight()).isEqualTo(4);
  }

  @Test
  void aWindowOfOneUserPointsToALongerOne() {
    assertThat(RecordingSink.text("user,item,time\na,b,0\n").window().notes())
        .anyMatch(note -> note.contains("--window"));
  }

  @Test
  void plainAndThePapersAlgorithmsGetNeither() {
    for (WindowNetwork window :
        List.of(
            RecordingSink.text(POSTS, FeedOptions.builder().plain(true)).window(),
            RecordingSink.text(POSTS).window(Query.of().withAlgorithm(Algorithm.GRD)))) {
      assertThat(window.query().hasMinSize() || window.query().hasMaxSize()).isFalse();
      assertThat(window.triple().cross().totalWeight()).isEqualTo(4);
      assertThat(window.notes()).noneMatch(note -> note.contains("--plain"));
    }
  }

  @Test
  void defaultsGiveWayToTheUsersLimits() {
    RecordingSink heard = RecordingSink.text(POSTS);
    assertThat(heard.window(Query.of().withMaxSize(1)).query().minSize()).isEqualTo(1);
    assertThat(heard.window(Query.of().withMinSize(80)).query().maxSize()).isEqualTo(160);
    assertThat(heard.window(Query.of().withSeedsA(List.of("a", "b"))).query().hasMaxSize())
        .isFalse();
  }

  @Test
  void physicalAndConceptualEdgesMakeADualOrASingleNetwork() throws IOException {
    FeedOptions options = FeedOptions.builder().weight(Weighting.VALUE).build();
    List<Edge> edges =
        List.of(
            new Edge(EdgeKind.PHYSICAL, "y", "x"),
            new Edge(EdgeKind.CONCEPTUAL, "x", "z", 2),
            new Edge(EdgeKind.CONCEPTUAL, "z", "x", 0.5));
    WindowNetwork dual = window(options, FeedKind.EDGES, Query.of(), edges);
    assertThat(dual.query().patterns()).containsExactly(Pattern.DCS);
    assertThat(dumped(dual, "physical.tsv")).containsExactly("x\ty");
    assertThat(dumped(dual, "conceptual.tsv")).containsExactly("x\tz\t2.5");
    assertThat(
            dumped(window(options, FeedKind.EDGES, Query.of(Pattern.DENSEST), edges), "graph.tsv"))
        .containsExactly("x\tz\t2.5");
  }

  @Test
  void statedWeightsAreUsedByDefaultInTheNetworkAndInItsFiles() throws Exception {
    Edge plain = new Edge(EdgeKind.CROSS, "a", "b");
    Map<Edge, String> expected =
        Map.of(
            plain,
            "a\tb",
            new Edge(EdgeKind.STATED_WEIGHT, "", ""),
            "a\tb\t1",
            new Edge(EdgeKind.CROSS, "a", "b", 2.5),
            "a\tb\t3.5");
    for (Edge other : expected.keySet()) {
      List<Edge> edges = List.of(plain, other);
      WindowNetwork window = window(FeedOptions.defaults(), FeedKind.EDGES, Query.of(), edges);
      save(FeedOptions.defaults(), FeedKind.EDGES, edges);

      assertThat(window.triple().cross().totalWeight()).isEqualTo(other.weight() == 1 ? 1 : 3.5);
      assertThat(Files.readAllLines(folder.resolve("cross.tsv")))
          .containsExactly(expected.get(other));
    }
  }

  private void save(FeedOptions options, FeedKind feed, List<Edge> edges) throws Exception {
    new WindowAssembler(options).addAll(edges).save(feed, folder);
  }

  @Test
  void anIdWithBreaksIsTheSameInTheNetworkAndOnOneLineOfItsDump() throws IOException {
    WindowNetwork window =
        window(
            FeedOptions.defaults(),
            FeedKind.EDGES,
            Query.of(),
            List.of(new Edge(EdgeKind.CROSS, "a\tb\nc\rd\u000b\u001c", "e\u0085f\u2028g\ud800😀")));
    TripleNetwork network = window.triple();
    assertThat(dumped(window, "cross.tsv"))
        .containsExactly(network.idsA().id(0) + "\t" + network.idsB().id(0))
        .allMatch(line -> line.matches("[ -~]+\t[ -~]+😀"));
  }

  @Test
  void eventsAreCountedWhateverWeightIsMined() {
    for (Pattern pattern : List.of(Pattern.CDC, Pattern.DCS, Pattern.DENSEST)) {
      EdgeKind kind = pattern == Pattern.DCS ? EdgeKind.CONCEPTUAL : EdgeKind.CROSS;
      List<Edge> edges = new ArrayList<>(Collections.nCopies(3, new Edge(kind, "a", "b", 5)));
      edges.add(new Edge(kind, "a", "c", 2));
      for (Weighting weight : List.of(Weighting.COUNT, Weighting.DISTINCT, Weighting.VALUE)) {
        FeedOptions options = FeedOptions.builder().weight(weight).build();
        Digest digest =
            new WindowAssembler(options).addAll(edges).digest(FeedKind.EDGES, Query.of(pattern));

        assertThat(digest.cross().amounts(Measure.EVENTS).pairs())
            .as("%s by %s", pattern, weight)
            .containsExactlyInAnyOrder(3.0, 1.0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", ".", "", "../up", "/etc/x", "a\\..\\b", "a\0b", "%2E%2E"})
  void aScopeCannotLeaveTheFolder(String scope) {
    assertThat(WindowFiles.folderName(scope)).matches("[\\w%-]+");
    assertThat(WindowFiles.folderName(scope + "x".repeat(900))).hasSizeLessThan(255);
  }

  @Test
  void plainScopesKeepTheirNamesAndOthersStayApart() {
    assertThat(WindowFiles.folderName("New York 2.0")).isEqualTo("New York 2.0");
    assertThat(WindowFiles.folderName("a/b")).isNotEqualTo(WindowFiles.folderName("a%2Fb"));
  }

  @Test
  void streamedFilesHoldTheSameEdges() throws Exception {
    FeedOptions options =
        FeedOptions.builder().precision(3).radius(150.0).excludedB(List.of("3.000,3.000")).build();
    save(
        options,
        FeedKind.TRIPS,
        List.of(
            new Edge(EdgeKind.CROSS, "1.000,1.000", "2.000,2.000"),
            new Edge(EdgeKind.CROSS, "1.001,1.000", "2.000,2.000"),
            new Edge(EdgeKind.CROSS, "1.002,1.000", "3.000,3.000")));
    assertThat(Files.readAllLines(folder.resolve("cross.tsv")))
        .containsExactly("1.000,1.000\t2.000,2.000\t1", "1.001,1.000\t2.000,2.000\t1");
    assertThat(Files.readAllLines(folder.resolve("a.tsv")))
        .containsExactly("1.000,1.000\t1.001,1.000");
    assertThat(folder.resolve("b.tsv")).isEmptyFile();
  }
}
