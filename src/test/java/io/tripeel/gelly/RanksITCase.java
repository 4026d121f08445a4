package io.tripeel.gelly;

import static io.tripeel.mine.Pattern.CDC;
import static io.tripeel.mine.Pattern.DENSE;
import static io.tripeel.mine.Pattern.OCD_A;
import static io.tripeel.mine.Pattern.OCD_B;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares what the cluster finds with what the local engine finds. */
class RanksITCase {
  private static final Query AUTO = Query.of(CDC, OCD_A, OCD_B, DENSE);
  private static final Query FRD = AUTO.withAlgorithm(Algorithm.FRD);
  private static final Worker SMALL = new Worker(120_000);

  @TempDir private static Path folder;
  private static Session session;
  private final List<String> notes = new ArrayList<>();

  @BeforeAll
  static void start() throws Exception {
    session =
        Session.open(Map.of("parallelism.default", "2", "taskmanager.memory.managed.size", "48m"));
  }

  @AfterAll
  static void stop() throws Exception {
    session.close();
  }

  private List<Subgraph> onCluster(NetworkFiles files, Query query, Worker worker)
      throws Exception {
    return new Ranks(session, worker, query, notes::add)
        .mine(NetworkLoader.load(session, files, notes::add));
  }

  private static List<Subgraph> locally(NetworkFiles files, Query query) {
    return Miner.mine(files.load(note -> {}), query, (pattern, none) -> {});
  }

  private List<Subgraph> assertSameFrd(EdgeFiles lines, Query query) throws Exception {
    NetworkFiles files = lines.write(folder);
    List<Subgraph> found = onCluster(files, query, SMALL);
    assertThat(found)
        .usingRecursiveComparison()
        .ignoringFields("upperBound", "optimal")
        .isEqualTo(locally(files, query));
    assertBounded(found, locally(files, query.withAlgorithm(Algorithm.AUTO).withTop(1)));
    return found;
  }

  private static void assertBounded(List<Subgraph> found, List<Subgraph> rivals) {
    for (Subgraph rival : rivals) {
      assertThat(found)
          .filteredOn(result -> result.pattern() == rival.pattern() && result.rank() == 1)
          .allMatch(result -> result.upperBound() >= rival.density() * (1 - 1e-12));
    }
  }

  @Test
  void frdIsTheLocalOneToTheLastDigit() throws Exception {
    assertThat(assertSameFrd(EdgeFiles.random(1, 120, 900, "", "0.1", "2.7", "0"), FRD)).hasSize(4);
  }

  @Test
  void equalCandidatesAreRankedInTheOrderOfTheirIds() throws Exception {
    EdgeFiles twins =
        new EdgeFiles().withBlock("é", 2, 2).withBlock("zz", 2, 2).withBlock("7", 2, 2);
    twins.cross.add("lone\tpair");

    List<Subgraph> found = assertSameFrd(twins, FRD.withPatterns(List.of(OCD_B)).withTop(2));

    assertThat(found).extracting(result -> result.a().nodes().get(0)).containsExactly("70", "zz0");
    assertThat(found).allMatch(Subgraph::optimal);
  }

  @Test
  void sizeLimitsPickFromTheSameStates() throws Exception {
    Query limited = FRD.withPatterns(List.of(CDC, DENSE)).withMinSize(2).withMaxSize(12);

    assertThat(assertSameFrd(EdgeFiles.random(2, 60, 400, ""), limited)).hasSize(2);
  }

  @Test
  void autoIsTheLocalOneWhenAWorkerCanHoldAll() throws Exception {
    NetworkFiles files = EdgeFiles.random(3, 40, 150, "", "1.5").write(folder);

    assertThat(onCluster(files, AUTO.withTop(2), new Worker(1 << 30)))
        .hasSize(8)
        .isEqualTo(locally(files, AUTO.withTop(2)));
  }

  @Test
  void shrinkingKeepsTheStarThatFrdMissesAndProvesItBest() throws Exception {
    EdgeFiles lines = new EdgeFiles().withBlock("star", 1, 150).withBlock("block", 9, 9);
    IntStream.range(0, 3000).forEach(i -> lines.cross.add(i / 3 + "\t" + i * 7 % 1000));
    NetworkFiles files = lines.write(folder);

    List<Subgraph> found = onCluster(files, Query.of(CDC), SMALL);

    assertThat(notes).anyMatch(note -> note.startsWith("Finishing on one worker with 151 nodes"));
    assertThat(locally(files, FRD).get(0).density()).isEqualTo(9);
    assertThat(found).isEqualTo(locally(files, Query.of(CDC)));
    assertThat(found.get(0).weight()).isEqualTo(150);
    assertThat(found.get(0).optimal()).isTrue();
  }

  @Test
  void theBoundAllowsForAnOptimumThatWasShrunkAway() throws Exception {
    // The small block has the highest products of degrees only through its many leaves.
    EdgeFiles lines = new EdgeFiles().withBlock("wide", 30, 30).withBlock("decoy", 4, 4);
    for (int leaf = 0; leaf < 400; leaf++) {
      lines.cross.add("decoy" + leaf % 4 + "\t" + leaf);
      lines.cross.add(leaf + "\tdecoy" + leaf % 4);
    }
    StoredNetwork network = NetworkLoader.load(session, lines.write(folder), notes::add);

    CoreExtraction core = CoreExtraction.of(session, network, new Worker(20_000)).orElseThrow();

    assertThat(core.network().cross().count()).isEqualTo(16);
    assertThat(core.outside()).isBetween(30.0, 64.0);
  }

  private static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("cases", 6));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("seeds")
  void agreesOnRandomNetworks(int seed) throws Exception {
    String[][] weights = {{""}, {"", "2", "5"}, {"0.37", "1e-3", "41.9"}};
    EdgeFiles lines =
        EdgeFiles.random(seed, 8 + 40 * (seed % 5), 12 + 170 * (seed % 7), weights[seed % 3]);
    Query query = FRD.withEpsilon(seed % 2 == 0 ? 0.1 : 0.01 * seed).withTop(seed % 4 == 1 ? 3 : 1);
    Query asked = seed % 4 == 2 ? query.withMinSize(1 + seed % 3).withMaxSize(3 + seed) : query;
    List<Subgraph> frd = assertSameFrd(lines, asked);

    NetworkFiles files = lines.write(folder);
    Query auto = asked.withAlgorithm(Algorithm.AUTO).withTop(1);
    List<Subgraph> shrunk = onCluster(files, auto, new Worker(20_000));
    assertBounded(shrunk, locally(files, auto));
    for (Subgraph floor : frd.stream().filter(result -> result.rank() == 1).toList()) {
      assertThat(shrunk)
          .anyMatch(r -> r.pattern() == floor.pattern() && r.density() >= floor.density());
    }
  }
}
