package io.tripeel.mine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Paths are the worst case for recursion, and for rounds that each delete only the ends. */
class LongPathTest {
  @Test
  void aPathDeeperThanAnyStack() {
    mine(40_000);
  }

  @Test
  @Tag("slow")
  void aPathOfAMillionNodes() {
    mine(1_000_000);
  }

  private static void mine(int nodes) {
    TripleNetwork.Builder triple = TripleNetwork.builder();
    DualNetwork.Builder dual = DualNetwork.builder();
    SingleNetwork.Builder single = SingleNetwork.builder();
    triple.cross().add(0, 0);
    for (int v = 1; v < nodes; v++) {
      triple.a().add(v - 1, v);
      triple.b().add(v - 1, v);
      triple.cross().add(v, v - 1);
      triple.cross().add(v, v);
      dual.physical().add(v - 1, v);
      dual.conceptual().add(v - 1, v);
      single.edges().add(v - 1, v);
    }
    TripleNetwork ladder = triple.build();
    DualNetwork paths = dual.build();
    SingleNetwork path = single.build();
    List<String> ends = List.of("0", "" + (nodes - 1));
    for (Algorithm algorithm : Algorithm.values()) {
      Query query = Query.of().withAlgorithm(algorithm).withEpsilon(-0.3).withEffort(0.1);
      if (algorithm.fits(Pattern.CDC)) {
        Query cdc = query.withPatterns(List.of(Pattern.CDC));
        assertWhole(
            Miner.mine(ladder, algorithm == Algorithm.LOCAL ? cdc.withSeedsA(ends) : cdc),
            2 - 1.0 / nodes);
      }
      if (algorithm.fits(Pattern.DCS)) {
        assertWhole(Miner.mine(paths, query.withGamma(1.5)), 1 - 1.0 / nodes);
      }
      if (algorithm.fits(Pattern.DENSEST)) {
        assertWhole(Miner.mine(path, query), 1 - 1.0 / nodes);
      }
    }
  }

  private static void assertWhole(List<Subgraph> results, double density) {
    Subgraph result = results.get(0);
    assertThat(result.density()).as(result.algorithm().toString()).isCloseTo(density, within(1e-9));
  }
}
