package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.CrossWeights.Amounts;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Judges the regions that need no search: the scope, each pair, and each node's fan. */
public final class ExhaustiveScan {
  /** How many regions of one kind are passed on: twice as many as can be open. */
  static final int MOST_KEPT = 32;

  /** Stands for every node of a side. */
  private static final int ANY = -1;

  private final Baseline baseline;
  private final CrossWeights now;
  private final Measure measure;
  private final double[] before;

  // For each past window, the number there of each of the current window's nodes, or -1.
  private final int[][] pastA;
  private final int[][] pastB;

  /** The most surprising so far of the kind at hand, the least of them first. */
  private final PriorityQueue<Ranked> kept =
      new PriorityQueue<>(Comparator.comparingDouble(Ranked::surprise));

  /** The node of A whose pairs are being judged, and its volatility. */
  private int source = ANY;

  private double volatility;

  /** So many events or fewer cannot be among those kept, whatever their past. One never is. */
  private double tooFew = 1;

  private record Ranked(double surprise, Surge surge) {}

  private ExhaustiveScan(Baseline baseline, Measure measure) {
    this.baseline = baseline;
    this.now = baseline.now;
    this.measure = measure;
    before = new double[baseline.past.size()];
    pastA = new int[before.length][];
    pastB = new int[before.length][];
    for (int i = 0; i < before.length; i++) {
      pastA[i] = CrossWeights.align(now.hashesA, baseline.past.get(i).cross().hashesA);
      pastB[i] = CrossWeights.align(now.hashesB, baseline.past.get(i).cross().hashesB);
    }
  }

  /** The scope, and the most surprising pairs, fans out and fans in. */
  public static List<Surge> of(Baseline baseline, Measure measure) {
    return new ExhaustiveScan(baseline, measure).run();
  }

  private List<Surge> run() {
    Amounts amounts = now.amounts(measure);
    List<Surge> found = new ArrayList<>();
    for (int u = 0; u < now.hashesA.length; u++) {
      for (int slot = now.starts[u]; slot < now.starts[u + 1]; slot++) {
        offer(u, now.targets[slot], amounts.pairs()[slot]);
      }
    }
    drainTo(found);
    for (int u = 0; u < now.hashesA.length; u++) {
      offer(u, ANY, amounts.sent()[u]);
    }
    drainTo(found);
    for (int v = 0; v < now.hashesB.length; v++) {
      offer(ANY, v, amounts.received()[v]);
    }
    drainTo(found);
    found.add(baseline.judge(new Region(Region.ANY, Region.ANY), measure));
    return found;
  }

  private void drainTo(List<Surge> found) {
    while (!kept.isEmpty()) {
      found.add(kept.remove().surge());
    }
    tooFew = 1;
  }

  private void offer(int u, int v, double amount) {
    double events = amount / baseline.unit(measure);
    if (events <= tooFew) {
      return;
    }
    double least = kept.size() < MOST_KEPT ? 0 : kept.element().surprise();
    // No past makes more of some events than none at all.
    if (LikelihoodRatio.of(events, 0) <= least) {
      tooFew = events;
      return;
    }
    boolean isPair = u != ANY && v != ANY;
    if (isPair && source != u) {
      source = u;
      volatility = moments(u, ANY).volatility();
    }
    Region region =
        new Region(
            u == ANY ? Region.ANY : new long[] {now.hashesA[u]},
            v == ANY ? Region.ANY : new long[] {now.hashesB[v]});
    Surge surge =
        baseline.judge(region, measure, amount, moments(u, v), isPair ? volatility : 1, 0, 0);
    double surprise = surge.surprise();
    if (surprise > least) {
      kept.add(new Ranked(surprise, surge));
      if (kept.size() > MOST_KEPT) {
        kept.remove();
      }
    }
  }

  private Baseline.Moments moments(int u, int v) {
    for (int i = 0; i < before.length; i++) {
      before[i] = pastAmount(i, u, v);
    }
    return baseline.moments(before, measure);
  }

  private double pastAmount(int window, int u, int v) {
    CrossWeights past = baseline.past.get(window).cross();
    Amounts amounts = past.amounts(measure);
    int from = u == ANY ? 0 : pastA[window][u];
    int to = v == ANY ? 0 : pastB[window][v];
    if (from < 0 || to < 0) {
      return 0;
    } else if (u == ANY || v == ANY) {
      return u == ANY ? amounts.received()[to] : amounts.sent()[from];
    }
    int slot = past.slot(from, to);
    return slot < 0 ? 0 : amounts.pairs()[slot];
  }
}
