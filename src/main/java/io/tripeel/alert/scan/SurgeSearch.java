package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Members;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks through all of a window's cross weights for groups far above their past, however they rank
 * by density. Single edges and pairs of patches are screened in linear time. The most surprising
 * are then improved by regrowing one side against the other until nothing changes.
 */
public final class SurgeSearch {
  private static final int ROUNDS = 4;
  private static final double LEAST_COUNT = 3;

  /** The search ends after this many starts that led to no new, notable group. */
  private static final int DEAD_ENDS = 8;

  private final Digest digest;
  private final Baseline baseline;
  private final WeightRows now;
  private final WeightRows past;
  private final SideGrowth growA;
  private final SideGrowth growB;
  private final List<Start> starts = new ArrayList<>();
  private final List<Members> found = new ArrayList<>();

  private record Start(NodeClusters a, int from, NodeClusters b, int to, double surprise) {}

  public SurgeSearch(Digest digest, Baseline baseline) {
    this.digest = digest;
    this.baseline = baseline;
    now = WeightRows.pool(List.of(digest.traffic), digest.traffic, baseline.unit);
    past = WeightRows.pool(baseline.past, digest.traffic, baseline.unit);
    WeightRows nowByB = now.transpose(digest.b.size());
    WeightRows pastByB = past.transpose(digest.b.size());
    double[] newcomers = baseline.newcomers;
    double[] popularity = baseline.popularity;
    growA = new SideGrowth(digest.a, nowByB, pastByB, newcomers, popularity, baseline);
    growB = new SideGrowth(digest.b, now, past, popularity, newcomers, baseline);
    screen(NodeClusters.single(digest.a), NodeClusters.single(digest.b));
    screen(NodeClusters.around(digest.a, now), NodeClusters.around(digest.b, nowByB));
    if (digest.b.free) {
      // With no edges to gather them, a ring's targets show first in their totals.
      screen(NodeClusters.whole(digest.a), NodeClusters.single(digest.b));
    }
    starts.sort(Comparator.comparingDouble(start -> -start.surprise()));
  }

  /**
   * Groups worth judging, which may overlap.
   *
   * @param hints groups to start from in any case
   * @param notable the surprise, net of costs, from which a group does not count as a dead end
   */
  public List<Members> groups(List<Members> hints, double notable, int most) {
    for (Members hint : hints) {
      CrossWeights traffic = digest.traffic;
      improve(
          CrossWeights.find(hint.a, traffic.hashesA), CrossWeights.find(hint.b, traffic.hashesB));
    }
    int deadEnds = 0;
    int finds = 0;
    for (int i = 0; i < starts.size() && deadEnds < DEAD_ENDS && finds < most; i++) {
      Start start = starts.get(i);
      int[] a = start.a().members(start.from());
      int[] b = start.b().members(start.to());
      Members members = Members.of(a, b, digest.traffic);
      if (found.stream().noneMatch(group -> group.overlap(members) >= 0.5)) {
        Members group = improve(a, b);
        if (group != null && growA.surprise() - baseline.cost(group) >= notable) {
          finds++;
        } else {
          deadEnds++;
        }
      }
    }
    return found;
  }

  private void screen(NodeClusters a, NodeClusters b) {
    double[] newcomers = a.sums(baseline.newcomers);
    double[] popularity = b.sums(baseline.popularity);
    double[] observed = new double[b.count];
    double[] carried = new double[b.count];
    int[] touched = new int[b.count];
    for (int from = 0; from < a.count; from++) {
      int size = 0;
      double most = 0;
      for (int i = a.starts[from]; i < a.starts[from + 1]; i++) {
        for (int slot = now.starts[a.nodes[i]]; slot < now.starts[a.nodes[i] + 1]; slot++) {
          int to = b.of[now.columns[slot]];
          if (observed[to] == 0 && now.weights[slot] > 0) {
            touched[size++] = to;
            carried[to] = newcomers[from] * popularity[to] * baseline.exposure;
          }
          observed[to] += now.weights[slot];
          most = Math.max(most, observed[to]);
        }
      }
      for (int i = a.starts[from]; most >= LEAST_COUNT && i < a.starts[from + 1]; i++) {
        for (int slot = past.starts[a.nodes[i]]; slot < past.starts[a.nodes[i] + 1]; slot++) {
          carried[b.of[past.columns[slot]]] += past.weights[slot];
        }
      }
      for (int i = 0; i < size; i++) {
        int to = touched[i];
        double expected = carried[to] / baseline.exposure;
        if (observed[to] >= LEAST_COUNT + 1.5 * expected) {
          double surprise = LikelihoodRatio.against(observed[to], carried[to], baseline.exposure);
          starts.add(new Start(a, from, b, to, surprise / LikelihoodRatio.dispersion(expected)));
        }
        observed[to] = 0;
      }
    }
  }

  /** Returns the group that these nodes lead to, if it is one and is new. */
  private @Nullable Members improve(int[] firstA, int[] firstB) {
    int[] a = firstA;
    int[] b = firstB;
    for (int round = 0; round < ROUNDS; round++) {
      int[] before = a;
      b = growB.regrow(b, a);
      a = growA.regrow(a, b);
      if (a.length == 0) {
        return null;
      } else if (Arrays.equals(a, before)) {
        break;
      }
    }
    Members group = Members.of(a, b, digest.traffic);
    boolean known =
        found.stream().anyMatch(f -> Arrays.equals(f.a, group.a) && Arrays.equals(f.b, group.b));
    if (known) {
      return null;
    }
    found.add(group);
    return group;
  }
}
