package io.tripeel.mine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.bound.Block;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.Technique;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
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
      Solution s = new Auto(1e-6, 0.1, Set.of()).solve(p);

      assertProvenOptimum(s, checkedDensity(p, s, seed), BruteForce.optimum(p), seed);
    }
  }

  @Test
  void smallDualNetworksAreSolvedAndProvenAtAnyEffort() {
    for (int seed = 0; seed < 300; seed++) {
      DualProblem p = SmallProblems.dual(new Random(seed * 7919L), seed < 4 ? 16 : 2 + seed % 10);
      Solution s = new Auto(1e-6, 0.1, Set.of()).solve(p);

      assertProvenOptimum(s, checkedDensity(p, s, seed), BruteForce.optimum(p), seed);
    }
  }

  @Test
  void boundsHoldJustBeyondTheSizeThatIsAlwaysExact() {
    for (int seed = 0; seed < 150; seed++) {
      TripleProblem p = SmallProblems.triple(new Random(seed * 7919L), 9, 10);
      Solution s = new Auto(seed % 2 == 0 ? 0.05 : 1, 0.1, Set.of()).solve(p);
      double optimum = BruteForce.optimum(p);

      assertThat(checkedDensity(p, s, seed)).isLessThanOrEqualTo(optimum * (1 + ROUNDING));
      assertThat(s.upperBound()).as("seed %d", seed).isGreaterThan(optimum * (1 - ROUNDING));
    }
  }

  @Test
  void resultsAndBoundsHoldWithoutAnyOneTechnique() {
    for (int seed = 0; seed < 100; seed++) {
      TripleProblem p = SmallProblems.triple(new Random(seed * 104729L), 9, 8);
      double optimum = BruteForce.optimum(p);
      for (Technique technique : Technique.values()) {
        // Enumeration alone would settle a network this small.
        Solution s = new Auto(1, 0.1, EnumSet.of(Technique.ENUMERATION, technique)).solve(p);

        assertThat(checkedDensity(p, s, seed)).isLessThanOrEqualTo(optimum * (1 + ROUNDING));
        assertThat(s.upperBound())
            .as("seed %d without %s", seed, technique)
            .isGreaterThan(optimum * (1 - ROUNDING));
      }
    }
  }

  /** Subsets are the bits of a long, so this takes in the highest one. */
  @Test
  void enumerationSolvesTwoPathsOf64NodesUnderASizeLimit() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      TripleNetwork.Builder builder = TripleNetwork.builder();
      for (int v = 0; v < 64; v++) {
        builder.a().add(v, Math.min(63, v + 1));
        builder.b().add(v, Math.min(63, v + 1));
        builder.cross().add("" + v, "" + random.nextInt(64), 1 + random.nextInt(3));
        builder.cross().add(63 - v % 4, 63 - random.nextInt(4 + 3 * seed));
      }
      TripleNetwork n = builder.build();
      TripleProblem p =
          new TripleProblem(n.a(), n.b(), n.cross(), true, true, 1, 4, Nodes.NONE, Nodes.NONE);
      double optimum = 0;
      for (int[] a : stretches()) {
        for (int[] b : stretches()) {
          optimum = Math.max(optimum, p.density(a, b));
        }
      }
      Instance instance = Instance.of(p);
      Block block = Bounds.blocksAbove(instance, 0).get(0);
      Enumeration.Enumerated outcome =
          Enumeration.attempt(instance, block, Candidate.NONE, StepBudget.unlimited());

      assertThat(outcome.proven()).isTrue();
      assertThat(outcome.best().density()).isCloseTo(optimum, withinPercentage(100 * ROUNDING));
    }
  }

  /** The connected sets of up to 4 nodes in a path of 64. */
  private static List<int[]> stretches() {
    List<int[]> all = new ArrayList<>();
    for (int from = 0; from < 64; from++) {
      for (int to = from + 1; to <= Math.min(64, from + 4); to++) {
        all.add(IntStream.range(from, to).toArray());
      }
    }
    return all;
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
        optimum = checkedDensity(p, new Auto(1, 0.1, Set.of()).solve(p), seed);
      } else {
        TripleProblem p = SmallProblems.triple(random, 8, 8);
        found = checkedDensity(p, Solution.split(search(Instance.of(p)), p.sizeA()), seed);
        optimum = checkedDensity(p, new Auto(1, 0.1, Set.of()).solve(p), seed);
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
    search.explore(6_000, Double.POSITIVE_INFINITY);
    search.improve(24_000, Double.POSITIVE_INFINITY);
    int[] nodes = search.best().nodes().clone();
    Arrays.sort(nodes);
    return nodes;
  }
}
