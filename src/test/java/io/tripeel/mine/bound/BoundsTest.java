package io.tripeel.mine.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.auto.BruteForce;
import io.tripeel.mine.auto.SmallProblems;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.TripleProblem;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final int[] NO_SEEDS = {};
  private static final int UNLIMITED = Integer.MAX_VALUE;
  private static final Percentage ROUNDING = withinPercentage(1e-9);

  private static double tight(Instance instance, long budget) {
    return Bounds.tight(instance, Bounds.blocksAbove(instance, 0), 0, budget, 0);
  }

  private static double tight(TripleProblem problem) {
    return tight(Instance.of(problem), 1_000_000);
  }

  private static TripleProblem problem(TripleNetwork n, boolean connect, int max, int[] seedsA) {
    return new TripleProblem(n.a(), n.b(), n.cross(), connect, connect, 1, max, seedsA, NO_SEEDS);
  }

  /** All cross edges between two sides, each of which is a row of paths of {@code run} nodes. */
  private static TripleNetwork.Builder biclique(int size, int run) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    for (int u = 0; u < size; u++) {
      if (u % run > 0) {
        builder.a().add(u - 1, u);
        builder.b().add(u - 1, u);
      }
      for (int v = 0; v < size; v++) {
        builder.cross().add(u, v);
      }
    }
    return builder;
  }

  @Test
  void noResultOfATripleNetworkExceedsItsBounds() {
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed * 7919L);
      TripleProblem problem = SmallProblems.triple(random, 1 + seed % 7, 1 + random.nextInt(7));
      double cheap = Bounds.cheap(problem);

      assertThat(tight(Instance.of(problem), 200 << random.nextInt(9)))
          .as("seed %d", seed)
          .isBetween(BruteForce.optimum(problem), cheap);
    }
  }

  @Test
  void noResultOfADualNetworkExceedsItsBounds() {
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed * 7919L);
      DualProblem problem = SmallProblems.dual(random, 2 + seed % 9);
      double cheap = Bounds.cheap(problem);

      assertThat(tight(Instance.of(problem), 200 << random.nextInt(9)))
          .as("seed %d", seed)
          .isBetween(BruteForce.optimum(problem), cheap);
    }
  }

  /**
   * Nodes and sizes are ruled out against the density, so a wrong rule shows just below the best.
   */
  private static void assertBranchingFinds(double optimum, Instance instance, int seed) {
    for (double density : new double[] {0.9 * optimum, 0.9999 * optimum, optimum}) {
      double bound =
          Bounds.tight(instance, Bounds.blocksAbove(instance, density), density, 20_000_000, 0);

      assertThat(bound).as("seed %d", seed).isBetween(optimum, optimum * (1 + 1e-9));
    }
  }

  @Test
  void branchingEndsAtTheOptimumOfATripleNetwork() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed * 104729L);
      int nodesA = 2 + seed % 12;
      TripleProblem problem = SmallProblems.triple(random, nodesA, 16 - nodesA);
      double optimum = BruteForce.optimum(problem);
      if (optimum > 0) {
        assertBranchingFinds(optimum, Instance.of(problem), seed);
      }
    }
  }

  @Test
  void branchingEndsAtTheOptimumOfADualNetwork() {
    for (int seed = 0; seed < 1000; seed++) {
      DualProblem problem = SmallProblems.dual(new Random(seed * 104729L), 6 + seed % 8);
      double optimum = BruteForce.optimum(problem);
      if (optimum > 0) {
        assertBranchingFinds(optimum, Instance.of(problem), seed);
      }
    }
  }

  /** A hub with an edge to each of the first ten nodes of a path, and to every fifth after them. */
  private static Instance scatteredStar() {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    for (int v = 0; v < 500; v++) {
      builder.b().add(v, v + 1);
      if (v < 10 || v % 5 == 0) {
        builder.cross().add(0, v);
      }
    }
    return Instance.of(problem(builder.build(), true, 100, NO_SEEDS));
  }

  @Test
  void theBoundKnowsWhatConnectingCosts() {
    Instance star = scatteredStar();
    double optimum = Math.sqrt(11);

    assertThat(Bounds.tight(star, Bounds.blocksAbove(star, optimum), optimum, 20_000_000, 0))
        .isCloseTo(optimum, withinPercentage(1e-7));
  }

  @Test
  void theReserveIsSpentOnlyWhileTheGapIsWide() {
    Instance star = scatteredStar();
    double optimum = Math.sqrt(11);
    List<Block> blocks = Bounds.blocksAbove(star, optimum);
    double wide = Bounds.tight(star, blocks, optimum, 1, 0);

    assertThat(wide).isGreaterThan(2 * optimum);
    assertThat(Bounds.tight(star, blocks, optimum, 1, 20_000_000)).isLessThan(1.11 * optimum);
    assertThat(Bounds.tight(star, blocks, 0.95 * wide, 1, 20_000_000)).isEqualTo(wide);
  }

  @Test
  void aBicliqueMeetsEvenTheCheapBound() {
    TripleProblem problem = problem(biclique(30, 30).build(), true, UNLIMITED, NO_SEEDS);

    assertThat(Bounds.cheap(problem)).isGreaterThanOrEqualTo(30).isCloseTo(30, ROUNDING);
  }

  @Test
  void sizeLimitsLowerTheCheapBound() {
    TripleProblem problem = problem(biclique(30, 30).build(), true, 4, NO_SEEDS);

    assertThat(Bounds.cheap(problem)).isCloseTo(4, ROUNDING);
  }

  @Test
  void componentsLowerTheCheapBoundOnlyWhereSidesMustBeConnected() {
    TripleNetwork network = biclique(30, 5).build();

    assertThat(Bounds.cheap(problem(network, true, UNLIMITED, NO_SEEDS))).isCloseTo(5, ROUNDING);
    assertThat(Bounds.cheap(problem(network, false, UNLIMITED, NO_SEEDS))).isCloseTo(30, ROUNDING);
  }

  @Test
  void aSeedWithoutEdgesLowersTheTightBound() {
    TripleNetwork.Builder builder = biclique(3, 3);
    builder.a().add(2, 3);

    assertThat(tight(problem(builder.build(), true, UNLIMITED, new int[] {3})))
        .isCloseTo(9 / Math.sqrt(12), ROUNDING);
  }

  @Test
  void theTightBoundIsExactForAWeightedStar() {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    for (int v = 0; v < 200; v++) {
      builder.cross().add("hub", "v" + v, v < 100 ? 2.5 : 0.25);
    }
    TripleProblem problem = problem(builder.build(), false, UNLIMITED, NO_SEEDS);

    assertThat(tight(problem)).isCloseTo(25, ROUNDING).isLessThan(Bounds.cheap(problem));
  }

  @Test
  void aBoundMeetsADensityOnlyWithinRounding() {
    assertThat(Bounds.meets(Math.nextUp(3.0), 3)).isTrue();
    assertThat(Bounds.meets(3.00000001, 3)).isFalse();
  }
}
