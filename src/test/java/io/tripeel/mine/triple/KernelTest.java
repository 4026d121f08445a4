package io.tripeel.mine.triple;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KernelTest {
  private static TripleNetwork.Builder noise(Random random, int nodes, int edges) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    for (int i = 0; i < edges; i++) {
      builder.cross().add(random.nextInt(nodes), random.nextInt(nodes));
    }
    return builder;
  }

  private static int[] kernel(TripleNetwork network) {
    return Kernel.of(network.cross(), network.idsA().size(), StepBudget.unlimited());
  }

  @Test
  void keepsOnlyAHeavyBlockAmongNoise() {
    TripleNetwork.Builder builder = noise(new Random(1), 500, 2000);
    for (int i = 0; i < 4 * 5; i++) {
      builder.cross().add("from" + i % 4, "to" + i / 4, 10);
    }

    assertThat(kernel(builder.build())).hasSize(4 + 5);
  }

  @Test
  void holdsTheDensestPairOfAnyShape() {
    int cut = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 7919L);
      TripleNetwork.Builder builder = noise(random, 60, 20 + random.nextInt(150));
      int rows = 1 + random.nextInt(8);
      int columns = 1 + random.nextInt(20);
      for (int i = 0; i < rows * columns; i++) {
        builder.cross().add("" + i % rows, "" + i / rows, Math.exp(2 * random.nextGaussian()));
      }
      TripleNetwork network = builder.build();
      Graph cross = network.cross();
      int sizeA = network.idsA().size();
      Solution optimum = DensestBipartite.solve(cross, sizeA);
      int[] kernel = kernel(network);

      assertThat(kernel)
          .as("seed %d", seed)
          .contains(optimum.a())
          .contains(Arrays.stream(optimum.b()).map(v -> v + sizeA).toArray());
      cut += kernel.length < cross.nodeCount() ? 1 : 0;
    }
    assertThat(cut).isGreaterThan(200);
  }
}
