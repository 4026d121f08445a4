package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.alert.scan.Excess.Members;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.result.Alert.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds groups by mining a window's {@link Excess}: for places a CDC, and for other nodes a dense
 * subgraph. Only the part of the window whose excess could matter is mined, and its size is
 * bounded, so the work is too.
 */
final class GroupMining {
  private static final int MOST_GROUPS = 8;

  /** A pair of clusters needs this surprise for its surroundings to be mined. */
  private final double LEAST_OF_SEED = K.k("seed", 3.5);

  /** The places on each side that are mined around a pair of clusters. */
  private final int SURROUNDINGS = (int) K.k("around", 24);

  private final Query FLOWS =
      Query.of(Pattern.CDC)
          .withAlgorithm(K.k("auto", 0) > 0 ? Algorithm.AUTO : Algorithm.GRD)
          .withEffort(0.01);

  private final Query RINGS =
      Query.of(Pattern.DENSE)
          .withAlgorithm(K.k("auto", 0) > 0 ? Algorithm.AUTO : Algorithm.GRD)
          .withEffort(0.01)
          .withMinSize(2)
          .withTop((int) K.k("top", 2));

  // The most nodes of each side that are mined for rings. Others can still be recruited.
  private static final int MOST_SOURCES = 2_000;
  private static final int MOST_TARGETS = 200;

  /** Added to each target's usual events: one that is here now was not quite unknown before. */
  private final double UNSEEN_EVENTS = K.k("unseen", 0.3);

  /** Added to a window's usual events, so that a nearly empty past makes nothing popular. */
  private static final double QUIET_VOLUME = 20;

  private final Digest digest;
  private final CrossWeights now;
  private final Baseline baseline;
  private final UsualPairs usual;
  private final Excess excess;
  private final List<Deviation> found = new ArrayList<>();

  /** By node of B, its usual share of the events; all 0 for places, whose pairs have a past. */
  private final double[] popularity;

  private record Seed(int from, int to, double surprise) {}

  private GroupMining(Digest digest, Baseline baseline) {
    this.digest = digest;
    this.now = digest.cross();
    this.baseline = baseline;
    usual = new UsualPairs(now, baseline);
    excess = new Excess(digest, usual);
    popularity = new double[now.hashesB.length];
  }

  static List<Deviation> of(Digest digest, Baseline baseline) {
    if (digest.cross().targets.length < 2 || digest.cross().amounts(Measure.EVENTS).total() < 5) {
      return List.of();
    }
    GroupMining mining = new GroupMining(digest, baseline);
    if (digest.hasAreas()) {
      mining.flows();
    } else {
      mining.rings();
    }
    return mining.found;
  }

  /** Mines around the most surprising pairs of clusters, until that stops finding anything. */
  private void flows() {
    Clusters from = new Clusters(digest, true);
    Clusters to = new Clusters(digest, false);
    List<Seed> seeds = seeds(from, to);
    seeds.sort(Comparator.comparingDouble(seed -> -seed.surprise()));
    int misses = 0;
    for (int i = 0;
        i < seeds.size() && found.size() < MOST_GROUPS && misses < K.k("misses", 2);
        i++) {
      int[] a = from.members(seeds.get(i).from());
      int[] b = to.members(seeds.get(i).to());
      Region seed = Region.of(around(true, a, 0), around(false, b, 0), now);
      if (found.stream().noneMatch(group -> group.region().within(seed) != null)) {
        Members among = new Members(around(true, a, SURROUNDINGS), around(false, b, SURROUNDINGS));
        double best = 0;
        for (Members core : excess.mine(among, Measure.EVENTS, v -> 1, FLOWS)) {
          best = add(core, Measure.EVENTS);
        }
        misses += best < 6 ? 1 : 0;
      }
    }
  }

  private List<Seed> seeds(Clusters from, Clusters to) {
    // Among n counts, one reaches a surprise of about ln n by chance.
    double least =
        Math.max(LEAST_OF_SEED, StrictMath.log(now.targets.length / K.k("perTrial", 40)));
    double[] events = now.amounts(Measure.EVENTS).pairs();
    double[] observed = new double[to.count];
    double[] expected = new double[to.count];
    List<Seed> seeds = new ArrayList<>();
    for (int c = 0; c < from.count; c++) {
      Arrays.fill(observed, 0);
      double most = 0;
      for (int u : from.members(c)) {
        for (int slot = now.starts[u]; slot < now.starts[u + 1]; slot++) {
          most = Math.max(most, observed[to.of[now.targets[slot]]] += events[slot]);
        }
      }
      if (Deviation.surge(most, 0) >= least) {
        from.usualTo(to, c, usual, expected);
        for (int d = 0; d < to.count; d++) {
          double surprise =
              observed[d] < expected[d] + least
                  ? 0
                  : baseline.roughSurprise(observed[d], expected[d]);
          if (surprise >= least) {
            seeds.add(new Seed(c, d, surprise));
          }
        }
      }
    }
    return seeds;
  }

  /** Some places and the nearest others, up to this many in all; ascending. */
  private int[] around(boolean sideA, int[] centre, int most) {
    DigestSide side = digest.side(sideA);
    IntArrayList queue = new IntArrayList(centre);
    IntLinkedOpenHashSet seen = new IntLinkedOpenHashSet(centre);
    for (int i = 0; i < queue.size(); i++) {
      int node = queue.getInt(i);
      for (int slot = side.starts[node]; slot < side.starts[node + 1]; slot++) {
        if (queue.size() < most && seen.add(side.neighbours[slot])) {
          queue.add(side.neighbours[slot]);
        }
      }
    }
    queue.sort(null);
    return queue.toIntArray();
  }

  /**
   * Mines the targets that have more than their usual events, and the sources that share several of
   * them. A pair counts once, times the logarithm of its target's rise.
   */
  private void rings() {
    double[] before = usual.received(popularity.length);
    double volume = usual.total() + QUIET_VOLUME;
    double[] events = now.amounts(Measure.EVENTS).received();
    double[] partners = now.amounts(Measure.PARTNERS).received();
    double[] rise = new double[before.length];
    double[] news = new double[before.length];
    for (int v = 0; v < rise.length; v++) {
      popularity[v] = (before[v] + UNSEEN_EVENTS) / volume;
      news[v] = partners[v] < 2 ? 0 : Deviation.surge(events[v], before[v]);
      rise[v] = news[v] == 0 ? 0 : StrictMath.log(events[v] / (before[v] + Deviation.PRIOR));
    }
    int[] b = greatest(news, K.k("news", 0.5), MOST_TARGETS);
    double[] shared = new double[now.hashesA.length];
    if (b.length > 1) {
      boolean[] inB = marks(b, news.length);
      for (int u = 0; u < shared.length; u++) {
        for (int slot = now.starts[u]; slot < now.starts[u + 1]; slot++) {
          shared[u] += inB[now.targets[slot]] ? 1 : 0;
        }
      }
    }
    int[] a = greatest(shared, 2, MOST_SOURCES);
    if (a.length > 1 && RegionScan.sum(shared, a) >= K.k("ringLeast", 8)) {
      for (Members core : excess.mine(new Members(a, b), Measure.PARTNERS, v -> rise[v], RINGS)) {
        add(core, Measure.PARTNERS);
      }
    }
  }

  /** The ascending indices of the greatest values that reach a least one. */
  private static int[] greatest(double[] values, double least, int most) {
    IntArrayList indices = new IntArrayList();
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= least) {
        indices.add(i);
      }
    }
    int[] ranked = indices.toIntArray();
    if (ranked.length > most) {
      IntArrays.stableSort(ranked, (x, y) -> Double.compare(values[y], values[x]));
      ranked = Arrays.copyOf(ranked, most);
      Arrays.sort(ranked);
    }
    return ranked;
  }

  private static boolean[] marks(int[] nodes, int size) {
    boolean[] marks = new boolean[size];
    for (int node : nodes) {
      marks[node] = true;
    }
    return marks;
  }

  /** Judges a mined group with its recruits, and returns its surprise. */
  private double add(Members core, Measure measure) {
    Deviation group = judge(core);
    Members members = core;
    for (int round = 0; round < K.k("rounds", 3) && baseline.uses(Part.RECRUITS); round++) {
      Members more = recruit(members, measure);
      if (more.a().length + more.b().length == members.a().length + members.b().length) {
        break;
      }
      members = more;
      Deviation larger = judge(members);
      group = larger.surprise() >= K.k("keep", 1) * group.surprise() ? larger : group;
    }
    if (group.shape() == Shape.GROUP && group.surprise() > 0) {
      found.add(group);
    }
    return group.surprise();
  }

  /**
   * Density leaves out the members that did less than the others. So a node joins if its amount
   * with the other side is likelier with a member's mean excess than without. A place must also lie
   * next to a member.
   */
  private Members recruit(Members group, Measure measure) {
    boolean[] inA = marks(group.a(), now.hashesA.length);
    boolean[] inB = marks(group.b(), now.hashesB.length);
    double[][] observed = {new double[inA.length], new double[inB.length]};
    double[][] expected = {new double[inA.length], new double[inB.length]};
    double[] amounts = now.amounts(measure).pairs();
    double[] sent = now.amounts(measure).sent();
    double popular = RegionScan.sum(popularity, group.b());
    for (int u : candidates(true, group.a())) {
      for (int slot = now.starts[u]; slot < now.starts[u + 1]; slot++) {
        observed[0][u] += inB[now.targets[slot]] ? amounts[slot] : 0;
        observed[1][now.targets[slot]] += inA[u] ? amounts[slot] : 0;
      }
      if (observed[0][u] > 0) {
        usual.forEach(
            u,
            measure,
            (v, amount) -> {
              expected[0][u] += inB[v] ? amount : 0;
              expected[1][v] += inA[u] ? amount : 0;
            });
        expected[0][u] = Math.max(expected[0][u], Math.min(1, popular) * sent[u]);
      }
    }
    double active = Math.min(RegionScan.sum(sent, group.a()), usual.total() + QUIET_VOLUME);
    for (int v = 0; v < inB.length; v++) {
      expected[1][v] = Math.max(expected[1][v], active * popularity[v]);
    }
    return new Members(
        joined(true, group.a(), inA, observed[0], expected[0]),
        joined(false, group.b(), inB, observed[1], expected[1]));
  }

  private int[] candidates(boolean sideA, int[] members) {
    DigestSide side = digest.side(sideA);
    boolean[] near = marks(members, side.size());
    if (!digest.hasAreas()) {
      Arrays.fill(near, true);
    }
    for (int node : members) {
      for (int slot = side.starts[node]; slot < side.starts[node + 1]; slot++) {
        near[side.neighbours[slot]] = true;
      }
    }
    return CrossWeights.marked(near);
  }

  private int[] joined(
      boolean sideA, int[] members, boolean[] in, double[] observed, double[] expected) {
    double excess = RegionScan.sum(observed, members) - RegionScan.sum(expected, members);
    double mean = Math.max(0, excess) / members.length * K.k("mean", 1);
    double floor = digest.hasAreas() ? K.k("floor", 0.05) : 0;
    for (int node : candidates(sideA, members)) {
      in[node] |=
          observed[node] > 0
              && observed[node] * StrictMath.log1p(mean / (expected[node] + floor)) - mean
                  > (digest.hasAreas() ? K.k("joinP", 0.7) : K.k("join", 1));
    }
    return CrossWeights.marked(in);
  }

  /**
   * Where pairs seldom have a past, as among accounts, the sources are expected to choose targets
   * as everybody did before. No more than an ordinary window's events count for that, so a ring
   * does not raise its own expectation by growing.
   */
  private Deviation judge(Members group) {
    double active = RegionScan.sum(now.amounts(Measure.EVENTS).sent(), group.a());
    double chance =
        Math.min(active, usual.total() + QUIET_VOLUME) * RegionScan.sum(popularity, group.b());
    double cost = K.k("cost", 2) + cost(true, group.a()) + cost(false, group.b());
    Region region = Region.of(group.a(), group.b(), now);
    return baseline.judge(now, region, Measure.EVENTS, Direction.UP, chance, cost);
  }

  /** What choosing these nodes could have gained by luck, in nats. */
  private double cost(boolean sideA, int[] nodes) {
    DigestSide side = digest.side(sideA);
    if (digest.hasAreas()) {
      return K.k("placeCost", 0.7) * (nodes.length - 1);
    }
    // Half of ln C(n, k), which is less for each member the more there are.
    double any = 0;
    for (int i = 0; i < Math.min(nodes.length, side.size() - nodes.length); i++) {
      any += StrictMath.log((side.size() - i) / (i + 1.0)) * K.k("any", 0.5);
    }
    return side.parts(nodes).size() == 1
        ? Math.min(any, K.k("linked", 2) * (nodes.length - 1))
        : any;
  }
}
