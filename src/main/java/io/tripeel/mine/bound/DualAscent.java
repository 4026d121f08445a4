package io.tripeel.mine.bound;

import io.tripeel.mine.peel.IndexedMinHeap;
import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Bounds the heaviest connected set of nodes, where a node weighs its load less a price. This is
 * the dual ascent of Wong (1984), with prizes as in Leitner et al. (2018).
 *
 * <p>A node above the price is a <i>terminal</i>, and its weight is its prize. Entering any other
 * node costs what it lacks. A result is a tree that grows out of one of its terminals, so to get to
 * another terminal it must enter every set around it that the root is not in. Each terminal in turn
 * therefore pays, from its prize, to lower the cost of all arcs into a growing set around it, until
 * it has no prize left or is reached from the root at no cost. No result then weighs more than the
 * prizes that are left, plus what was paid for the sets that hold its root.
 *
 * <p>Weights are rounded up to multiples of one power of two, so that all sums here are exact.
 */
final class DualAscent {
  /** A turn may pass this many arcs more than twice the last, so that all sets grow evenly. */
  private static final int LEAST_TURN = 24;

  private static final int NONE = -1;

  private final int[] offsets;
  private final int[] targets;
  private final StepBudget steps;

  /** For each slot of a node, what is left of the cost of the arc from the slot's target to it. */
  private final double[] reduced;

  private final double[] weights;
  private final double[] prizes;

  /** What was paid for the sets that hold each node. */
  private final double[] depths;

  /** The terminals that wait for a turn, by the arcs passed in their last. */
  private final IndexedMinHeap turns;

  private final boolean[] rooted;

  /**
   * A terminal that another reaches at no cost follows it, and takes no turn while that has one.
   */
  private final int[] leaders;

  /** Links a terminal and all that follow it into a ring. */
  private final int[] ring;

  private final IntArrayList terminals = new IntArrayList();

  private final IndexedMinHeap frontier;
  private final double[] distances;
  private final IntArrayList touched = new IntArrayList();

  /** The next node on a cheapest way to the terminal whose turn it is. */
  private final int[] onward;

  /** The node before each on a path of no cost from the root, or on one that waits to join it. */
  private final int[] parents;

  private Decisions decisions;
  private double price;
  private int root;

  /** Where this turn ends: the nearest node that the root reaches, or that waits for a turn. */
  private int goal;

  private double goalDistance = Double.POSITIVE_INFINITY;

  DualAscent(Axis.Links links, Decisions decisions, StepBudget steps) {
    offsets = links.offsets();
    targets = links.targets();
    this.decisions = decisions;
    this.steps = steps;
    int nodes = offsets.length - 1;
    reduced = new double[targets.length];
    weights = new double[nodes];
    prizes = new double[nodes];
    depths = new double[nodes];
    turns = new IndexedMinHeap(nodes);
    rooted = new boolean[nodes];
    leaders = new int[nodes];
    ring = new int[nodes];
    frontier = new IndexedMinHeap(nodes);
    distances = new double[nodes];
    onward = new int[nodes];
    parents = new int[nodes];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /** The price of the last {@link #bound}, which rounds it. */
  double price() {
    return price;
  }

  /**
   * No connected set of k nodes that meets the decisions carries more than this plus k prices. An
   * ascent that is cut short at step {@code deadline} gives a true bound too.
   */
  double bound(double[] loads, double wantedPrice, Decisions made, long deadline) {
    decisions = made;
    double bound = -reset(loads, wantedPrice);
    if (root == NONE) {
      return 0;
    }
    rooted[root] = true;
    turns.clear();
    for (int i = 0; i < terminals.size(); i++) {
      if (terminals.getInt(i) != root) {
        turns.offer(terminals.getInt(i), 0);
      }
    }
    while (!turns.isEmpty() && steps.used() < deadline) {
      double last = turns.minKey();
      takeTurn(turns.poll(), 2 * last + LEAST_TURN);
    }
    double left = 0;
    for (int i = 0; i < terminals.size(); i++) {
      left += prizes[terminals.getInt(i)];
    }
    return bound + left + (made.taken() > 0 ? 0 : gainOfAnotherRoot(left));
  }

  /** Returns what was added to the prizes of the taken nodes to make them outweigh all costs. */
  private double reset(double[] loads, double wantedPrice) {
    double total = wantedPrice * weights.length;
    for (double load : loads) {
      total += load;
    }
    double unit = Math.ulp(8 * total * (decisions.taken() + 1));
    double plenty = Math.ceil(2 * total / unit) * unit;
    price = Math.ceil(wantedPrice / unit) * unit;
    terminals.clear();
    for (int v = 0; v < weights.length; v++) {
      double weight = (v < loads.length ? Math.ceil(loads[v] / unit) * unit : 0) - price;
      weights[v] = weight;
      weight += decisions.isTaken(v) ? plenty : 0;
      prizes[v] = weight > 0 && !decisions.isDropped(v) ? weight : 0;
      if (prizes[v] > 0) {
        terminals.add(v);
        ring[v] = v;
      }
      Arrays.fill(reduced, offsets[v], offsets[v + 1], weight > 0 ? 0 : -weight);
    }
    Arrays.fill(depths, 0);
    Arrays.fill(rooted, false);
    Arrays.fill(leaders, NONE);
    Arrays.fill(parents, NONE);
    steps.spend(4L * weights.length + targets.length / 4);
    root = richest();
    return plenty * decisions.taken();
  }

  /** The terminal with the most prizes on and beside it; a taken one if there is any. */
  private int richest() {
    int richest = NONE;
    double most = 0;
    for (int k = 0; k < terminals.size(); k++) {
      int v = terminals.getInt(k);
      double sum = prizes[v];
      for (int i = offsets[v]; i < offsets[v + 1]; i++) {
        sum += prizes[targets[i]];
      }
      if (sum > most && (decisions.taken() == 0 || decisions.isTaken(v))) {
        most = sum;
        richest = v;
      }
    }
    return richest;
  }

  /** Grows the set around a terminal as Dijkstra's algorithm does, backwards along the arcs. */
  private void takeTurn(int terminal, double allowance) {
    double funds = prizes[terminal];
    double radius = 0;
    int work = 0;
    reach(terminal, 0, NONE);
    while (true) {
      double distance = Math.min(frontier.minKey(), goalDistance);
      if (distance >= funds) {
        radius = funds;
        removeFollowers(terminal, false);
        break;
      }
      if (distance == goalDistance) {
        radius = distance;
        follow(terminal, goal);
        break;
      }
      if (work > allowance && distance > radius) {
        radius = distance;
        turns.offer(terminal, work);
        break;
      }
      radius = distance;
      int v = frontier.poll();
      if (leaders[v] != NONE && leaderOf(v) == terminal) {
        // Each reaches the other at no cost, so they have the same sets and can pool their prizes.
        funds += prizes[v];
        prizes[v] = 0;
      }
      work += expand(v, true);
    }
    prizes[terminal] = funds - radius;
    pay(radius);
  }

  private void reach(int node, double distance, int from) {
    if (distances[node] == Double.POSITIVE_INFINITY) {
      touched.add(node);
    }
    distances[node] = distance;
    onward[node] = from;
    frontier.offer(node, distance);
  }

  /** Returns the number of arcs into the node. */
  private int expand(int v, boolean seekGoal) {
    for (int i = offsets[v]; i < offsets[v + 1]; i++) {
      int u = targets[i];
      double distance = distances[v] + reduced[i];
      if (distance > goalDistance || distance >= distances[u] || decisions.isDropped(u)) {
        continue;
      }
      if (seekGoal && (rooted[u] || (turns.contains(u) && distance < goalDistance))) {
        goal = u;
        goalDistance = distance;
        onward[u] = v;
      } else if (distance < goalDistance) {
        reach(u, distance, v);
      }
    }
    steps.spend(offsets[v + 1] - offsets[v]);
    return offsets[v + 1] - offsets[v];
  }

  /** Pays for the sets of nodes within each distance up to the radius. */
  private void pay(double radius) {
    for (int k = 0; k < touched.size(); k++) {
      int v = touched.getInt(k);
      if (distances[v] < radius) {
        depths[v] += radius - distances[v];
        for (int i = offsets[v]; i < offsets[v + 1]; i++) {
          double outer = distances[targets[i]] < radius ? distances[targets[i]] : radius;
          if (outer > distances[v]) {
            reduced[i] -= outer - distances[v];
          }
        }
      }
    }
    endTurn();
  }

  private void endTurn() {
    for (int k = 0; k < touched.size(); k++) {
      distances[touched.getInt(k)] = Double.POSITIVE_INFINITY;
    }
    steps.spend(6L * touched.size());
    touched.clear();
    frontier.clear();
    goalDistance = Double.POSITIVE_INFINITY;
  }

  private void follow(int terminal, int leader) {
    for (int v = leader; v != terminal; v = onward[v]) {
      parents[onward[v]] = v;
      rooted[onward[v]] |= rooted[leader];
    }
    if (rooted[leader]) {
      removeFollowers(terminal, true);
    } else {
      leaders[terminal] = leader;
      int next = ring[leader];
      ring[leader] = ring[terminal];
      ring[terminal] = next;
    }
  }

  private int leaderOf(int terminal) {
    int leader = terminal;
    while (leaders[leader] != NONE) {
      leader = leaders[leader];
    }
    if (leader != terminal) {
      leaders[terminal] = leader;
    }
    return leader;
  }

  /** The followers of a terminal that is done are reached from the root too, or on their own. */
  private void removeFollowers(int leader, boolean reached) {
    for (int v = ring[leader]; v != leader; v = ring[leader]) {
      ring[leader] = ring[v];
      ring[v] = v;
      leaders[v] = NONE;
      rooted[v] = reached;
      if (!reached && prizes[v] > 0) {
        turns.offer(v, 0);
      }
    }
  }

  /** Without a taken node any terminal may be the root. All that is left pays to exclude them. */
  private double gainOfAnotherRoot(double left) {
    double radius = Math.min(left, deepest());
    for (int k = 0; k < terminals.size(); k++) {
      if (prizes[terminals.getInt(k)] > 0) {
        reach(terminals.getInt(k), 0, NONE);
      }
    }
    while (frontier.minKey() < radius) {
      expand(frontier.poll(), false);
    }
    pay(radius);
    return deepest() - radius;
  }

  private double deepest() {
    double deepest = 0;
    for (int k = 0; k < terminals.size(); k++) {
      deepest = Math.max(deepest, depths[terminals.getInt(k)]);
    }
    return deepest;
  }

  /** A connected set, from the paths that the last ascent paid for: nearly a heaviest one. */
  IntArrayList tree() {
    if (root == NONE) {
      return new IntArrayList();
    }
    reach(root, 0, NONE);
    for (int k = 0; k < touched.size(); k++) {
      int u = touched.getInt(k);
      for (int i = offsets[u]; i < offsets[u + 1]; i++) {
        int v = targets[i];
        boolean paid = rooted[v] || parents[v] == u || weights[v] > 0;
        if (paid && distances[v] > 0 && !decisions.isDropped(v)) {
          reach(v, 0, u);
        }
      }
      steps.spend(offsets[u + 1] - offsets[u]);
    }
    IntArrayList tree = payingBranches();
    endTurn();
    return tree;
  }

  /** The touched nodes form a tree, parents first; this leaves out its branches of no weight. */
  private IntArrayList payingBranches() {
    double[] branches = distances;
    for (int k = touched.size() - 1; k > 0; k--) {
      int v = touched.getInt(k);
      branches[v] += decisions.isTaken(v) ? Double.POSITIVE_INFINITY : weights[v];
      branches[onward[v]] += Math.max(0, branches[v]);
    }
    branches[root] = Double.POSITIVE_INFINITY;
    IntArrayList tree = new IntArrayList();
    for (int k = 0; k < touched.size(); k++) {
      int v = touched.getInt(k);
      if (v == root || (branches[v] > 0 && branches[onward[v]] > 0)) {
        tree.add(v);
      } else {
        branches[v] = 0;
      }
    }
    return tree;
  }
}
