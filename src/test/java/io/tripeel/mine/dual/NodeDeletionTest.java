package io.tripeel.mine.dual;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Nodes;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NodeDeletionTest {
  private static final int CASES = Integer.getInteger("cases", 120);

  /** A random tree with some more edges, so that articulation nodes come and go. */
  private static DualNetwork network(Random random, int nodes) {
    DualNetwork.Builder builder = DualNetwork.builder();
    int reach = 1 + random.nextInt(nodes);
    for (int v = 1; v < nodes; v++) {
      builder.physical().add(v, v - 1 - random.nextInt(Math.min(v, reach)));
    }
    for (int i = random.nextInt(nodes + 1); i > 0; i--) {
      builder.physical().add(random.nextInt(nodes), random.nextInt(nodes));
    }
    builder.conceptual().add(0, 1);
    for (int i = 0; i < 3 * nodes; i++) {
      int from = random.nextInt(1 + random.nextInt(nodes));
      builder.conceptual().add("" + from, "" + random.nextInt(nodes), 1 + random.nextInt(3));
    }
    return builder.build();
  }

  private static DualProblem problem(DualNetwork network, int min, int max, int[] seeds) {
    return new DualProblem(network.physical(), network.conceptual(), true, min, max, seeds);
  }

  @Test
  void deletesTheSameNodesAsThePublishedLoop() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      int nodes = 5 + random.nextInt(45);
      DualNetwork network = network(random, nodes);
      int[] seeds =
          seed % 3 == 0 ? Nodes.union(random.ints(2, 0, nodes).toArray(), Nodes.NONE) : Nodes.NONE;
      for (int[] left = Nodes.all(nodes); left.length > 0; left = next(network, left, seeds)) {
        DualProblem sized = problem(network, left.length, left.length, seeds);
        int[] expected = sized.density(left) > 0 ? left : Nodes.NONE;
        assertThat(new NodeDeletion(sized).basic().a()).as("seed " + seed).isEqualTo(expected);
      }
    }
  }

  @Test
  void fastRoundsStayConnectedAndStopAtTheSize() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      DualNetwork network = network(random, 60);
      int size = 30 + random.nextInt(30);
      int[] nodes = new NodeDeletion(problem(network, size, size, Nodes.NONE)).fast(seed % 4).a();
      assertThat(nodes).as("seed " + seed).hasSize(size).matches(network.physical()::connects);
    }
  }

  @Test
  void leafPruningKeepsAnOptimum() {
    int pruned = 0;
    for (int seed = 0; seed < CASES; seed++) {
      DualNetwork network = network(new Random(seed * 7919L), 9);
      int[] kept = LeafPruning.survivors(network.physical(), network.conceptual());
      DualProblem whole = problem(network, 1, 9, Nodes.NONE);
      assertThat(optimum(whole.induced(kept, new int[9]))).isEqualTo(optimum(whole));
      pruned += 9 - kept.length;
    }
    assertThat(pruned).isPositive();
  }

  private static double optimum(DualProblem problem) {
    double best = 0;
    for (int mask = 1; mask < 1 << problem.size(); mask++) {
      int set = mask;
      int[] nodes = Nodes.where(problem.size(), v -> (set >> v & 1) != 0);
      best = problem.physical().connects(nodes) ? Math.max(best, problem.density(nodes)) : best;
    }
    return best;
  }

  /** What is left after the weakest node that is neither a seed nor an articulation goes. */
  private static int[] next(DualNetwork network, int[] left, int[] seeds) {
    Graph conceptual = network.conceptual().induced(left);
    int[] best = Nodes.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < left.length; i++) {
      int node = left[i];
      int[] rest = Arrays.stream(left).filter(v -> v != node).toArray();
      double weakness = 1000 * conceptual.strength(i) + network.physical().degree(node);
      if (weakness < least
          && Arrays.binarySearch(seeds, node) < 0
          && network.physical().connects(rest)) {
        least = weakness;
        best = rest;
      }
    }
    return best;
  }
}
