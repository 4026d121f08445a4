package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.scan.SideGrowth.Choice;
import io.tripeel.result.Alert.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Looks through all of a window's cross edges for groups with far more events than their past,
 * however they rank by density. Pairs of nodes, pairs of clusters and the nodes of B are screened
 * in linear time. The most surprising are then improved by regrowing one side against the other.
 */
public final class GroupSearch {
  /** What any group pays, in nats, for having been searched for. */
  private static final double SEARCH_COST = 2;

  /** Sides nearly always settle in two rounds. */
  private static final int ROUNDS = 4;

  /** A start needs this many events more than one and a half times its past. */
  private static final double LEAST_EXCESS = 3;

  /** A screen is left after this many starts that led to no new, notable group. */
  private static final int DEAD_ENDS = 10;

  /** A start that lies this far inside a group that was found would only lead there again. */
  private static final double KNOWN_OVERLAP = 0.5;

  private final Digest digest;
  private final Baseline baseline;
  private final CrossWeights cross;
  private final double notable;
  private final double noise;
  private final WeightRows now;
  private final PastRows past;
  private final Novelty novelty;
  private final SideGrowth growA;
  private final SideGrowth growB;
  private final List<Surge> found = new ArrayList<>();

  private record Start(double surprise, Supplier<int[]> a, Supplier<int[]> b) {}

  /**
   * Groups worth judging, which may overlap.
   *
   * @param hints groups to start from in any case
   * @param notable the score from which a group does not count as a dead end
   */
  public static List<Surge> of(
      Digest digest,
      Baseline baseline,
      PooledPast pooled,
      Scores scores,
      List<Region> hints,
      double notable) {
    return new GroupSearch(digest, baseline, pooled, scores, hints, notable).found;
  }

  private GroupSearch(
      Digest digest,
      Baseline baseline,
      PooledPast pooled,
      Scores scores,
      List<Region> hints,
      double notable) {
    this.digest = digest;
    noise = scores.ordinary();
    this.baseline = baseline;
    this.cross = digest.cross();
    this.notable = notable * scores.natsPerPoint(Measure.EVENTS, Kind.GROUP);
    now = WeightRows.mean(List.of(cross), cross.hashesA, cross.hashesB);
    past = pooled.byA(cross);
    Novelty novel = new Novelty(cross, pooled.windows, past);
    novelty = novel;
    WeightRows nowByB = now.transpose(digest.b().size());
    PastRows pastByB = pooled.byB(cross);
    boolean places = digest.feed().hasPlaces();
    growA =
        new SideGrowth(
            digest.a(),
            places,
            scores.ordinary(),
            nowByB,
            pastByB,
            novel.newPairs,
            novel.popularity,
            novel::expected);
    growB =
        new SideGrowth(
            digest.b(),
            places,
            scores.ordinary(),
            now,
            past,
            novel.popularity,
            novel.newPairs,
            (b, a) -> novel.expected(a, b));

    for (Region hint : hints) {
      improve(
          CrossWeights.find(hint.a(), cross.hashesA), CrossWeights.find(hint.b(), cross.hashesB));
    }
    CrossWeights.Amounts events = cross.amounts(Measure.EVENTS);
    follow(screen(NodeClusters.single(digest.a()), NodeClusters.single(digest.b())));
    if (digest.a().neighbours.length + digest.b().neighbours.length > 0) {
      follow(
          screen(
              NodeClusters.around(digest.a(), events.sent()),
              NodeClusters.around(digest.b(), events.received())));
    }
    if (!places || digest.a().neighbours.length == 0) {
      follow(audiences(nowByB));
    }
  }

  private void follow(List<Start> starts) {
    starts.sort(Comparator.comparingDouble(start -> -start.surprise()));
    int deadEnds = 0;
    int finds = 0;
    for (int i = 0;
        i < starts.size() && deadEnds < DEAD_ENDS && finds < ExhaustiveScan.MOST_KEPT;
        i++) {
      int[] a = starts.get(i).a().get();
      int[] b = starts.get(i).b().get();
      Region start = Region.of(a, b, cross);
      if (found.stream().noneMatch(group -> isKnown(start, group.region()))) {
        if (improve(a, b) >= notable) {
          finds++;
        } else {
          deadEnds++;
        }
      }
    }
  }

  private static boolean isKnown(Region start, Region group) {
    return Region.overlap(start.b(), group.b()) >= KNOWN_OVERLAP
        && Region.overlap(start.a(), group.a()) >= KNOWN_OVERLAP;
  }

  private List<Start> screen(NodeClusters a, NodeClusters b) {
    List<Start> starts = new ArrayList<>();
    double[] newPairs = a.sums(novelty.newPairs);
    double[] popularity = b.sums(novelty.popularity);
    double[] observed = new double[b.count];
    double[] expected = new double[b.count];
    int[] touched = new int[b.count];
    for (int from = 0; from < a.count; from++) {
      int size = 0;
      double most = 0;
      for (int i = a.starts[from]; i < a.starts[from + 1]; i++) {
        for (int slot = now.starts[a.nodes[i]]; slot < now.starts[a.nodes[i] + 1]; slot++) {
          int to = b.of[now.columns[slot]];
          if (observed[to] == 0) {
            touched[size++] = to;
            expected[to] = novelty.expected(newPairs[from], popularity[to]);
          }
          observed[to] += now.weights[slot];
          most = Math.max(most, observed[to]);
        }
      }
      for (int i = a.starts[from]; most >= LEAST_EXCESS && i < a.starts[from + 1]; i++) {
        past.add(a.nodes[i], b.of, expected);
      }
      for (int i = 0; i < size; i++) {
        int source = from;
        int to = touched[i];
        if (standsOut(observed[to], expected[to])) {
          starts.add(
              new Start(
                  LikelihoodRatio.rough(observed[to], expected[to]),
                  () -> a.members(source),
                  () -> b.members(to)));
        }
        observed[to] = 0;
      }
    }
    return starts;
  }

  /** With no edges to gather a ring, it shows first as the nodes of A that share one of B. */
  private List<Start> audiences(WeightRows nowByB) {
    List<Start> starts = new ArrayList<>();
    for (int v = 0; v < digest.b().size(); v++) {
      int target = v;
      int audience = nowByB.starts[v + 1] - nowByB.starts[v];
      double expected = novelty.usual[v];
      if (standsOut(audience, expected)) {
        starts.add(
            new Start(
                LikelihoodRatio.rough(audience, expected),
                () -> nowByB.row(target),
                () -> new int[] {target}));
      }
    }
    return starts;
  }

  private static boolean standsOut(double observed, double expected) {
    return observed >= LEAST_EXCESS && observed > 1.5 * expected + LEAST_EXCESS - 1;
  }

  /** Adds the group that these nodes lead to and returns its surprise, or 0 if it is not new. */
  private double improve(int[] firstA, int[] firstB) {
    if (firstA.length == 0 || firstB.length == 0) {
      return 0;
    }
    int[] a = firstA;
    int[] b = firstB;
    double cost = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Choice ofB = growB.regrow(b, a);
      Choice ofA = growA.regrow(a, ofB.nodes());
      boolean settled = Arrays.equals(a, ofA.nodes());
      a = ofA.nodes();
      b = ofB.nodes();
      cost = ofA.cost() + ofB.cost();
      if (settled) {
        break;
      }
    }
    Region group = Region.of(a, b, cross);
    if (group.kind() != Kind.GROUP
        || found.stream()
            .map(Surge::region)
            .anyMatch(f -> Arrays.equals(f.a(), group.a()) && Arrays.equals(f.b(), group.b()))) {
      return 0;
    }
    double extra =
        novelty.expected(
            CrossWeights.sum(novelty.newPairs, a), CrossWeights.sum(novelty.popularity, b));
    Surge surge = baseline.judge(group, Measure.EVENTS, extra, cost + SEARCH_COST * noise);
    found.add(surge);
    return surge.surprise();
  }
}
