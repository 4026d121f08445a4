package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Measure;
import io.tripeel.graph.Edges;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A window's events beyond the usual ones, as a triple network to mine. Between places a pair
 * counts its events, and a group is a CDC. Elsewhere a pair counts once, and a group is a dense
 * subgraph. Greedy rank deletion finds them as well as {@code auto} does here, in linear time.
 */
final class Excess {
  private static final Query FLOWS = Query.of(Pattern.CDC).withAlgorithm(Algorithm.GRD);

  private static final Query RINGS =
      Query.of(Pattern.DENSE).withAlgorithm(Algorithm.GRD).withMinSize(2).withTop(2);

  /** Added to each target's usual events: one that is here now was not quite unknown before. */
  private static final double UNSEEN_EVENTS = 0.3;

  /** Added to a window's usual events, so that a nearly empty past makes nothing popular. */
  private static final double QUIET_VOLUME = 20;

  /** A place on the rim of a disc has this share of the mean place's trips. */
  private static final double SHARE_AT_RIM = 0.35;

  /** The fewest trips to expect between a place and an area. */
  private static final double STRAY_TRIPS = 0.05;

  final Measure measure;
  final UsualPairs usual;

  /** By node of B, its usual events; all 0 for places. */
  final double[] usualOfB;

  private final Digest digest;
  private final CrossWeights now;
  private final boolean places;
  private final double volume;

  /** Ascending nodes of each side. */
  @SuppressWarnings("ArrayRecordComponent")
  record Members(int[] a, int[] b) {
    int size() {
      return a.length + b.length;
    }
  }

  Excess(Digest digest, Baseline baseline) {
    this.digest = digest;
    now = digest.cross();
    places = digest.hasAreas();
    measure = places ? Measure.EVENTS : Measure.PARTNERS;
    usual = new UsualPairs(now, baseline);
    usualOfB = places ? new double[now.hashesB.length] : usual.received(now.hashesB.length);
    volume = usual.total() + QUIET_VOLUME;
  }

  /**
   * Mines the excess among some nodes.
   *
   * @param factor by node of B, what its pairs' excess is multiplied by
   */
  List<Members> mine(Members among, IntToDoubleFunction factor) {
    int[] a = among.a();
    int[] b = among.b();
    TripleNetwork.Builder network = TripleNetwork.builder();
    if (places) {
      link(digest.a(), a, network.a());
      link(digest.b(), b, network.b());
    }
    // One more than each node's index in b, so that 0 stands for the others.
    int[] columns = new int[now.hashesB.length];
    for (int j = 0; j < b.length; j++) {
      columns[b[j]] = j + 1;
    }
    double[] amounts = now.amounts(measure).pairs();
    double[] expected = new double[b.length + 1];
    for (int i = 0; i < a.length; i++) {
      Arrays.fill(expected, 0);
      usual.forEach(a[i], measure, (v, amount) -> expected[columns[v]] += amount);
      for (int slot = now.starts[a[i]]; slot < now.starts[a[i] + 1]; slot++) {
        int j = columns[now.targets[slot]] - 1;
        double excess = amounts[slot] - expected[j + 1];
        if (j >= 0 && excess > 1e-9) {
          double weight = excess * factor.applyAsDouble(b[j]);
          network.cross().add(Integer.toString(i), Integer.toString(j), weight);
        }
      }
    }
    return Miner.mine(network.build(), places ? FLOWS : RINGS, (pattern, none) -> {}).stream()
        .map(found -> new Members(nodes(found.a(), a), nodes(Objects.requireNonNull(found.b()), b)))
        .toList();
  }

  private static void link(DigestSide side, int[] nodes, Edges edges) {
    for (int i = 0; i < nodes.length; i++) {
      int from = i;
      side.forEachLink(nodes, i, to -> edges.add(from, to));
    }
  }

  private static int[] nodes(Subgraph.Side side, int[] among) {
    return side.nodes().stream().mapToInt(id -> among[Integer.parseInt(id)]).sorted().toArray();
  }

  /**
   * Where pairs seldom have a past, as among accounts, sources are expected to choose targets as
   * everybody did before. No more than an ordinary window's events count for that, so a ring does
   * not raise its own expectation by growing.
   *
   * @param sent all that the sources sent
   * @param popular the {@link #popularity} of the targets
   */
  double byChance(double sent, double popular) {
    return Math.min(sent, volume) * popular;
  }

  /** Some targets' usual share of the events. */
  double popularity(int... targets) {
    return places ? 0 : (NodeSets.sum(usualOfB, targets) + UNSEEN_EVENTS * targets.length) / volume;
  }

  /**
   * Density leaves out the members that did less than the others. So a node joins a group if its
   * amount with the other side is likelier with a member's excess than without. A place must also
   * lie next to a member.
   */
  Members recruit(Members group) {
    boolean[] inA = NodeSets.marks(group.a(), now.hashesA.length);
    boolean[] inB = NodeSets.marks(group.b(), now.hashesB.length);
    double[] observedA = new double[inA.length];
    double[] expectedA = new double[inA.length];
    double[] observedB = new double[inB.length];
    double[] expectedB = new double[inB.length];
    CrossWeights.Amounts amounts = now.amounts(measure);
    double popular = Math.min(1, popularity(group.b()));
    int[] sources = candidates(digest.a(), group.a());
    for (int u : sources) {
      for (int slot = now.starts[u]; slot < now.starts[u + 1]; slot++) {
        observedA[u] += inB[now.targets[slot]] ? amounts.pairs()[slot] : 0;
        observedB[now.targets[slot]] += inA[u] ? amounts.pairs()[slot] : 0;
      }
      if (observedA[u] > 0) {
        usual.forEach(
            u,
            measure,
            (v, amount) -> {
              expectedA[u] += inB[v] ? amount : 0;
              expectedB[v] += inA[u] ? amount : 0;
            });
        expectedA[u] = Math.max(expectedA[u], byChance(amounts.sent()[u], popular));
      }
    }
    double sent = NodeSets.sum(amounts.sent(), group.a());
    int[] targets = candidates(digest.b(), group.b());
    for (int v : targets) {
      expectedB[v] = Math.max(expectedB[v], byChance(sent, popularity(v)));
    }
    return new Members(
        joined(group.a(), sources, observedA, expectedA),
        joined(group.b(), targets, observedB, expectedB));
  }

  private int[] candidates(DigestSide side, int[] members) {
    if (!places) {
      return IntStream.range(0, side.size()).toArray();
    }
    IntSortedSet near = new IntAVLTreeSet(members);
    for (int node : members) {
      for (int slot = side.starts[node]; slot < side.starts[node + 1]; slot++) {
        near.add(side.neighbours[slot]);
      }
    }
    return near.toIntArray();
  }

  /** The members, and the candidates that gain a nat by being one. */
  private int[] joined(int[] members, int[] candidates, double[] observed, double[] expected) {
    double excess = Math.max(0, NodeSets.sum(observed, members) - NodeSets.sum(expected, members));
    double each = excess / members.length * (places ? SHARE_AT_RIM : 1);
    double floor = places ? STRAY_TRIPS : 0;
    return Arrays.stream(candidates)
        .filter(
            node ->
                Arrays.binarySearch(members, node) >= 0
                    || (observed[node] > 0
                        && observed[node] * StrictMath.log1p(each / (expected[node] + floor))
                            > each + (places ? 0.7 : 1)))
        .toArray();
  }
}
