package io.tripeel.mine.flow;

import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.StepBudget;

/**
 * Finds the smallest set S that maximises {@code scale * W(S) - price(S)}, by one minimum cut.
 *
 * <p>This is the network of Goldberg (1984) with its source and sink left implicit. Each edge's
 * weight is shared between its ends, and a node can bear as much as its price. Flow moves shares
 * from overloaded nodes to nodes with room. If some overload cannot move, the nodes that it can
 * reach bear only their own edges and are all full, so they are the set.
 *
 * <p>The flow starts from a {@link Balance}, and is first-in first-out push-relabel (Goldberg and
 * Tarjan, 1988) with global relabelling, O(n³) at worst. Always taking the highest label first
 * would spend each round on one of the many small sets whose overload cannot move. Every push
 * empties an arc or an excess exactly, so it ends without any tolerance, and it is free of rounding
 * for integers whose sums stay below 2^53.
 */
public final class MaxFlow {
  /** What a relabelling costs besides its edges, in steps. */
  private static final int RELABEL_STEPS = 12;

  /** A push writes to four places, two of them far away. */
  private static final int PUSH_STEPS = 4;

  private final EdgeShares shares;
  private final int[] offsets;
  private final int[] targets;
  private final double[] borne;
  private final double[] excess;
  private final int nodes;

  /** At most the distance to a node with room; {@link #nodes} if none can be reached. */
  private final int[] labels;

  /** The nodes that the last search labelled, nearest to room first. */
  private final int[] byLabel;

  /** For each node, the slot before which no edge leads downhill. */
  private final int[] currentSlots;

  /** The nodes whose excess may yet move; during a search, that search's frontier. */
  private final Waves waves;

  private MaxFlow(EdgeShares shares) {
    this.shares = shares;
    offsets = shares.offsets;
    targets = shares.targets;
    borne = shares.borne;
    excess = shares.excess;
    nodes = excess.length;
    labels = new int[nodes];
    byLabel = new int[nodes];
    currentSlots = new int[nodes];
    waves = new Waves(nodes);
  }

  /**
   * Returns the set, ascending. It means nothing if the budget is exhausted afterwards.
   *
   * @param start the graph, best balanced for prices that differ from these by a constant
   */
  public static int[] mostProfitable(
      Balance start, double scale, double[] prices, StepBudget budget) {
    Portions portions = new Portions(start, scale, prices);
    if (Gathering.suits(portions)) {
      budget.spend((long) Gathering.apply(portions) * start.graph.edgeCount() / 2);
    }
    if (!portions.hasExcess()) {
      budget.spend(start.graph.edgeCount());
      return Nodes.NONE;
    }
    MaxFlow flow = new MaxFlow(new EdgeShares(portions));
    // About the steps of one search of the graph. Pushing gets as many before the next search.
    long search = start.graph.edgeCount() + 3L * flow.nodes;
    do {
      budget.spend(search + flow.descend(flow.relabelAll()));
      budget.spend(flow.dischargeFor(search));
    } while (!flow.waves.isEmpty() && !budget.exhausted());
    return flow.reachedByExcess();
  }

  /**
   * Sets every label to the true distance, by a search backwards from the nodes with room. Returns
   * how many nodes it reached.
   */
  private int relabelAll() {
    System.arraycopy(offsets, 0, currentSlots, 0, nodes);
    int unlabelled = nodes - labelRoom();
    int count = 0;
    for (int v = waves.next(); v != Waves.END; v = waves.next()) {
      byLabel[count++] = v;
      unlabelled -= unlabelled > 0 ? labelAround(v) : 0;
    }
    return count;
  }

  /**
   * Discharges each labelled node once, farthest first. Excesses on one route then travel as one,
   * where in the queue they would follow each other all along it. Returns the steps.
   */
  private long descend(int labelled) {
    long steps = 0;
    for (int k = labelled - 1; k >= 0; k--) {
      if (excess[byLabel[k]] > 0) {
        steps += discharge(byLabel[k]);
        waves.clear();
      }
    }
    return steps;
  }

  private int labelRoom() {
    waves.clear();
    int count = 0;
    for (int v = 0; v < nodes; v++) {
      labels[v] = excess[v] < 0 ? 0 : nodes;
      if (excess[v] < 0) {
        waves.add(v);
        count++;
      }
    }
    return count;
  }

  private int labelAround(int v) {
    int count = 0;
    for (int i = offsets[v], end = offsets[v + 1]; i < end; i++) {
      if (labels[targets[i]] == nodes && shares.otherEndBears(i)) {
        labels[targets[i]] = labels[v] + 1;
        waves.add(targets[i]);
        count++;
      }
    }
    return count;
  }

  private void queueExcess() {
    waves.clear();
    for (int v = 0; v < nodes; v++) {
      if (excess[v] > 0 && labels[v] < nodes) {
        waves.add(v);
      }
    }
  }

  /** Moves excess until none can move or the steps are used up, and returns how many were. */
  private long dischargeFor(long limit) {
    queueExcess();
    long steps = 0;
    while (steps < limit && !waves.isEmpty()) {
      steps += discharge(waves.next());
    }
    return steps;
  }

  /** Passes a node's excess downhill, and lifts the node if some is left. Returns the steps. */
  private int discharge(int v) {
    int steps = 0;
    int below = labels[v] - 1;
    for (int i = currentSlots[v], end = offsets[v + 1]; i < end; i++) {
      int other = targets[i];
      if (labels[other] == below && borne[i] > 0) {
        boolean idle = excess[other] <= 0;
        shares.pass(v, i, Math.min(excess[v], borne[i]));
        if (idle && excess[other] > 0) {
          waves.add(other);
        }
        steps += PUSH_STEPS;
        if (excess[v] == 0) {
          currentSlots[v] = i;
          return steps;
        }
      }
    }
    relabel(v);
    return steps + RELABEL_STEPS + offsets[v + 1] - offsets[v];
  }

  private void relabel(int v) {
    int label = nodes;
    for (int i = offsets[v], end = offsets[v + 1]; i < end; i++) {
      if (labels[targets[i]] + 1 < label && borne[i] > 0) {
        label = labels[targets[i]] + 1;
        currentSlots[v] = i;
      }
    }
    labels[v] = label;
    if (label < nodes) {
      waves.add(v);
    }
  }

  private int[] reachedByExcess() {
    boolean[] reached = new boolean[nodes];
    waves.clear();
    for (int v = 0; v < nodes; v++) {
      if (excess[v] > 0) {
        reached[v] = true;
        waves.add(v);
      }
    }
    for (int v = waves.next(); v != Waves.END; v = waves.next()) {
      reachAround(v, reached);
    }
    return Nodes.where(nodes, v -> reached[v]);
  }

  private void reachAround(int v, boolean[] reached) {
    for (int i = offsets[v], end = offsets[v + 1]; i < end; i++) {
      if (!reached[targets[i]] && borne[i] > 0) {
        reached[targets[i]] = true;
        waves.add(targets[i]);
      }
    }
  }
}
