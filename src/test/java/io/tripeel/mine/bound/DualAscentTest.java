package io.tripeel.mine.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.graph.Graph;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Trees are large enough for long turns and many followers, and still have a known optimum. */
class DualAscentTest {
  private static final int NODES = 120;

  private record Case(Graph tree, double[] loads, Axis axis, Decisions decisions) {
    static Case of(Random random) {
      SingleNetwork.Builder builder = SingleNetwork.builder();
      int reach = 1 + random.nextInt(12);
      for (int v = 1; v < NODES; v++) {
        builder.edges().add(Math.max(0, v - 1 - random.nextInt(reach)), v);
      }
      Graph tree = builder.build().graph();
      Instance instance = Instance.of(new DualProblem(tree, tree, true, 1, NODES, Nodes.NONE));
      Axis axis = new Axis(instance.a(), 0, new IntArrayList(Nodes.all(NODES)));
      Decisions decisions = new Decisions(axis);
      random.ints(0, NODES).distinct().limit(random.nextInt(3)).forEach(decisions::take);
      double[] loads =
          random.doubles(NODES).map(x -> x < 0.6 ? 0 : 4 * random.nextDouble()).toArray();
      return new Case(tree, loads, axis, decisions);
    }

    double bound(long deadline) {
      StepBudget steps = StepBudget.unlimited();
      Axis.Links links = axis.links(new int[NODES], steps);
      return new DualAscent(links, decisions, steps).bound(loads, 1, decisions, deadline);
    }

    /** By dynamic programming from every root, with a bonus that forces the taken nodes in. */
    double optimum() {
      double best = Double.NEGATIVE_INFINITY;
      for (int root = 0; root < NODES; root++) {
        best = Math.max(best, branch(root, -1));
      }
      return best - 1e4 * decisions.taken();
    }

    private double branch(int node, int parent) {
      double weight = loads[node] - 1 + (decisions.isTaken(node) ? 1e4 : 0);
      for (int i = tree.offsets()[node]; i < tree.offsets()[node + 1]; i++) {
        int child = tree.targets()[i];
        weight += child == parent ? 0 : Math.max(0, branch(child, node));
      }
      return weight;
    }
  }

  @Test
  void noConnectedSetExceedsTheBoundWhereverTheAscentStops() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed * 7919L);
      Case tree = Case.of(random);

      assertThat(tree.bound(500L << random.nextInt(8)))
          .as("seed %d", seed)
          .isGreaterThan(tree.optimum() - 1e-9);
    }
  }

  @Test
  void theBoundIsExactOnATreeWithATakenNode() {
    for (int seed = 0; seed < 300; seed++) {
      Case tree = Case.of(new Random(seed * 7919L));
      if (tree.decisions.taken() > 0) {
        assertThat(tree.bound(Long.MAX_VALUE))
            .as("seed %d", seed)
            .isBetween(tree.optimum() - 1e-9, tree.optimum() + 1e-6);
      }
    }
  }
}
