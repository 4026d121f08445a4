package io.tripeel.mine.single;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.graph.Graph;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.mine.problem.Solution;
import io.tripeel.synthetic.RandomNetworks;
import org.jgrapht.Graphs;
import org.jgrapht.alg.densesubgraph.GoldbergMaximumDensitySubgraphAlgorithm;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;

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
}
