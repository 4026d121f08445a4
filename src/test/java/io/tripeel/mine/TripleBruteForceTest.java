package io.tripeel.mine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.graph.TripleNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TripleBruteForceTest {
  private static final int CASES = Integer.getInteger("cases", 250);

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "GND", "GRD", "FRD", "MDS", "LOCAL"})
  void resultsAreFeasibleAndBoundsHoldAtEveryRank(Algorithm algorithm) {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      int sizeA = 1 + random.nextInt(6);
      int sizeB = 1 + random.nextInt(6);
      TinyGraph a = TinyGraph.undirected(random, sizeA);
      TinyGraph b = TinyGraph.undirected(random, sizeB);
      TinyGraph cross = TinyGraph.bipartite(random, sizeA, sizeB);
      Query query =
          TinyGraph.sizes(
                  random, Query.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B, Pattern.DENSE))
              .withAlgorithm(algorithm)
              .withEpsilon(0.4 * random.nextInt(5) - 0.8)
              .withSeedsA(TinyGraph.seeds(random, sizeA))
              .withSeedsB(TinyGraph.seeds(random, sizeB))
              .withTop(3);
      TripleNetwork.Builder builder = TripleNetwork.builder();
      a.addTo(builder.a(), true);
      b.addTo(builder.b(), true);
      cross.addTo(builder.cross(), false);
      List<Pattern> unanswered = new ArrayList<>();
      List<Subgraph> results = Miner.mine(builder.build(), query, (p, e) -> unanswered.add(p));
      for (Pattern pattern : query.patterns()) {
        List<Subgraph> ranks = results.stream().filter(r -> r.pattern() == pattern).toList();
        String label = "seed " + seed + ", " + pattern + ", " + query;
        if (cross.weight((1 << sizeA) - 1, (1 << sizeB) - 1) > 0) {
          assertThat(unanswered.contains(pattern)).as(label).isEqualTo(ranks.isEmpty());
        }
        new Check(a, b, cross, query, pattern, label).ranks(ranks);
      }
    }
  }

  private record Check(
      TinyGraph a, TinyGraph b, TinyGraph cross, Query query, Pattern pattern, String label) {

    void ranks(List<Subgraph> results) {
      List<Integer> setsA = a.feasibleSets(query, query.seedsA(), pattern.connectsA());
      List<Integer> setsB = b.feasibleSets(query, query.seedsB(), pattern.connectsB());
      TinyGraph left = new TinyGraph(a.weights.length, 0);
      Arrays.setAll(left.weights, row -> cross.weights[row].clone());
      boolean plain =
          !query.hasMinSize()
              && !query.hasMaxSize()
              && query.seedsA().size() + query.seedsB().size() == 0;
      for (Subgraph result : results) {
        int setA = TinyGraph.mask(result.a().nodes());
        int setB = TinyGraph.mask(result.b().nodes());
        double optimum = optimum(left, setsA, setsB);
        assertThat(setsA).as(label).contains(setA);
        assertThat(setsB).as(label).contains(setB);
        assertThat(result.a().connected()).as(label).isEqualTo(a.connects(setA));
        assertThat(result.b().connected()).as(label).isEqualTo(b.connects(setB));
        assertThat(result.density()).as(label).isCloseTo(density(left, setA, setB), within(1e-9));
        assertThat(result.upperBound()).as(label).isGreaterThan(optimum - 1e-9);
        if (plain && query.algorithm() == Algorithm.MDS && pattern == Pattern.DENSE) {
          assertThat(result.optimal()).as(label).isTrue();
        }
        if (result.optimal()) {
          assertThat(result.density()).as(label).isCloseTo(optimum, within(1e-9));
        }
        left.erase(setA, setB);
      }
      if (results.size() < query.top() && (plain || query.algorithm() == Algorithm.AUTO)) {
        assertThat(optimum(left, setsA, setsB)).as("nothing is left: " + label).isZero();
      }
    }
  }

  static double optimum(TinyGraph cross, List<Integer> setsA, List<Integer> setsB) {
    double best = 0;
    for (int setA : setsA) {
      for (int setB : setsB) {
        best = Math.max(best, density(cross, setA, setB));
      }
    }
    return best;
  }

  private static double density(TinyGraph cross, int setA, int setB) {
    return cross.weight(setA, setB) / Math.sqrt(Integer.bitCount(setA) * Integer.bitCount(setB));
  }
}
