package io.tripeel.mine.search;

import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.StepBudget.Share;
import io.tripeel.mine.problem.Technique;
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

  /** The second core is an eighth of the first, to try quite another scale. */
  private static final int CORE_SHRINK_BITS = 3;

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
          source(Technique.STAR_ANCHORS, this::star),
          source(Technique.CLUSTER_ANCHORS, this::cluster),
          source(Technique.PAIR_ANCHORS, this::pair),
          source(Technique.RING_ANCHORS, this::ring),
          source(Technique.CORE_ANCHORS, this::core),
          source(Technique.PATCH_ANCHORS, this::patch));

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
    int[] anchor = sources.get(source).get();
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

  private Supplier<int[]> source(Technique technique, Supplier<int[]> anchors) {
    return () -> instance.uses(technique) ? anchors.get() : Nodes.NONE;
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
      double floor = pool.best().density() / Math.sqrt(side.min());
      clustered =
          Rankings.byCluster(
              instance.dense(),
              instance.opposite(side),
              heaviest,
              floor,
              steps,
              CLUSTER_RANKING.of(budget));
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
    return Instance.star(instance.dense(), node) * Math.sqrt(side.min()) > pool.best().density();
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

  /** A size with every doubling about as likely. */
  private int size() {
    return 1 + random.below(Math.min(side.max(), 2 << random.below(SIZE_DOUBLINGS)));
  }
}
