package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Members;
import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.PastWindows.PastWindow;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.result.Alert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to expect of any group in the current window. The expectation has two parts: what the same
 * members carried in comparable windows, and what newcomers on side A would send to the group's
 * side B if they behaved like everybody before them. The second part keeps a crowd of new accounts
 * on a popular hashtag from being news.
 */
public final class Baseline {
  /** Added to a window's volume, so that a handful of events does not rescale the expectation. */
  private static final double QUIET_VOLUME = 20;

  private static final double ORDINARY_RISE = 3;
  private static final double LEAST_COST = 0.55;

  final CrossWeights now;
  final List<CrossWeights> past = new ArrayList<>();
  final double unit;

  /** How many windows like the current one the past amounts to. */
  final double exposure;

  /** Newcomers are expected to carry {@code newcomers[u] * popularity[v]} units from u to v. */
  final double[] newcomers;

  final double[] popularity;

  /** The window's weight without its surges, so that they do not excuse each other. */
  private final double ordinaryWeight;

  private final Digest digest;
  private final List<PastWindow> samples;
  private final PastWindows archive;

  /**
   * A group's figures; weights are as in the network.
   *
   * @param evidence surprise in nats, less the cost of picking the members
   */
  public record Evidence(
      double observed, double expected, double evidence, List<Alert.Past> history) {}

  /** There must be at least one sample, and the oldest comes first. */
  public Baseline(Digest digest, List<PastWindow> samples, PastWindows archive) {
    this.now = digest.traffic;
    this.digest = digest;
    this.samples = samples;
    this.archive = archive;
    samples.forEach(sample -> past.add(sample.traffic()));
    unit = past.stream().mapToDouble(t -> t.unit).sorted().toArray()[(past.size() - 1) / 2];
    double volumes = 0;
    for (CrossWeights window : past) {
      volumes += volume(window.total);
    }
    double[] sent = now.sent();
    double[] sentBefore = new double[sent.length];
    for (CrossWeights window : past) {
      add(window.sent(), CrossWeights.align(window.hashesA, now.hashesA), sentBefore);
    }
    double ordinary = 0;
    int unknown = 0;
    for (int u = 0; u < sent.length; u++) {
      ordinary += Math.min(sent[u], ORDINARY_RISE * (sentBefore[u] / past.size() + unit));
      unknown += sentBefore[u] == 0 ? 1 : 0;
    }
    ordinaryWeight = ordinary;
    exposure = Math.min(past.size(), volumes / volume(ordinary));
    double novelty = unknown / (unit * sent.length);
    newcomers = Arrays.stream(sent).map(weight -> weight * novelty).toArray();
    popularity = popularity(past);
    // Topics turn over within hours, so what was popular a moment ago counts as well.
    @Nullable PastWindow latest = digest.feed.feed().hasPlaces() ? null : archive.latest();
    if (latest != null) {
      double[] lately = popularity(List.of(latest.traffic()));
      Arrays.setAll(popularity, v -> Math.max(popularity[v], lately[v]));
    }
  }

  private double volume(double weight) {
    return weight / unit + QUIET_VOLUME;
  }

  /** The share of the windows' weight that went to each node of side B. */
  private double[] popularity(List<CrossWeights> windows) {
    double[] shares = new double[now.hashesB.length];
    double total = QUIET_VOLUME * unit;
    for (CrossWeights window : windows) {
      add(window.received(), CrossWeights.align(window.hashesB, now.hashesB), shares);
      total += window.total;
    }
    for (int v = 0; v < shares.length; v++) {
      shares[v] /= total;
    }
    return shares;
  }

  private static void add(double[] values, int[] renamed, double[] sums) {
    for (int node = 0; node < renamed.length; node++) {
      if (renamed[node] >= 0) {
        sums[renamed[node]] += values[node];
      }
    }
  }

  /**
   * What one member of a side must add to a group's surprise. Against a short past, events are less
   * surprising, those picked by luck included.
   */
  double cost(DigestSide side) {
    double worth = StrictMath.log(1.0 + past.size()) / StrictMath.log(1 + PastWindows.COMPARED);
    return Math.max(LEAST_COST, side.cost * Math.sqrt(worth));
  }

  double cost(Members members) {
    return cost(digest.a) * members.a.length + cost(digest.b) * members.b.length;
  }

  public Evidence judge(Members members) {
    double[] weights = new double[past.size()];
    List<Alert.Past> history = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      weights[i] = past.get(i).weight(members);
      history.add(new Alert.Past(samples.get(i).start(), weights[i]));
    }
    int[] kept = withoutOneOff(weights);
    double carried = 0;
    double volumes = 0;
    double peak = 1;
    for (int i : kept) {
      carried += weights[i] / unit;
      volumes += volume(past.get(i).total - weights[i]);
      peak = Math.max(peak, weights[i] / unit);
    }
    double weight = now.weight(members);
    double observed = weight / unit;
    // A busier window raises the expectation. A quieter one does not lower it.
    double windows =
        Math.min(kept.length, volumes / volume(Math.min(ordinaryWeight, now.total - weight)));
    double expected =
        carried / windows
            + sum(newcomers, members.a, now.hashesA) * sum(popularity, members.b, now.hashesB);
    double pearson = 0;
    for (int i : kept) {
      double fitted = carried / volumes * volume(past.get(i).total - weights[i]);
      double error = weights[i] / unit - fitted;
      pearson += error * error / (fitted + 0.5);
    }
    double dispersion =
        Math.max(LikelihoodRatio.dispersion(expected), pearson / Math.max(1, kept.length - 1));
    double evidence =
        (LikelihoodRatio.against(observed, expected * windows, windows) - cost(members))
            / dispersion;
    if (evidence > ScopeState.LEAST_USUAL) {
      for (PastWindow shifted : archive.anHourFrom(samples.get(0))) {
        peak = Math.max(peak, shifted.traffic().weight(members) / unit);
      }
      evidence =
          Math.min(
              evidence, LikelihoodRatio.above(observed, peak) / LikelihoodRatio.dispersion(peak));
    }
    return new Evidence(weight, expected * unit, Math.max(0, evidence), history);
  }

  /**
   * The samples to go by: all, but for a lone surge, which would otherwise hide its like for a
   * week. The oldest stays, so that what happens weekly is routine.
   */
  private int[] withoutOneOff(double[] weights) {
    double[] sorted = weights.clone();
    Arrays.sort(sorted);
    int count = weights.length;
    boolean lone = count >= 4 && sorted[count - 1] > 3 * sorted[count - 2] + 10 * unit;
    int[] kept = new int[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (!lone
          || weights[i] < sorted[count - 1]
          || (i == 0 && archive.isWeekOld(samples.get(0)))) {
        kept[size++] = i;
      }
    }
    return Arrays.copyOf(kept, size);
  }

  private static double sum(double[] values, long[] members, long[] side) {
    double sum = 0;
    for (int node : CrossWeights.find(members, side)) {
      sum += values[node];
    }
    return sum;
  }
}
