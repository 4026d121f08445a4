package io.tripeel.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RandomNetworksTest {
  @Test
  void everyLayerHasExactlyItsEdges() {
    TripleNetwork network = RandomNetworks.rmat(100, 1).triple(900, 2000);
    assertThat(network.a().edgeCount()).isEqualTo(900);
    assertThat(network.b().edgeCount()).isEqualTo(900);
    assertThat(network.cross().edgeCount()).isEqualTo(2000);
    assertThat(network.a().nodeCount()).isEqualTo(100);
    assertThat(network.a().targets()).isNotEqualTo(network.b().targets());
  }

  @Test
  void theSeedDecides() {
    int[] first = RandomNetworks.uniform(50, 1).dual(80, 80).physical().targets();
    assertThat(RandomNetworks.uniform(50, 1).dual(80, 80).physical().targets()).isEqualTo(first);
    assertThat(RandomNetworks.uniform(50, 2).dual(80, 80).physical().targets()).isNotEqualTo(first);
  }

  @Test
  void rmatHasHubsAndUniformEdgesDoNot() {
    assertThat(greatestDegree(RandomNetworks.uniform(1024, 1))).isLessThan(45);
    assertThat(greatestDegree(RandomNetworks.rmat(1024, 1))).isBetween(85, 150);
  }

  @Test
  void impossibleShapesAreRejected() {
    assertThatThrownBy(() -> RandomNetworks.uniform(4, 1).dual(7, 1))
        .hasMessageContaining("0 to 6");
    assertThatThrownBy(() -> RandomNetworks.rmat(4, 1, new double[] {0.5, 0.5, 0.5, 0.5}))
        .hasMessageContaining("add up to 1");
  }

  private static int greatestDegree(RandomNetworks model) {
    Graph graph = model.dual(10_000, 0).physical();
    return (int) Arrays.stream(graph.strengths()).max().orElseThrow();
  }
}
