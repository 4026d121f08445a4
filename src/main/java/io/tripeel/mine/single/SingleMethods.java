package io.tripeel.mine.single;

import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.Deletions;
import io.tripeel.mine.peel.Peeler;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/** The published methods for the densest subgraph of a problem's conceptual graph. */
public final class SingleMethods {
  private SingleMethods() {}

  /** {@link Goldberg}'s optimum. If that breaks a size limit, the best fitting state of a peel. */
  public static Solution exact(DualProblem problem) {
    Solution optimum =
        Goldberg.solve(problem.conceptual(), problem.seeds(), StepBudget.unlimited());
    return problem.fits(optimum.a().length)
        ? optimum
        : greedy(problem).boundedBy(optimum.upperBound());
  }

  /**
   * Deletes a node of least degree until none is left, and keeps the densest state (Charikar,
   * 2000). Without seeds or size limits, that is at least half the optimum.
   */
  public static Solution greedy(DualProblem problem) {
    return greedyPlusPlus(problem, 1);
  }

  /**
   * Greedy++ (Boob et al., 2020): peels repeatedly, adding to each node's degree the weight that
   * went with it in earlier rounds. The mean loads share each edge between its ends, so the
   * greatest of them bounds the optimum.
   */
  public static Solution greedyPlusPlus(DualProblem problem, int rounds) {
    Graph graph = problem.conceptual();
    int[] seeds = problem.seeds();
    double[] loads = new double[graph.nodeCount()];
    Solution best = Solution.NONE;
    double density = 0;
    double bound = Double.POSITIVE_INFINITY;
    for (int round = 1; round <= rounds && density < bound; round++) {
      Peeler peeler =
          round == 1 ? Peeler.of(graph, loads.length, seeds) : Peeler.loaded(graph, seeds, loads);
      Deletions deletions = peel(graph, seeds, peeler);
      deletions.addTo(loads);
      bound = Math.min(bound, Arrays.stream(loads).max().orElse(0) / round);
      int[] nodes = deletions.survivors(deletions.densest(problem.minSize(), problem.maxSize()));
      double found = nodes.length == 0 ? 0 : problem.density(nodes);
      if (found > density) {
        density = found;
        best = Solution.of(nodes);
      }
    }
    return best.boundedBy(bound);
  }

  static Deletions peel(Graph graph, int[] seeds, Peeler peeler) {
    Deletions deletions = new Deletions(graph.nodeCount());
    for (int step = 0; step < graph.nodeCount() - seeds.length; step++) {
      Interruption.check(step);
      int node = peeler.take(0);
      deletions.add(node, peeler.delete(node));
      deletions.mark();
    }
    for (int seed : seeds) {
      deletions.add(seed, peeler.delete(seed));
    }
    return deletions;
  }
}
