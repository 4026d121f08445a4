package io.tripeel.mine.triple;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.synthetic.RandomNetworks;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DensestBipartiteTest {
  /** For a given S the best T of each size is the heaviest nodes, so only S is enumerated. */
  @Test
  void agreesWithEnumerationOnLopsidedGraphs() {
    for (int seed = 0; seed < Integer.getInteger("cases", 150); seed++) {
      Random random = new Random(seed * 104729L);
      double[][] weights = new double[3 + random.nextInt(7)][5 + random.nextInt(50)];
      boolean flipped = random.nextBoolean();
      double spread = new double[] {0, 0, 0.5, 12}[seed % 4];
      TripleNetwork.Builder builder = TripleNetwork.builder();
      for (int i = 0; i < weights.length; i++) {
        double fill = 0.05 + 0.5 * random.nextDouble();
        for (int j = 0; j < weights[i].length; j++) {
          weights[i][j] = random.nextDouble() < fill ? Math.exp(spread * random.nextGaussian()) : 0;
          builder.cross().add("" + (flipped ? j : i), "" + (flipped ? i : j), weights[i][j]);
        }
      }
      TripleNetwork network = builder.build();
      Solution found = DensestBipartite.solve(network.cross(), network.a().nodeCount());
      assertThat(found.upperBound())
          .as("seed " + seed)
          .isCloseTo(optimum(weights), withinPercentage(1e-10));
    }
  }

  @Test
  void claimsNoBoundWhenItsBudgetRunsOut() {
    TripleNetwork network = RandomNetworks.uniform(100, 1).triple(0, 500);
    Graph cross = network.cross();
    Solution found = DensestBipartite.solve(cross, network.a().nodeCount(), new StepBudget(10));
    assertThat(found.found()).isTrue();
    assertThat(found.upperBound()).isInfinite();
  }

  private static double optimum(double[][] weights) {
    double best = 0;
    for (int rows = 1; rows < 1 << weights.length; rows++) {
      double[] sums = new double[weights[0].length];
      for (int i = 0; i < weights.length; i++) {
        for (int j = 0; j < sums.length && (rows >> i & 1) != 0; j++) {
          sums[j] += weights[i][j];
        }
      }
      Arrays.sort(sums);
      double weight = 0;
      for (int count = 1; count <= sums.length; count++) {
        weight += sums[sums.length - count];
        best = Math.max(best, weight / Math.sqrt(count * Integer.bitCount(rows)));
      }
    }
    return best;
  }
}
