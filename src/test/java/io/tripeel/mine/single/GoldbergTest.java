package io.tripeel.mine.single;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.graph.Graph;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.synthetic.RandomNetworks;
import java.util.Random;
import org.jgrapht.Graphs;
import org.jgrapht.alg.densesubgraph.GoldbergMaximumDensitySubgraphAlgorithm;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GoldbergTest {
  @Test
  void agreesWithJGraphT() {
    for (int seed = 0; seed < Integer.getInteger("cases", 24); seed++) {
      int spread = seed % 2 == 0 ? 1 : 5;
      SingleNetwork.Builder builder = SingleNetwork.builder();
      var reference =
          new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
      RandomNetworks.rmat(80, seed)
          .draw(
              RandomNetworks.Layer.A,
              60 + 10 * (seed % 24),
              (from, to) -> {
                double weight = 1 + (from + to) % spread / 4.0;
                builder.edges().add("" + from, "" + to, weight);
                Graphs.addEdgeWithVertices(reference, from, to, weight);
              });
      Graph graph = builder.build().graph();
      Solution found = Goldberg.solve(graph);
      double expected =
          new GoldbergMaximumDensitySubgraphAlgorithm<>(reference, -1, -2, 1e-6).getDensity();
      assertThat(graph.weightAmong(found.a()) / found.a().length)
          .as("seed " + seed)
          .isCloseTo(expected, within(1e-9))
          .isEqualTo(found.upperBound());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0x1p-300, 0x1p300})
  void givesThePeelIfThatIsOptimalAndOtherwiseTheLargestOptimum(double unit) {
    int beatenPeels = 0;
    for (int seed = 0; seed < Integer.getInteger("cases", 400); seed++) {
      Random random = new Random(seed * 7919L);
      int heaviest = seed % 2 == 0 ? 1 : 4;
      SingleNetwork.Builder builder = SingleNetwork.builder();
      RandomNetworks.uniform(12, seed)
          .draw(
              RandomNetworks.Layer.A,
              6 + random.nextInt(12),
              (u, v) -> builder.edges().add("" + u, "" + v, unit * (1 + random.nextInt(heaviest))));
      Graph graph = builder.build().graph();
      int[] largest = largestOptimum(graph);
      int[] peel =
          SingleMethods.greedy(new DualProblem(graph, graph, false, 1, 12, Nodes.NONE)).a();
      boolean beaten = density(graph, peel) < density(graph, largest);
      beatenPeels += beaten ? 1 : 0;
      assertThat(Goldberg.solve(graph).a()).as("seed " + seed).isEqualTo(beaten ? largest : peel);
    }
    assertThat(beatenPeels).isPositive();
  }

  /** Long, thin graphs leave no room to spare, and make excess travel far. */
  @ParameterizedTest
  @CsvSource({"1,20000", "2,10000", "6,3000", "140,140"})
  void aFullGridTakesFewSteps(int width, int length) {
    Graph grid = grid(width, length, 1);
    StepBudget budget = new StepBudget(500L * grid.edgeCount());
    Solution found = Goldberg.solve(grid, Nodes.NONE, budget);
    assertThat(budget.exhausted()).isFalse();
    assertThat(density(grid, found.a()))
        .isEqualTo(found.upperBound())
        .isGreaterThanOrEqualTo(density(grid, Nodes.all(grid.nodeCount())));
  }

  /** Many small sets beat the peel of such a grid, and few are optimal. */
  @Test
  void aGridWithHolesTakesFewSteps() {
    Graph grid = grid(200, 200, 0.75);
    StepBudget budget = new StepBudget(60L * grid.edgeCount());
    Solution found = Goldberg.solve(grid, Nodes.NONE, budget);
    assertThat(budget.exhausted()).isFalse();
    DualProblem problem = new DualProblem(grid, grid, false, 1, grid.nodeCount(), Nodes.NONE);
    Solution peeled = SingleMethods.greedyPlusPlus(problem, 20);
    assertThat(density(grid, found.a())).isBetween(density(grid, peeled.a()), peeled.upperBound());
  }

  private static Graph grid(int width, int length, double kept) {
    Random random = new Random(1);
    SingleNetwork.Builder builder = SingleNetwork.builder();
    for (int v = 0; v < width * length; v++) {
      if ((v + 1) % width != 0 && random.nextDouble() < kept) {
        builder.edges().add(v, v + 1);
      }
      if (v / width + 1 < length && random.nextDouble() < kept) {
        builder.edges().add(v, v + width);
      }
    }
    return builder.build().graph();
  }

  /** The union of all optima is one too, and so the one with the highest mask. */
  private static int[] largestOptimum(Graph graph) {
    int[] best = {0};
    for (int mask = 1; mask < 1 << graph.nodeCount(); mask++) {
      int set = mask;
      int[] nodes = Nodes.where(graph.nodeCount(), v -> (set >> v & 1) != 0);
      best = density(graph, nodes) >= density(graph, best) ? nodes : best;
    }
    return best;
  }

  private static double density(Graph graph, int[] nodes) {
    return graph.weightAmong(nodes) / nodes.length;
  }
}
