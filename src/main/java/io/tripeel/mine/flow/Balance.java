package io.tripeel.mine.flow;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.StepBudget;

/**
 * Shares each edge's weight between its ends so that the nodes' excesses, which are their loads
 * less their prices, are nearly even. {@link MaxFlow} starts from it, which changes its time but
 * not its result, so single precision is enough here.
 *
 * <p>A sweep evens out the two ends of each edge in turn, which is coordinate descent on the sum of
 * the squared excesses. It reads the edges in order and has no branch to guess, so it costs a
 * fraction of a round of the flow. O(m) a sweep.
 */
public final class Balance {
  /** Moving this multiple of what would even out an edge makes for fewer sweeps. */
  private static final float OVERSHOOT = 1.4f;

  /** Once a sweep moves more than this part of what the last one did, the flow is quicker. */
  private static final double DECAY = 0.85;

  /** This many cost about as much as two rounds of the flow. */
  private static final int MAX_SWEEPS = 24;

  /** Once edges move by less than this on average, they are as even as rounding leaves them. */
  private static final double SETTLED = 2e-6;

  /** Edges are dealt out to this many piles, so that one seldom shares a node with the next. */
  private static final int PILES = 16;

  /** Parts of an edge are rounded to this many steps, so that nearly all of it becomes all. */
  private static final int STEPS = 1 << 16;

  final Graph graph;

  /** What weights are multiplied by so that they fit a float: one over their mean. */
  private final double unit;

  /** The places in each pile. A spare one holds a loop, which moves nothing. */
  private final int pile;

  // The ends of the edge in each place.
  final int[] lowers;
  final int[] highers;

  /** Each edge's weight; empty if the graph has no weights. */
  private final double[] weights;

  /** For each edge, its lower end's share less its higher end's. */
  private final float[] leans;

  /** Twice each node's excess. */
  private final float[] excess;

  private Balance(Graph graph, double[] prices) {
    this.graph = graph;
    int edges = graph.edgeCount();
    unit = graph.weighted() && edges > 0 ? edges / graph.totalWeight() : 1;
    pile = (edges + PILES - 1) / PILES;
    leans = new float[PILES * pile];
    lowers = new int[leans.length];
    highers = new int[leans.length];
    weights = new double[graph.weighted() ? leans.length : 0];
    excess = new float[graph.nodeCount()];
    for (int v = 0, edge = 0; v < excess.length; v++) {
      edge = deal(v, edge);
      excess[v] = (float) (unit * (graph.strength(v) - 2 * prices[v]));
    }
  }

  /** Starts from halves, and sweeps for as long as that pays. */
  public static Balance of(Graph graph, double[] prices, StepBudget budget) {
    return new Balance(graph, prices).swept(budget);
  }

  /**
   * The same for the subgraph that {@code nodes} induce, starting from this balance.
   *
   * @param prices by the nodes of the subgraph
   */
  public Balance within(int[] nodes, Graph subgraph, double[] prices, StepBudget budget) {
    Balance inner = new Balance(subgraph, prices);
    boolean[] kept = graph.mask(nodes);
    for (int edge = 0, innerEdge = 0; edge < graph.edgeCount(); edge++) {
      int place = place(edge);
      if (kept[lowers[place]] && kept[highers[place]]) {
        inner.lean(inner.place(innerEdge++), (float) (leans[place] / unit * inner.unit));
      }
    }
    return inner.swept(budget);
  }

  /** Tilts an edge that was shared by halves. */
  private void lean(int place, float lean) {
    leans[place] = lean;
    excess[lowers[place]] += lean;
    excess[highers[place]] -= lean;
  }

  private Balance swept(StepBudget budget) {
    double before = Double.POSITIVE_INFINITY;
    // On a tiny graph the flow itself costs no more than a few sweeps.
    int sweeps = Math.min(MAX_SWEEPS, pile);
    for (int sweep = 0; sweep < sweeps && hasExcessAndRoom(); sweep++) {
      budget.spend(graph.edgeCount() / 2);
      double moved = sweep();
      if (moved >= DECAY * before || moved < SETTLED * graph.edgeCount()) {
        break;
      }
      before = moved;
    }
    return this;
  }

  /** The most by which a load exceeds its price, or 0. */
  public double greatestExcess() {
    float greatest = 0;
    for (float twice : excess) {
      greatest = twice > greatest ? twice : greatest;
    }
    return greatest / 2 / unit;
  }

  double meanWeight() {
    return 1 / unit;
  }

  /** The part of the edge in a place that its lower end bears, from 0 to 1. */
  double lowerPart(int place) {
    int steps = (int) (leans[place] / half(place) * (STEPS / 4f) + (STEPS + 1) / 2f);
    return Math.max(0, Math.min(STEPS, steps)) * (1.0 / STEPS);
  }

  /** Edges are numbered in the order of their slots at their lower ends. */
  int place(int edge) {
    return edge % PILES * pile + edge / PILES;
  }

  double weight(int place) {
    return weights.length == 0 ? 1 : weights[place];
  }

  private float half(int place) {
    return weights.length == 0 ? 0.5f : (float) (unit / 2 * weights[place]);
  }

  /** Deals out a node's edges to higher nodes, and returns the number of the next edge. */
  private int deal(int v, int firstEdge) {
    int[] targets = graph.targets();
    int edge = firstEdge;
    for (int i = graph.offsets()[v], end = graph.offsets()[v + 1]; i < end; i++) {
      if (targets[i] > v) {
        int place = place(edge++);
        lowers[place] = v;
        highers[place] = targets[i];
        if (weights.length > 0) {
          weights[place] = graph.weightAt(i);
        }
      }
    }
    return edge;
  }

  private boolean hasExcessAndRoom() {
    boolean over = false;
    boolean under = false;
    for (int v = 0; v < excess.length && !(over && under); v++) {
      over |= excess[v] > 0;
      under |= excess[v] < 0;
    }
    return over && under;
  }

  /** Returns how much the leans changed in all. */
  private double sweep() {
    double moved = 0;
    for (int place = 0; place < leans.length; place++) {
      float lower = excess[lowers[place]];
      float higher = excess[highers[place]];
      float halfWanted = leans[place] / 2 + (higher - lower) * (OVERSHOOT / 4);
      // Twice that, clamped to the weight. Math.min and Math.max are slow for floats.
      float lean = Math.abs(halfWanted + half(place)) - Math.abs(halfWanted - half(place));
      float change = lean - leans[place];
      leans[place] = lean;
      excess[lowers[place]] = lower + change;
      excess[highers[place]] = higher - change;
      moved += Math.abs(change);
    }
    return moved;
  }
}
