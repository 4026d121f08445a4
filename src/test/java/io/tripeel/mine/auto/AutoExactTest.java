package io.tripeel.mine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.search.Search;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares {@code auto} and its search with brute force. */
class AutoExactTest {
  private static final double ROUNDING = 1e-9;

  static double checkedDensity(TripleProblem p, Solution s, int seed) {
    if (!s.found()) {
      return 0;
    }
    int min = p.minSize();
    int max = p.maxSize();
    assertThat(BruteForce.allowed(s.a(), p.a(), p.connectA(), min, max, p.seedsA()))
        .as("side A meets the constraints, seed %d", seed)
        .isTrue();
    assertThat(BruteForce.allowed(s.b(), p.b(), p.connectB(), min, max, p.seedsB()))
        .as("side B meets the constraints, seed %d", seed)
        .isTrue();
    assertThat(p.join(s.a(), s.b())).isSorted().doesNotHaveDuplicates();
    return p.density(s.a(), s.b());
  }

  static double checkedDensity(DualProblem p, Solution s, int seed) {
    if (!s.found()) {
      return 0;
    }
    assertThat(
            BruteForce.allowed(
                s.a(), p.physical(), p.connect(), p.minSize(), p.maxSize(), p.seeds()))
        .as("the nodes meet the constraints, seed %d", seed)
        .isTrue();
    assertThat(s.a()).isSorted().doesNotHaveDuplicates();
    return p.density(s.a());
  }

  private static void assertProvenOptimum(Solution s, double density, double optimum, int seed) {
    assertThat(density).as("seed %d", seed).isCloseTo(optimum, withinPercentage(100 * ROUNDING));
    if (optimum > 0) {
      assertThat(s.upperBound()).as("seed %d", seed).isEqualTo(density);
    }
  }

  @Test
  void smallTripleNetworksAreSolvedAndProvenAtAnyEffort() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed * 7919L);
      int nodesA = 1 + seed % 12;
      TripleProblem p = SmallProblems.triple(random, nodesA, Math.min(10, 16 - nodesA));
      Solution s = new Auto(1e-6, 0.1).solve(p);

      assertProvenOptimum(s, checkedDensity(p, s, seed), BruteForce.optimum(p), seed);
    }
  }

  @Test
  void smallDualNetworksAreSolvedAndProvenAtAnyEffort() {
    for (int seed = 0; seed < 300; seed++) {
      DualProblem p = SmallProblems.dual(new Random(seed * 7919L), seed < 4 ? 16 : 2 + seed % 10);
      Solution s = new Auto(1e-6, 0.1).solve(p);

      assertProvenOptimum(s, checkedDensity(p, s, seed), BruteForce.optimum(p), seed);
    }
  }

  @Test
  void boundsHoldJustBeyondTheSizeThatIsAlwaysExact() {
    for (int seed = 0; seed < 150; seed++) {
      TripleProblem p = SmallProblems.triple(new Random(seed * 7919L), 9, 10);
      Solution s = new Auto(seed % 2 == 0 ? 0.05 : 1, 0.1).solve(p);
      double optimum = BruteForce.optimum(p);

      assertThat(checkedDensity(p, s, seed)).isLessThanOrEqualTo(optimum * (1 + ROUNDING));
      assertThat(s.upperBound()).as("seed %d", seed).isGreaterThan(optimum * (1 - ROUNDING));
    }
  }

  @Test
  void theSearchAloneKeepsEveryConstraintAndNearlyAlwaysFindsTheOptimum() {
    int missed = 0;
    int runs = 500;
    for (int seed = 0; seed < runs; seed++) {
      Random random = new Random(seed * 7919L);
      double found;
      double optimum;
      if (seed % 3 == 0) {
        DualProblem p = SmallProblems.dual(random, 16);
        found = checkedDensity(p, Solution.of(search(Instance.of(p))), seed);
        optimum = checkedDensity(p, new Auto(1, 0.1).solve(p), seed);
      } else {
        TripleProblem p = SmallProblems.triple(random, 8, 8);
        found = checkedDensity(p, Solution.split(search(Instance.of(p)), p.sizeA()), seed);
        optimum = checkedDensity(p, new Auto(1, 0.1).solve(p), seed);
      }
      missed += found < optimum * (1 - ROUNDING) ? 1 : 0;
    }
    assertThat(missed).isLessThan(runs / 30);
  }

  private static int[] search(Instance instance) {
    if (!instance.hasRoom()) {
      return new int[0];
    }
    Search search = new Search(instance, 1, 30_000);
    search.allow(35_000);
    search.explore(12_000, Double.POSITIVE_INFINITY);
    search.refine(18_000, Double.POSITIVE_INFINITY);
    int[] nodes = search.best().nodes().clone();
    Arrays.sort(nodes);
    return nodes;
  }
}
