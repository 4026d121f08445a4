package io.tripeel.mine.single;

import io.tripeel.graph.Graph;
import io.tripeel.mine.flow.Balance;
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
 *
 * <p>While the bound is far above the best density, a cut first asks for the density halfway up to
 * it. That cut is quick either way, since nearly all nodes have room, and if it finds a set, the
 * set is small. Unless the peel is optimal, the result is the largest optimum.
 */
public final class Goldberg {
  /** Within this part of the density, a balance's loads are too rough to aim a cut by. */
  private static final double WIDE_GAP = 0.04;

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
    Balance start = null;
    int[] cut = nodes;
    while (true) {
      budget.spend(4L * part.edgeCount());
      int[] core = Cores.of(part, weight / best.length, Nodes.lower(seeds, nodes));
      part = part.induced(core);
      nodes = Nodes.lift(core, nodes);
      int[] pinned = Nodes.lower(seeds, nodes);
      double[] prices = prices(part, pinned, 1, weight / best.length);
      start =
          start == null
              ? Balance.of(part, prices, budget)
              : start.within(Nodes.lift(core, cut), part, prices, budget);
      cut = denserCut(part, start, pinned, weight, best.length, budget);
      if (budget.exhausted()) {
        return Solution.of(best).boundedBy(peel.heaviestStep());
      }
      double cutWeight = part.weightAmong(cut);
      if (!denser(cutWeight, cut.length, weight, best.length)) {
        return Solution.of(best).boundedBy(weight / best.length);
      }
      part = part.induced(cut);
      nodes = Nodes.lift(cut, nodes);
      best = nodes;
      weight = cutWeight;
    }
  }

  /**
   * A set that holds every optimum and is denser than weight / size, if any set is. Prices are
   * densities times the size, so that whole weights give whole capacities.
   */
  private static int[] denserCut(
      Graph graph, Balance start, int[] seeds, double weight, int size, StepBudget budget) {
    // The greatest load bounds the optimum. A seed's excess says nothing about its load.
    double gap = seeds.length == 0 ? start.greatestExcess() : 0;
    for (; gap > WIDE_GAP * weight / size && !budget.exhausted(); gap /= 2) {
      double bold = weight + size * gap / 2;
      bold = weight == Math.rint(weight) ? Math.floor(bold) : bold;
      int[] cut = MaxFlow.mostProfitable(start, size, prices(graph, seeds, size, bold), budget);
      if (denser(graph.weightAmong(cut), cut.length, bold, size)) {
        return cut;
      }
    }
    return MaxFlow.mostProfitable(start, size, prices(graph, seeds, size, weight), budget);
  }

  /** The same price for each node, except that a seed is worth more than all its edges. */
  private static double[] prices(Graph graph, int[] seeds, int scale, double price) {
    double[] prices = new double[graph.nodeCount()];
    Arrays.fill(prices, price);
    for (int seed : seeds) {
      prices[seed] = -price - scale * graph.strength(seed);
    }
    return prices;
  }

  private static boolean denser(double weight, int size, double otherWeight, int otherSize) {
    return times(weight, otherSize).compareTo(times(otherWeight, size)) > 0;
  }

  private static BigDecimal times(double weight, int size) {
    return new BigDecimal(weight).multiply(BigDecimal.valueOf(size));
  }
}
