package io.tripeel.mine.triple;

import io.tripeel.graph.Graph;
import io.tripeel.mine.flow.Balance;
import io.tripeel.mine.flow.MaxFlow;
import io.tripeel.mine.peel.Cores;
import io.tripeel.mine.peel.Deletions;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.StepBudget;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * MDS: the pair (S, T) that maximises W(S, T) / sqrt(|S| |T|), by maximum flow (Shah, 2019), with
 * the ratios |S| / |T| taken in ranges and each range cut to a core (Ma et al., 2020 and 2022).
 *
 * <p>Let ρ be the best density so far and [l², h²] a range of ratios.
 *
 * <ul>
 *   <li>In an optimum of that range, nodes of S have degree at least ρ / 2h and nodes of T at least
 *       ρl / 2, or dropping one would pay. Only that core is searched.
 *   <li>With the prices α = ρ / (l + h) and β = αlh, the cost α|S| + β|T| is at most ρ sqrt(|S|
 *       |T|) inside the range and at least that outside. So if no pair outweighs its cost, which
 *       one minimum cut decides, the whole range is ruled out.
 *   <li>Otherwise the cut is either denser than ρ, or has a ratio inside the range, which is split
 *       there. Both can happen only finitely often, and no density is ever bisected.
 * </ul>
 */
public final class DensestBipartite {
  /** A range whose ends differ by more than this factor is halved before any flow is tried. */
  private static final double WIDEST = 4;

  private final StepBudget budget;
  private final Deque<Ratios> open = new ArrayDeque<>();
  private PairTotals best = new PairTotals(0, 0, 0);
  private int[] bestNodes = Nodes.NONE;

  /** An induced subgraph, with the nodes of the whole graph that it stands on. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Piece(Graph graph, int sizeA, int[] nodes) {
    Piece keep(int[] inner) {
      return new Piece(
          graph.induced(inner), Nodes.countBelow(inner, sizeA), Nodes.lift(inner, nodes));
    }

    int sizeB() {
      return nodes.length - sizeA;
    }
  }

  /** Ratios that are not yet ruled out, and a part that holds any optimum among them. */
  private record Ratios(double low, double high, Piece part) {}

  private DensestBipartite(StepBudget budget) {
    this.budget = budget;
  }

  /** The optimum, with its density as the bound. Side A is the nodes below {@code sizeA}. */
  public static Solution solve(Graph cross, int sizeA) {
    return solve(cross, sizeA, StepBudget.unlimited());
  }

  /** The same, or the best so far and no bound if the budget runs out. */
  public static Solution solve(Graph cross, int sizeA, StepBudget budget) {
    if (cross.edgeCount() == 0) {
      return Solution.NONE.boundedBy(0);
    }
    DensestBipartite search = new DensestBipartite(budget);
    Piece whole = new Piece(cross, sizeA, Nodes.all(cross.nodeCount()));
    search.offerStar(whole);
    search.offerPeel(whole, new CrossPeeling(cross, sizeA, Nodes.NONE).byRank());
    search.open.push(new Ratios(1.0 / whole.sizeB(), sizeA, whole));
    while (!search.open.isEmpty() && !budget.exhausted()) {
      search.examine(search.open.pop());
    }
    Solution solution = Solution.split(search.bestNodes, sizeA);
    return budget.exhausted() ? solution : solution.boundedBy(search.best.density());
  }

  private void examine(Ratios range) {
    double density = best.density();
    Piece core = core(range);
    if (core.graph.edgeCount() == 0) {
      return;
    }
    // W is at most |S| times A's greatest degree, and at most |T| times B's.
    double floor = density / greatestDegree(core.graph, 0, core.sizeA);
    double ceiling = greatestDegree(core.graph, core.sizeA, core.nodes.length) / density;
    double low = Math.max(range.low, Math.max(floor * floor, 1.0 / core.sizeB()));
    double high = Math.min(range.high, Math.min(ceiling * ceiling, core.sizeA));
    if (low > high) {
      return;
    }
    double middle = Math.sqrt(low * high);
    if (high > WIDEST * low) {
      split(low, middle, high, core);
      return;
    }
    offerPeel(core, new CrossPeeling(core.graph, core.sizeA, Nodes.NONE).byDegree(middle));
    if (best.density() > density) {
      open.push(new Ratios(low, high, core));
      return;
    }
    double[] prices = new double[core.nodes.length];
    double price = density / (Math.sqrt(low) + Math.sqrt(high));
    Arrays.fill(prices, 0, core.sizeA, price);
    Arrays.fill(prices, core.sizeA, prices.length, price * middle);
    int[] cut = MaxFlow.mostProfitable(Balance.of(core.graph, prices, budget), 1, prices, budget);
    PairTotals pair = PairTotals.of(core.graph, core.sizeA, cut);
    boolean improved = offer(core, cut, pair);
    if (pair.weight() > 0 && low < pair.ratio() && pair.ratio() < high) {
      split(low, pair.ratio(), high, core);
    } else if (improved) {
      open.push(new Ratios(low, high, core));
    }
  }

  private Piece core(Ratios range) {
    Piece part = range.part;
    budget.spend(4L * part.graph.edgeCount());
    double degreeA = best.density() / (2 * Math.sqrt(range.high));
    double degreeB = best.density() * Math.sqrt(range.low) / 2;
    return part.keep(Cores.of(part.graph, part.sizeA, degreeA, degreeB, Nodes.NONE));
  }

  private static double greatestDegree(Graph graph, int from, int to) {
    double greatest = 0;
    for (int v = from; v < to; v++) {
      greatest = Math.max(greatest, graph.strength(v));
    }
    return greatest;
  }

  /** The half nearer to the best pair is examined first, since it is the likelier to improve it. */
  private void split(double low, double at, double high, Piece part) {
    Ratios lower = new Ratios(low, at, part);
    Ratios upper = new Ratios(at, high, part);
    open.push(best.ratio() < at ? upper : lower);
    open.push(best.ratio() < at ? lower : upper);
  }

  private void offerStar(Piece whole) {
    Graph graph = whole.graph;
    int hub = 0;
    double densest = 0;
    for (int v = 0; v < graph.nodeCount(); v++) {
      double density = graph.strength(v) / Math.sqrt(Math.max(1, graph.degree(v)));
      if (density > densest) {
        densest = density;
        hub = v;
      }
    }
    int[] rim = Arrays.copyOfRange(graph.targets(), graph.offsets()[hub], graph.offsets()[hub + 1]);
    int[] star = Nodes.union(rim, new int[] {hub});
    offer(whole, star, PairTotals.of(graph, whole.sizeA, star));
  }

  private void offerPeel(Piece part, Deletions deletions) {
    budget.spend(4L * part.graph.edgeCount());
    int[] nodes = deletions.survivors(deletions.densestAcross(part.sizeA, 1, Integer.MAX_VALUE));
    offer(part, nodes, PairTotals.of(part.graph, part.sizeA, nodes));
  }

  private boolean offer(Piece part, int[] nodes, PairTotals pair) {
    boolean denser = pair.denserThan(best);
    if (denser) {
      best = pair;
      bestNodes = Nodes.lift(nodes, part.nodes);
    }
    return denser;
  }
}
