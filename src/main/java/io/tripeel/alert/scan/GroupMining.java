package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.alert.scan.Excess.Members;
import io.tripeel.result.Alert.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds groups by mining a window's {@link Excess}. Only those parts of the window are mined whose
 * excess could matter. Their size and number are bounded, so the work is too.
 */
final class GroupMining {
  /** A group of fewer events scores next to nothing. */
  private static final int LEAST_EVENTS = 8;

  /** A flow between two clusters needs this surprise for its surroundings to be mined. */
  private static final double LEAST_OF_SEED = 3;

  /** The places on each side that are mined around such a flow. */
  private static final int SURROUNDINGS = 24;

  // Mining among places ends after so many groups, or so many that fall short of NOTABLE nats.
  private static final int MOST_GROUPS = 8;
  private static final int MOST_MISSES = 3;
  private static final double NOTABLE = 6;

  // The most nodes of each side that are mined for rings. Others can still be recruited.
  private static final int MOST_SOURCES = 2_000;
  private static final int MOST_TARGETS = 200;

  /** Accounts with fewer targets each than this are the fans of those targets, and no ring. */
  private static final double LEAST_SHARED = 1.5;

  private static final int RECRUITING_ROUNDS = 8;

  // What a member could have brought by luck, in nats: a neighbouring place, and a linked node.
  private static final double COST_OF_PLACE = 0.6;
  private static final double COST_OF_LINKED = 1;

  /** Choosing any k of n nodes costs this share of ln C(n, k). */
  private static final double COST_OF_ANY = 0.8;

  private final Digest digest;
  private final CrossWeights now;
  private final Baseline baseline;
  private final Excess excess;
  private final List<Deviation> found = new ArrayList<>();

  private record Seed(int flow, double surprise) {}

  private GroupMining(Digest digest, Baseline baseline) {
    this.digest = digest;
    this.now = digest.cross();
    this.baseline = baseline;
    excess = new Excess(digest, baseline);
  }

  static List<Deviation> of(Digest digest, Baseline baseline) {
    if (digest.cross().amounts(Measure.EVENTS).total() < LEAST_EVENTS) {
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

  /** Mines around the most surprising {@link Flows}, until that stops finding anything. */
  private void flows() {
    Flows flows = new Flows(digest, baseline);
    float[] observed = new float[flows.usual.length];
    flows.add(now, 1, observed);
    List<Seed> seeds = new ArrayList<>();
    for (int flow = 0; flow < observed.length; flow++) {
      if (observed[flow] >= flows.usual[flow] + LEAST_OF_SEED) {
        seeds.add(new Seed(flow, Baseline.roughSurprise(observed[flow], flows.usual[flow])));
      }
    }
    seeds.removeIf(seed -> seed.surprise() < LEAST_OF_SEED);
    seeds.sort(Comparator.comparingDouble(seed -> -seed.surprise()));
    int misses = 0;
    for (int i = 0; i < seeds.size() && found.size() < MOST_GROUPS && misses < MOST_MISSES; i++) {
      int[] a = flows.end(true, seeds.get(i).flow());
      int[] b = flows.end(false, seeds.get(i).flow());
      Region seed = Region.of(a, b, now);
      if (found.stream().noneMatch(group -> group.region().within(seed) != null)) {
        Members whole = new Members(a, b);
        Members among = new Members(around(digest.a(), a), around(digest.b(), b));
        Deviation group = grown(excess.mine(among, v -> 1).stream().findFirst().orElse(whole));
        if (group.surprise() < NOTABLE) {
          // A wide surge may have no pair twice, and then no part of it is dense.
          Deviation thin = grown(whole);
          group = thin.surprise() > group.surprise() ? thin : group;
        }
        keep(group);
        misses += group.surprise() < NOTABLE ? 1 : 0;
      }
    }
  }

  /** Some places and the nearest others, ascending. */
  private static int[] around(DigestSide side, int[] centre) {
    IntArrayList near = new IntArrayList(centre);
    for (int i = 0; i < near.size(); i++) {
      int node = near.getInt(i);
      for (int slot = side.starts[node]; slot < side.starts[node + 1]; slot++) {
        if (near.size() < SURROUNDINGS && !near.contains(side.neighbours[slot])) {
          near.add(side.neighbours[slot]);
        }
      }
    }
    near.sort(null);
    return near.toIntArray();
  }

  /**
   * Mines the targets that have more than their usual events, and the sources that share several of
   * them. A pair weighs the logarithm of its target's rise, so that what is always popular does not
   * decide the answer.
   */
  private void rings() {
    double[] usual = excess.usualOfB;
    double[] events = now.amounts(Measure.EVENTS).received();
    double[] partners = now.amounts(Measure.PARTNERS).received();
    double[] news = new double[usual.length];
    Arrays.setAll(news, v -> partners[v] < 2 ? 0 : Deviation.surge(events[v], usual[v]));
    int[] b = NodeSets.greatest(news, 0.5, MOST_TARGETS);
    boolean[] inB = NodeSets.marks(b, news.length);
    double[] shared = new double[now.hashesA.length];
    for (int u = 0; u < shared.length; u++) {
      for (int slot = now.starts[u]; slot < now.starts[u + 1]; slot++) {
        shared[u] += inB[now.targets[slot]] ? 1 : 0;
      }
    }
    int[] a = NodeSets.greatest(shared, 2, MOST_SOURCES);
    if (a.length > 1 && NodeSets.sum(shared, a) >= LEAST_EVENTS) {
      excess
          .mine(new Members(a, b), v -> StrictMath.log(events[v] / (usual[v] + Deviation.PRIOR)))
          .forEach(core -> keep(grown(core)));
    }
  }

  private void keep(Deviation group) {
    if (group.shape() == Shape.GROUP && group.surprise() > 0) {
      found.add(group);
    }
  }

  /** A group with the recruits that make it most surprising. */
  private Deviation grown(Members core) {
    Deviation best = judge(core);
    Members members = core;
    int rounds = baseline.uses(Part.RECRUITS) ? RECRUITING_ROUNDS : 0;
    for (int round = 0; round < rounds; round++) {
      int size = members.size();
      members = excess.recruit(members);
      if (members.size() == size) {
        break;
      }
      Deviation larger = judge(members);
      boolean isGroup =
          digest.hasAreas()
              || now.amount(larger.region(), Measure.PARTNERS) >= LEAST_SHARED * members.a().length;
      best = isGroup && larger.surprise() >= best.surprise() ? larger : best;
    }
    return best;
  }

  /**
   * Members are chosen partly for having had no events, so their past alone expects too little. Two
   * areas are also expected to exchange their share of their other trips.
   */
  private Deviation judge(Members group) {
    CrossWeights.Amounts events = now.amounts(Measure.EVENTS);
    Region region = Region.of(group.a(), group.b(), now);
    double observed = now.amount(region, Measure.EVENTS);
    double sent = NodeSets.sum(events.sent(), group.a());
    double received = NodeSets.sum(events.received(), group.b());
    double chance =
        digest.hasAreas()
            ? (sent - observed) * (received - observed) / events.total()
            : excess.byChance(sent, excess.popularity(group.b()));
    return baseline
        .judge(now, region, Measure.EVENTS, Direction.UP, observed, chance)
        .chosen(cost(digest.a(), group.a()) + cost(digest.b(), group.b()));
  }

  /**
   * That of unconnected nodes is less for each the more there are, so a larger ring scores more.
   */
  private double cost(DigestSide side, int[] nodes) {
    if (digest.hasAreas()) {
      return COST_OF_PLACE * (nodes.length - 1);
    }
    double any = 0;
    for (int i = 0; i < Math.min(nodes.length, side.size() - nodes.length); i++) {
      any += COST_OF_ANY * StrictMath.log((side.size() - i) / (i + 1.0));
    }
    return side.parts(nodes).size() == 1 ? Math.min(any, COST_OF_LINKED * (nodes.length - 1)) : any;
  }
}
