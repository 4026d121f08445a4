package io.tripeel.mine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DualBruteForceTest {
  private static final int CASES = Integer.getInteger("cases", 250);

  @ParameterizedTest
  @CsvSource({
    "DCS,AUTO",
    "DCS,GND",
    "DCS,FAST_GND",
    "DCS,RDS",
    "DENSEST,AUTO",
    "DENSEST,EXACT",
    "DENSEST,GREEDY",
    "DENSEST,GREEDY_PLUS_PLUS"
  })
  void resultsAreFeasibleAndBoundsHoldAtEveryRank(Pattern pattern, Algorithm algorithm) {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      int size = 2 + random.nextInt(8);
      TinyGraph conceptual = TinyGraph.undirected(random, size);
      TinyGraph physical = pattern == Pattern.DCS ? TinyGraph.undirected(random, size) : conceptual;
      Query query =
          TinyGraph.sizes(random, Query.of(pattern))
              .withAlgorithm(algorithm)
              .withGamma(0.5 * random.nextInt(6))
              .withSeeds(TinyGraph.seeds(random, size))
              .withTop(3);
      List<Subgraph> results =
          Miner.mine(network(pattern, physical, conceptual), query, (p, e) -> {});
      check(physical, conceptual, query, results, "seed " + seed + ", " + query);
    }
  }

  private static void check(
      TinyGraph physical, TinyGraph conceptual, Query query, List<Subgraph> results, String label) {
    List<Integer> sets = physical.feasibleSets(query, query.seeds(), physical != conceptual);
    boolean unlimited = !query.hasMinSize() && !query.hasMaxSize();
    for (Subgraph result : results) {
      int set = TinyGraph.mask(result.a().nodes());
      double optimum = optimum(conceptual, sets);
      assertThat(sets).as(label).contains(set);
      assertThat(result.a().connected()).as(label).isEqualTo(physical.connects(set));
      assertThat(result.density()).as(label).isCloseTo(density(conceptual, set), within(1e-9));
      assertThat(result.upperBound()).as(label).isGreaterThan(optimum - 1e-9);
      assertThat(result.measures().getOrDefault("estimatedRatio", Double.MAX_VALUE))
          .as(label)
          .isGreaterThan(optimum / result.density() - 1e-9);
      if (unlimited && query.algorithm() == Algorithm.EXACT) {
        assertThat(result.optimal()).as(label).isTrue();
      }
      if (unlimited && query.seeds().isEmpty() && result.pattern() == Pattern.DENSEST) {
        assertThat(result.density()).as(label).isGreaterThan(optimum / 2 - 1e-9);
      }
      if (result.optimal()) {
        assertThat(result.density()).as(label).isCloseTo(optimum, within(1e-9));
      }
      sets = sets.stream().filter(other -> (other & set) == 0).toList();
    }
    if (results.size() < query.top() && (unlimited || query.algorithm() == Algorithm.AUTO)) {
      assertThat(optimum(conceptual, sets)).as("nothing is left: " + label).isZero();
    }
  }

  static Network network(Pattern pattern, TinyGraph physical, TinyGraph conceptual) {
    if (pattern == Pattern.DENSEST) {
      SingleNetwork.Builder builder = SingleNetwork.builder();
      conceptual.addTo(builder.edges(), true);
      return builder.build();
    }
    DualNetwork.Builder builder = DualNetwork.builder();
    physical.addTo(builder.physical(), true);
    conceptual.addTo(builder.conceptual(), true);
    return builder.build();
  }

  static double optimum(TinyGraph graph, List<Integer> sets) {
    return sets.stream().mapToDouble(set -> density(graph, set)).max().orElse(0);
  }

  private static double density(TinyGraph graph, int set) {
    return graph.weight(set, set) / 2 / Integer.bitCount(set);
  }
}
