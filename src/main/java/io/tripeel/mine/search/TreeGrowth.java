package io.tripeel.mine.search;

import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.search.Selection.SelectedSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Grows a connected side along cheapest paths, after the Steiner-tree heuristic of Takahashi and
 * Matsuyama (1980). A node whose gain exceeds the price is a prize; any other is a connector that
 * costs what it falls short. Growth is generous, and {@link Pruning} takes back what did not pay.
 */
final class TreeGrowth {
  /** A tree's size depends on the seed that it starts from, so an oversize one is tried again. */
  private static final int SEED_ATTEMPTS = 3;

  /** At this multiple of the price gains hardly count, so the cheapest paths are the shortest. */
  private static final double SHORTEST_PATH_PRICE = 1e3;

  /** Paths of this many connectors without gain are always tried. */
  private static final int LEAST_REACH = 3;

  /** Longer paths may cost this share of the surplus that is left to win. */
  private static final double REACH_SHARE = 1.0 / 4;

  /**
   * On the way to a seed each node costs this share of the price, or paths would wander through
   * prizes.
   */
  private static final double LEAST_SEED_COST = 1.0 / 8;

  private enum Goal {
    SEEDS,
    PRIZES,
    MIN_SIZE
  }

  private final Selection selection;
  private final SearchRandom random;
  private final IntArrayList tree = new IntArrayList();
  private final StampedSet inTree;
  private final StampedSet reached;
  private final LazyMinHeap heap = new LazyMinHeap();

  /** For a reached node: the cost of the connectors on its way from the tree, and the last step. */
  private final double[] distance;

  private final int[] parent;

  // The run in progress.
  private SideConstraints side;
  private Goal goal = Goal.PRIZES;
  private double price;
  private double reach;
  private int salt;

  TreeGrowth(Selection selection, SearchRandom random) {
    this.selection = selection;
    this.random = random;
    side = selection.a.side;
    int nodes = selection.gain.length;
    inTree = new StampedSet(nodes);
    reached = new StampedSet(nodes);
    distance = new double[nodes];
    parent = new int[nodes];
  }

  /** The side's members followed by the nodes to add. The list is reused. */
  IntArrayList extend(SelectedSide part, double price, int limit) {
    begin(part.side, price);
    for (int i = 0; i < part.size; i++) {
      join(part.members[i]);
    }
    return finish(part, limit);
  }

  /** A new side that holds the seeds and, if it fits with them, {@code root}. */
  IntArrayList growFrom(SelectedSide part, int root, double price, int limit) {
    begin(part.side, price);
    join(root);
    int[] seeds = side.seeds();
    if (seeds.length > 0) {
      run(Goal.SEEDS, Integer.MAX_VALUE, 0, 0);
      for (int attempt = 0; attempt < SEED_ATTEMPTS && tree.size() > side.max(); attempt++) {
        begin(side, SHORTEST_PATH_PRICE * price);
        join(seeds[random.below(seeds.length)]);
        run(Goal.SEEDS, Integer.MAX_VALUE, 0, 0);
      }
      this.price = price;
    }
    return finish(part, limit);
  }

  private void begin(SideConstraints side, double price) {
    this.side = side;
    this.price = price;
    salt = 2 * random.below(1 << 30) + 1;
    tree.clear();
    inTree.clear();
  }

  private IntArrayList finish(SelectedSide part, int limit) {
    int prizes = 0;
    double surplus = 0;
    for (int i = 0; i < part.touchedCount; i++) {
      int v = part.touched[i];
      if (selection.gain[v] > price
          && !inTree.has(v)
          && side.component(v) == side.component(tree.getInt(0))) {
        prizes++;
        surplus += selection.gain[v] - price;
      }
    }
    selection.steps.spend(part.touchedCount + tree.size());
    run(Goal.PRIZES, limit, prizes, surplus);
    run(Goal.MIN_SIZE, side.min(), Integer.MAX_VALUE, 0);
    return tree;
  }

  private void join(int node) {
    inTree.add(node);
    tree.add(node);
  }

  /** Dijkstra's search from the tree, which takes in each target's path as soon as it is found. */
  private void run(Goal goal, int limit, int targets, double surplus) {
    this.goal = goal;
    int left = goal == Goal.SEEDS ? missingSeeds() : targets;
    if (left == 0 || tree.size() >= limit || givenUp()) {
      return;
    }
    heap.clear();
    reached.clear();
    double unclaimed = surplus;
    setReach(unclaimed);
    for (int i = 0; i < tree.size(); i++) {
      relax(tree.getInt(i), 0);
    }
    while (left > 0 && tree.size() < limit && !heap.isEmpty() && !givenUp()) {
      double key = heap.lowestKey();
      int v = heap.pop();
      selection.steps.spend(12);
      if (inTree.has(v) || key > distance[v] + cost(v)) {
        continue;
      }
      if (isTarget(v)) {
        left--;
        unclaimed -= selection.gain[v] - price;
        setReach(unclaimed);
        int from = tree.size();
        for (int u = v; !inTree.has(u); u = parent[u]) {
          join(u);
        }
        for (int i = from; i < tree.size(); i++) {
          relax(tree.getInt(i), 0);
        }
      } else if (key <= reach) {
        relax(v, key);
      }
    }
  }

  private boolean givenUp() {
    return goal == Goal.PRIZES && selection.steps.exhausted();
  }

  /** A few connectors are always tried, and more where much is left to win. */
  private void setReach(double unclaimed) {
    reach =
        goal == Goal.PRIZES
            ? Math.min(unclaimed, Math.max(LEAST_REACH * price, REACH_SHARE * unclaimed))
            : Double.POSITIVE_INFINITY;
  }

  private int missingSeeds() {
    int missing = 0;
    for (int seed : side.seeds()) {
      missing += inTree.has(seed) ? 0 : 1;
    }
    return missing;
  }

  private boolean isTarget(int node) {
    return switch (goal) {
      case SEEDS -> side.isSeed(node);
      case PRIZES -> selection.gain[node] > price;
      case MIN_SIZE -> true;
    };
  }

  /** Negative for a prize. Each run varies costs by a few percent, so that ties fall anew. */
  private double cost(int node) {
    double shortfall = price - selection.gain[node];
    double cost = goal == Goal.SEEDS ? Math.max(shortfall, LEAST_SEED_COST * price) : shortfall;
    return cost * (1 + (((node + 1) * salt) >>> 24) * 0x1p-12);
  }

  private void relax(int node, double soFar) {
    int first = side.first();
    int[] targets = side.links().targets();
    int[] offsets = side.links().offsets();
    int start = offsets[node - first];
    int end = offsets[node - first + 1];
    int pushes = 0;
    for (int i = start; i < end; i++) {
      int v = targets[i] + first;
      if (!inTree.has(v) && (reached.add(v) || soFar < distance[v])) {
        distance[v] = soFar;
        parent[v] = node;
        double key = soFar + cost(v);
        // A leaf leads nowhere, and most neighbours of a hub are leaves.
        if (key <= reach && (offsets[targets[i] + 1] - offsets[targets[i]] > 1 || isTarget(v))) {
          heap.push(v, key);
          pushes++;
        }
      }
    }
    selection.steps.spend(2L * (end - start) + 6L * pushes + 4);
  }
}
