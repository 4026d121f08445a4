package io.tripeel.mine.flow;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;

/**
 * Finds the smallest set S that maximises {@code scale * W(S) - price(S)}, by one minimum cut.
 *
 * <p>This is the network of Goldberg (1984) with its source and sink left implicit. Each edge's
 * weight is shared between its ends, and a node can bear as much as its price. Flow moves shares
 * from overloaded nodes to nodes with room. If some overload cannot move, the nodes that it can
 * reach bear only their own edges and are all full, so they are the set.
 *
 * <p>The flow is highest-label push-relabel with the gap and global relabelling rules (Cherkassky
 * and Goldberg, 1997), O(n² √m) at worst. Every push empties an arc or an excess exactly, so it
 * ends without any tolerance, and it is free of rounding for integers whose sums stay below 2^53.
 */
public final class MaxFlow {
  private static final int END = -1;

  private final int[] offsets;
  private final int[] targets;
  private final int nodes;

  /** For each slot, the slot of the same edge at its other end. */
  private final int[] twins;

  /** For each slot, the part of the edge that the slot's node bears, and so could pass on. */
  private final double[] shares;

  /** Load minus price; negative where there is room. */
  private final double[] excess;

  /** At most the distance to a node with room; {@link #nodes} if none can be reached. */
  private final int[] labels;

  private final Levels levels;
  private final int[] currentSlots;
  private final int[] firstActive;
  private final int[] nextActive;
  private final int[] queue;
  private int highest;
  private long work;

  private MaxFlow(Graph graph, double scale, double[] prices) {
    offsets = graph.offsets();
    targets = graph.targets();
    nodes = graph.nodeCount();
    twins = new int[targets.length];
    shares = new double[targets.length];
    excess = new double[nodes];
    labels = new int[nodes];
    levels = new Levels(nodes);
    currentSlots = Arrays.copyOf(offsets, nodes);
    firstActive = new int[nodes + 1];
    nextActive = new int[nodes];
    queue = new int[nodes];
    share(graph, scale, prices);
  }

  /** Returns the set, ascending. It means nothing if the budget is exhausted afterwards. */
  public static int[] mostProfitable(
      Graph graph, double scale, double[] prices, StepBudget budget) {
    MaxFlow flow = new MaxFlow(graph, scale, prices);
    long size = flow.targets.length + 6L * flow.nodes;
    do {
      flow.work = 0;
      flow.relabelAll();
      flow.dischargeUntil(size);
      budget.spend(size + flow.work);
    } while (flow.highest >= 0 && !budget.exhausted());
    return flow.reachedByExcess();
  }

  /** Starts from halves and moves each edge towards the end that is less overloaded. */
  private void share(Graph graph, double scale, double[] prices) {
    double[] expected = new double[nodes];
    for (int v = 0; v < nodes; v++) {
      expected[v] = scale * graph.strength(v) / 2 - prices[v];
      excess[v] = -prices[v];
    }
    for (int v = 0; v < nodes; v++) {
      for (int i = currentSlots[v]; i < offsets[v + 1]; i++) {
        int other = targets[i];
        int twin = currentSlots[other]++;
        twins[i] = twin;
        twins[twin] = i;
        double weight = scale * graph.weightAt(i);
        double even = (weight + expected[other] - expected[v]) / 2;
        double own = even <= 0 ? 0 : even >= weight ? weight : even;
        own = weight == Math.rint(weight) ? Math.rint(own) : own;
        shares[i] = own;
        shares[twin] = weight - own;
        expected[v] += own - weight / 2;
        expected[other] -= own - weight / 2;
        excess[v] += own;
        excess[other] += weight - own;
      }
    }
  }

  /** Sets every label to the true distance, by a search backwards from the nodes with room. */
  private void relabelAll() {
    levels.clear();
    Arrays.fill(firstActive, END);
    highest = -1;
    int tail = 0;
    for (int v = 0; v < nodes; v++) {
      currentSlots[v] = offsets[v];
      labels[v] = excess[v] < 0 ? 0 : nodes;
      if (excess[v] < 0) {
        queue[tail++] = v;
      }
    }
    for (int head = 0; head < tail; head++) {
      int v = queue[head];
      levels.add(v, labels[v]);
      if (excess[v] > 0) {
        activate(v);
      }
      for (int i = offsets[v], end = offsets[v + 1]; i < end && tail < nodes; i++) {
        if (labels[targets[i]] == nodes && shares[twins[i]] > 0) {
          labels[targets[i]] = labels[v] + 1;
          queue[tail++] = targets[i];
        }
      }
    }
  }

  private void activate(int node) {
    nextActive[node] = firstActive[labels[node]];
    firstActive[labels[node]] = node;
    highest = Math.max(highest, labels[node]);
  }

  private void dischargeUntil(long limit) {
    while (highest >= 0 && work < limit) {
      int v = firstActive[highest];
      if (v == END) {
        highest--;
      } else {
        firstActive[highest] = nextActive[v];
        while (labels[v] < nodes && !push(v)) {
          relabel(v);
        }
      }
    }
  }

  /** Passes excess downhill, and returns whether all of it went. */
  private boolean push(int v) {
    int below = labels[v] - 1;
    for (int i = currentSlots[v], end = offsets[v + 1]; i < end; i++) {
      int other = targets[i];
      if (shares[i] > 0 && labels[other] == below) {
        double amount = Math.min(excess[v], shares[i]);
        shares[i] -= amount;
        shares[twins[i]] += amount;
        excess[v] -= amount;
        boolean idle = excess[other] <= 0;
        excess[other] += amount;
        if (idle && excess[other] > 0) {
          activate(other);
        }
        work++;
        if (excess[v] == 0) {
          currentSlots[v] = i;
          return true;
        }
      }
    }
    return false;
  }

  private void relabel(int v) {
    int old = labels[v];
    labels[v] = nodes;
    work += 12 + offsets[v + 1] - offsets[v];
    if (levels.removeLast(v, old)) {
      // A gap: nothing above it can reach room any more.
      levels.retireAbove(old, labels);
      return;
    }
    for (int i = offsets[v], end = offsets[v + 1]; i < end; i++) {
      if (shares[i] > 0 && labels[targets[i]] + 1 < labels[v]) {
        labels[v] = labels[targets[i]] + 1;
        currentSlots[v] = i;
      }
    }
    if (labels[v] < nodes) {
      levels.add(v, labels[v]);
    }
  }

  private int[] reachedByExcess() {
    boolean[] reached = new boolean[nodes];
    int tail = 0;
    for (int v = 0; v < nodes; v++) {
      if (excess[v] > 0) {
        reached[v] = true;
        queue[tail++] = v;
      }
    }
    for (int head = 0; head < tail; head++) {
      for (int i = offsets[queue[head]], end = offsets[queue[head] + 1]; i < end; i++) {
        if (shares[i] > 0 && !reached[targets[i]]) {
          reached[targets[i]] = true;
          queue[tail++] = targets[i];
        }
      }
    }
    return Nodes.where(nodes, v -> reached[v]);
  }
}
