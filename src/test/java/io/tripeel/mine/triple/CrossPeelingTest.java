package io.tripeel.mine.triple;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.peel.Deletions;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.synthetic.RandomNetworks;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks each step of a peeling against the thesis's definition, recomputed from nothing. */
class CrossPeelingTest {
  private Graph cross;
  private int sizeA;

  private CrossPeeling peeling(int seed, double spread) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    RandomNetworks.uniform(25, seed)
        .draw(
            RandomNetworks.Layer.CROSS,
            30 + 10 * seed,
            (a, b) -> builder.cross().add("" + a, "" + b, 1 + spread * ((a * 7 + b) % 4)));
    TripleNetwork network = builder.build();
    cross = network.cross();
    sizeA = network.a().nodeCount();
    assertThat(cross.weighted()).isEqualTo(spread > 0);
    return new CrossPeeling(cross, sizeA, Nodes.NONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 0.25})
  void gndAndGrdAlwaysDeleteTheWeakestNode(double spread) {
    for (int seed = 0; seed < 20; seed++) {
      boolean byRank = seed % 2 == 0;
      CrossPeeling peeling = peeling(seed, spread);
      Deletions deletions = byRank ? peeling.byRank() : peeling.byDegree(1);
      for (int step = 0; hasBothSides(deletions.survivors(step)); step++) {
        int[] before = deletions.survivors(step);
        int gone = Arrays.mismatch(before, deletions.survivors(step + 1));
        double[] keys = byRank ? ranks(before) : cross.induced(before).strengths();
        assertThat(keys[gone]).isEqualTo(Arrays.stream(keys).min().orElseThrow());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 0.25})
  void frdDeletesAllNodesBelowItsThreshold(double spread) {
    for (int seed = 0; seed < 20; seed++) {
      double epsilon = -0.5123 + 0.0531 * seed;
      Deletions deletions = peeling(seed, spread).inRounds(epsilon);
      for (int step = 0; hasBothSides(deletions.survivors(step)); ) {
        int[] before = deletions.survivors(step);
        double[] ranks = ranks(before);
        double threshold = (1 + epsilon) * Arrays.stream(ranks).average().orElseThrow();
        int[] kept = Nodes.lift(Nodes.where(ranks.length, v -> ranks[v] >= threshold), before);
        int next = step + Math.max(1, before.length - kept.length);
        assertThat(deletions.candidateAtOrBefore(next - 1)).isEqualTo(step);
        assertThat(deletions.candidateAtOrBefore(next)).isEqualTo(next);
        assertThat(deletions.survivors(next))
            .matches(left -> Nodes.union(left, kept).length == kept.length);
        step = next;
      }
    }
  }

  private boolean hasBothSides(int[] nodes) {
    return nodes.length > 0 && nodes[0] < sizeA && nodes[nodes.length - 1] >= sizeA;
  }

  private double[] ranks(int[] nodes) {
    int countA = Nodes.countBelow(nodes, sizeA);
    double[] ranks = cross.induced(nodes).strengths();
    Arrays.setAll(ranks, v -> ranks[v] / (v < countA ? nodes.length - countA : countA));
    return ranks;
  }
}
