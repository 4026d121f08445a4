package io.tripeel.mine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.graph.Network;
import io.tripeel.graph.TripleNetwork;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The instance by which both papers prove hardness: node 0 is h, 1-4 elements and 5-9 sets. */
class SetCoverTest {
  private static final int[][] SETS = {{1, 2}, {1}, {2, 4}, {2, 3}, {4}};

  private final TinyGraph links = new TinyGraph(10, 10);
  private final TinyGraph dense = new TinyGraph(10, 10);

  SetCoverTest() {
    for (int set = 0; set < SETS.length; set++) {
      link(0, 5 + set);
      for (int element : SETS[set]) {
        link(element, 5 + set);
      }
    }
    for (int row = 0; row < 5; row++) {
      Arrays.fill(dense.weights[row], 0, 5, 1);
    }
  }

  private void link(int from, int to) {
    links.weights[from][to] = 1;
    links.weights[to][from] = 1;
  }

  @Test
  void cdcAndOcd() {
    List<Integer> connected = links.feasibleSets(Query.of(), List.of(), true);
    List<Integer> any = links.feasibleSets(Query.of(), List.of(), false);
    assertThat(TripleBruteForceTest.optimum(dense, connected, connected)).isEqualTo(25.0 / 8);
    assertThat(TripleBruteForceTest.optimum(dense, connected, any)).isEqualTo(25 / Math.sqrt(40));
    TripleNetwork.Builder builder = TripleNetwork.builder();
    links.addTo(builder.a(), true);
    links.addTo(builder.b(), true);
    dense.addTo(builder.cross(), false);
    TripleNetwork network = builder.build();
    assertBounded(network, Pattern.CDC, 25.0 / 8);
    assertBounded(network, Pattern.OCD_A, 25 / Math.sqrt(40));
    assertBounded(network, Pattern.OCD_B, 25 / Math.sqrt(40));
  }

  @Test
  void dcs() {
    for (int v = 0; v < 5; v++) {
      dense.weights[v][v] = 0;
    }
    List<Integer> connected = links.feasibleSets(Query.of(), List.of(), true);
    assertThat(DualBruteForceTest.optimum(dense, connected)).isEqualTo(10.0 / 8);
    assertBounded(DualBruteForceTest.network(Pattern.DCS, links, dense), Pattern.DCS, 10.0 / 8);
  }

  private static void assertBounded(Network network, Pattern pattern, double optimum) {
    for (Algorithm algorithm : Algorithm.values()) {
      if (algorithm.fits(pattern)) {
        Subgraph result = Miner.mine(network, Query.of(pattern).withAlgorithm(algorithm)).get(0);
        assertThat(optimum)
            .as(pattern + " by " + algorithm)
            .isBetween(result.density() - 1e-12, result.upperBound() + 1e-12);
      }
    }
    assertThat(Miner.mine(network, Query.of(pattern)).get(0).density())
        .isCloseTo(optimum, within(1e-12));
  }
}
