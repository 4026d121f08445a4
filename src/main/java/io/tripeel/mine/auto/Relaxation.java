package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.bound.Block;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.single.Goldberg;
import io.tripeel.mine.triple.DensestBipartite;
import io.tripeel.mine.triple.Kernel;
import java.util.Arrays;

/**
 * The densest subgraph without connectivity or size limits, by maximum flow. Its density bounds
 * every pattern, and its nodes are where a dense core is.
 *
 * @param nodes ascending nodes of the dense graph
 * @param bound infinite, or at least not tight, if the steps ran out
 */
@SuppressWarnings("ArrayRecordComponent")
record Relaxation(int[] nodes, double bound, boolean finished) {
  /** Flows are computed in floating point, so an optimum is raised by this factor to be a bound. */
  private static final double FLOW_ROUNDING = 1 + 1e-10;

  /** Hardly any flow takes fewer. */
  private static final int LEAST_STEPS_PER_EDGE = 40;

  static Relaxation ofWhole(Instance instance, long steps) {
    return of(instance, Nodes.all(instance.dense().nodeCount()), steps);
  }

  static Relaxation ofBlock(Instance instance, Block block, long steps) {
    int[] nodes =
        Nodes.union(instance.a().nodes(block.componentA()), instance.b().nodes(block.componentB()));
    return of(instance, nodes, steps);
  }

  /** A flow is not begun with too few steps to end. */
  static boolean isAffordable(int edges, long steps) {
    return edges <= steps / LEAST_STEPS_PER_EDGE;
  }

  private static Relaxation of(Instance instance, int[] among, long steps) {
    // A flow that ends on its very last step has still finished.
    StepBudget budget = new StepBudget(steps + 1);
    int[] nodes = among;
    Graph graph = instance.dense().induced(nodes);
    if (!instance.oneSided()) {
      int[] kernel = Kernel.of(graph, Nodes.countBelow(nodes, instance.b().first()), budget);
      nodes = Nodes.lift(kernel, nodes);
      graph = graph.induced(kernel);
    }
    if (!isAffordable(graph.edgeCount(), steps)) {
      return new Relaxation(Nodes.NONE, Double.POSITIVE_INFINITY, false);
    }
    int[] found;
    Solution solution;
    if (instance.oneSided()) {
      solution = Goldberg.solve(graph, Nodes.lower(instance.a().seeds(), nodes), budget);
      found = solution.a();
    } else {
      int sizeA = Nodes.countBelow(nodes, instance.b().first());
      solution = DensestBipartite.solve(graph, sizeA, budget);
      found = Nodes.union(solution.a(), Arrays.stream(solution.b()).map(v -> v + sizeA).toArray());
    }
    double bound = solution.upperBound() * FLOW_ROUNDING;
    return new Relaxation(Nodes.lift(found, nodes), bound, !budget.exhausted());
  }

  /** Whether only connectivity within the block rules the nodes out. */
  boolean isBestPossibleFor(Instance instance, Block block) {
    return finished
        && suits(instance.a(), block.componentA())
        && suits(instance.b(), block.componentB());
  }

  private boolean suits(SideConstraints side, int component) {
    int[] own = Candidate.on(side, nodes);
    return Candidate.fits(side, own)
        && Arrays.stream(own).allMatch(v -> side.component(v) == component);
  }
}
