package io.tripeel.mine.flow;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.synthetic.RandomNetworks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MaxFlowTest {
  @Test
  void findsTheSmallestOfTheMostProfitableSets() {
    for (int seed = 0; seed < Integer.getInteger("cases", 150); seed++) {
      Random random = new Random(seed * 7919L);
      Graph graph = RandomNetworks.uniform(10, seed).dual(0, 5 + random.nextInt(20)).conceptual();
      double[] prices = random.ints(graph.nodeCount(), 0, 14).asDoubleStream().toArray();
      int[] best = Nodes.NONE;
      double most = 0;
      // A subset has a lower mask than its supersets, so the smallest best set is met first.
      for (int mask = 1; mask < 1 << prices.length; mask++) {
        int set = mask;
        int[] nodes = Nodes.where(prices.length, v -> (set >> v & 1) != 0);
        double cost = Arrays.stream(nodes).mapToDouble(v -> prices[v]).sum();
        if (4 * graph.weightAmong(nodes) - cost > most) {
          most = 4 * graph.weightAmong(nodes) - cost;
          best = nodes;
        }
      }
      // The start must not matter, so one of them is balanced for other prices.
      double[] fitting = Arrays.stream(prices).map(price -> price / 4).toArray();
      for (double[] balanced : List.of(fitting, random.doubles(prices.length, 0, 9).toArray())) {
        Balance start = Balance.of(graph, balanced, StepBudget.unlimited());
        assertThat(MaxFlow.mostProfitable(start, 4, prices, StepBudget.unlimited()))
            .as("seed " + seed)
            .isEqualTo(best);
      }
    }
  }
}
