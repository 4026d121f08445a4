package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.StepBudget.Share;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * An endless series of places on one side to start from. Sources of different kinds share the
 * steps, since stars, dense cores, rings and neighbourhoods each elude the others' starts.
 */
final class Anchors {
  /** Only the heaviest few nodes can win as a star or a pair, so their ranking needs little. */
  private static final Share CLUSTER_RANKING = new Share(1, 50);

  /** Rings hide among modest nodes, so their ranking must read every link. */
  private static final Share RING_RANKING = new Share(1, 8);

  /** A source with nothing to give is charged one in this many of the steps used so far. */
  private static final int SIT_OUT = 32;

  /** Anchors have up to 2^7 nodes; a descent grows a larger result by itself. */
  private static final int SIZE_DOUBLINGS = 7;

  /** A side is held at up to 2^8 nodes, so that it can also outgrow its anchor. */
  private static final int HOLD_DOUBLINGS = 8;

  /** A crowd leads to a few like nodes, so the side is held up to this far above its minimum. */
  private static final int CROWD_HOLD = 4;

  /** The second core is an eighth of the first, to try quite another scale. */
  private static final int CORE_SHRINK_BITS = 3;

  /** A part keeps 20% to 80% of a result: enough to stay near it, and little enough to leave it. */
  private static final double LEAST_KEPT = 0.2;

  /** See {@link #LEAST_KEPT}. */
  private static final double KEPT_RANGE = 0.6;

  private final Instance instance;
  private final SideConstraints side;
  private final ElitePool pool;
  private final SearchRandom random;
  private final StepBudget steps;
  private final long budget;
  private final Neighbourhood neighbourhood;
  private final List<Supplier<int[]>> sources =
      List.of(
          this::seeds,
          this::star,
          this::cluster,
          this::pair,
          this::ring,
          this::core,
          this::crowd,
          this::patch,
          this::part,
          this::blend);

  private final long[] spent = new long[sources.size()];
  private final long[] uses = new long[sources.size()];

  /** The nodes that have been an anchor on their own. */
  private final IntSet centres = new IntOpenHashSet();

  private final int[] heaviest;
  private int[] clustered = Nodes.NONE;
  private int[] agreeing = Nodes.NONE;
  private List<Rankings.Pair> pairs = List.of();
  private int nextStar;
  private int nextCluster;
  private int nextRing;

  private int source;
  private int hold;

  /** Ranking the nodes takes a small share of {@code budget}. */
  Anchors(
      Instance instance,
      SideConstraints side,
      int[] heaviest,
      ElitePool pool,
      SearchRandom random,
      StepBudget steps,
      long budget) {
    this.instance = instance;
    this.side = side;
    this.pool = pool;
    this.random = random;
    this.steps = steps;
    this.budget = budget;
    neighbourhood = new Neighbourhood(instance, side, random);
    this.heaviest = heaviest;
  }

  /** The next anchor, from the source that has cost least; or no nodes if that one has none. */
  int[] next() {
    source = 0;
    for (int other = 1; other < spent.length; other++) {
      source = spent[other] < spent[source] ? other : source;
    }
    hold = 1;
    int[] anchor = sources.get(source).get();
    if (hold == 1 && round() > 0 && random.below(2) == 0) {
      hold += random.below(Math.min(anchor.length + 2, 2 << random.below(HOLD_DOUBLINGS)));
    }
    uses[source]++;
    // A source with nothing to give sits out for a while, and for longer as the search goes on.
    spent[source] += anchor.length > 0 ? 1 : 1 + steps.used() / SIT_OUT;
    steps.spend(20);
    return anchor;
  }

  /** Books the cost of a descent to the last anchor's source. */
  void charge(long cost) {
    spent[source] += cost;
  }

  /** The size to hold this side at when starting from the last anchor. */
  int hold() {
    return hold;
  }

  /** How often the current source has been asked before. */
  private long round() {
    return uses[source];
  }

  private int[] seeds() {
    int[] seeds = side.seeds();
    return seeds.length == 0 ? seeds : neighbourhood.of(seeds, round() == 0 ? 1 : size());
  }

  /** One heavy node: each in turn, but for those explored that cannot win as a star. */
  private int[] star() {
    while (nextStar < heaviest.length) {
      int v = heaviest[nextStar++];
      boolean mayGrow = pool.visits(v) == 0 && side.size(side.component(v)) > 1;
      if (!centres.contains(v) && (mayGrow || mayWinAsStar(v))) {
        return alone(v);
      }
    }
    return Nodes.NONE;
  }

  /** One node whose edges end close together, even if others have more of them. */
  private int[] cluster() {
    if (round() == 0 && !instance.oneSided() && instance.opposite(side).connected()) {
      clustered = Rankings.byCluster(instance, side, heaviest, steps, CLUSTER_RANKING.of(budget));
    }
    while (nextCluster < clustered.length) {
      int v = clustered[nextCluster++];
      if (!centres.contains(v) && mayWinAsStar(v)) {
        return alone(v);
      }
    }
    return Nodes.NONE;
  }

  /** Two linked nodes that may win without a third. */
  private int[] pair() {
    double best = pool.best().density();
    if (round() == 0 && !instance.oneSided() && side.connected() && side.allowsSize(2)) {
      pairs = Rankings.byPair(instance, side, heaviest, best, steps, CLUSTER_RANKING.of(budget));
    }
    if (round() >= pairs.size() || pairs.get((int) round()).bound() <= best) {
      return Nodes.NONE;
    }
    Rankings.Pair pair = pairs.get((int) round());
    return new int[] {pair.first(), pair.second()};
  }

  /** Whether the node may be the heaviest in a best result with the fewest nodes allowed. */
  private boolean mayWinAsStar(int node) {
    return Rankings.star(instance.dense(), node) * Math.sqrt(side.min()) > pool.best().density();
  }

  private int[] alone(int node) {
    centres.add(node);
    return neighbourhood.of(new int[] {node}, 1);
  }

  /** The heaviest nodes together: many at first, and then any number. */
  private int[] core() {
    int count = round() < 2 ? Rankings.RANKED >> (CORE_SHRINK_BITS * round()) : 1 + size();
    return Arrays.copyOf(heaviest, Math.min(heaviest.length, count));
  }

  private int[] ring() {
    if (round() == 0 && side.connected()) {
      agreeing = Rankings.byAgreement(instance, side, steps, RING_RANKING.of(budget));
    }
    while (nextRing < agreeing.length) {
      int v = agreeing[nextRing++];
      if (pool.visits(v) == 0) {
        return alone(v);
      }
    }
    return Nodes.NONE;
  }

  /** The far ends of a heavy node's edges, which lead to the few nodes most like it. */
  private int[] crowd() {
    if (instance.oneSided() || heaviest.length == 0) {
      return Nodes.NONE;
    }
    Graph dense = instance.dense();
    int v = heaviest[(int) (round() % heaviest.length)];
    hold = side.min() + 1 + random.below(CROWD_HOLD);
    return Arrays.copyOfRange(dense.targets(), dense.offsets()[v], dense.offsets()[v + 1]);
  }

  /** A neighbourhood of a random node, with odds in favour of heavy and unexplored ones. */
  private int[] patch() {
    if (heaviest.length == 0) {
      return Nodes.NONE;
    }
    int v = pick();
    int other = pick();
    return neighbourhood.of(new int[] {pool.visits(other) < pool.visits(v) ? other : v}, size());
  }

  private int pick() {
    double fraction = random.fraction();
    int v = heaviest[(int) (fraction * fraction * heaviest.length)];
    return random.below(2) == 0 ? v : neighbourhood.partner(neighbourhood.partner(v));
  }

  /** A random part of a good result, or a neighbourhood of one of its nodes. */
  private int[] part() {
    IntArrayList nodes = new IntArrayList(goodSide());
    if (!nodes.isEmpty() && random.below(2) == 0) {
      int centre = nodes.getInt(random.below(nodes.size()));
      return neighbourhood.of(new int[] {centre}, 1 + random.below(2 * nodes.size()));
    }
    double kept = LEAST_KEPT + KEPT_RANGE * random.fraction();
    nodes.removeIf((int v) -> random.fraction() > kept);
    return nodes.toIntArray();
  }

  /** Two good results together. */
  private int[] blend() {
    int[] first = goodSide();
    int[] both = Nodes.union(first, goodSide());
    return both.length == first.length ? Nodes.NONE : both;
  }

  private int[] goodSide() {
    int[] nodes = pool.pick(random).nodes().clone();
    Arrays.sort(nodes);
    steps.spend(10L * nodes.length);
    return Candidate.on(side, nodes);
  }

  /** A size with every doubling about as likely. */
  private int size() {
    return 1 + random.below(Math.min(side.max(), 2 << random.below(SIZE_DOUBLINGS)));
  }
}
