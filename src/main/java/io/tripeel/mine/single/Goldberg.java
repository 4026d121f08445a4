package io.tripeel.mine.single;

import io.tripeel.graph.Graph;
import io.tripeel.mine.flow.MaxFlow;
import io.tripeel.mine.peel.Cores;
import io.tripeel.mine.peel.Deletions;
import io.tripeel.mine.peel.Peeler;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.StepBudget;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * The set S that maximises W(S) / |S|, by minimum cuts (Goldberg, 1984).
 *
 * <p>Peeling gives a density d, and every node of an optimum has degree at least d, so only the
 * d-core is searched (Wu, Jin, Zhu and Zhang, 2015, theorem 3). In place of bisection, each cut
 * asks for a set that beats the best density so far (Dinkelbach, 1967). Such a cut holds an
 * optimum, so the graph shrinks from one to the next, and a few cuts are usually enough.
 */
public final class Goldberg {
  private Goldberg() {}

  /** The optimum, with its density as the bound. */
  public static Solution solve(Graph graph) {
    return solve(graph, Nodes.NONE, StepBudget.unlimited());
  }

  /** The optimum that holds the seeds, or the best so far and a looser bound if steps run out. */
  public static Solution solve(Graph graph, int[] seeds, StepBudget budget) {
    if (graph.edgeCount() == 0) {
      return Solution.NONE.boundedBy(0);
    }
    Deletions peel = SingleMethods.peel(graph, seeds, Peeler.of(graph, graph.nodeCount(), seeds));
    int[] best = peel.survivors(peel.densest(1, Integer.MAX_VALUE));
    double weight = graph.weightAmong(best);
    int[] nodes = Nodes.all(graph.nodeCount());
    Graph part = graph;
    while (true) {
      budget.spend(4L * part.edgeCount());
      int[] core = Cores.of(part, weight / best.length, Nodes.lower(seeds, nodes));
      part = part.induced(core);
      nodes = Nodes.lift(core, nodes);
      // Prices are the density times |best|, so that whole weights give whole capacities.
      double[] prices = new double[nodes.length];
      Arrays.fill(prices, weight);
      for (int seed : Nodes.lower(seeds, nodes)) {
        prices[seed] = -weight - best.length * part.strength(seed);
      }
      int[] cut = MaxFlow.mostProfitable(part, best.length, prices, budget);
      if (budget.exhausted()) {
        return Solution.of(best).boundedBy(peel.heaviestStep());
      }
      double cutWeight = part.weightAmong(cut);
      if (times(cutWeight, best.length).compareTo(times(weight, cut.length)) <= 0) {
        return Solution.of(best).boundedBy(weight / best.length);
      }
      part = part.induced(cut);
      nodes = Nodes.lift(cut, nodes);
      best = nodes;
      weight = cutWeight;
    }
  }

  private static BigDecimal times(double weight, int size) {
    return new BigDecimal(weight).multiply(BigDecimal.valueOf(size));
  }
}
