package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Measure;
import java.util.Arrays;
import java.util.List;

/**
 * The events to expect in a group from pairs that have no past. Where such pairs are common, as
 * among accounts, each node of A is taken to choose its partners as everybody did before. So new
 * accounts on a popular hashtag are no news, and nor are many rare items that are each touched
 * once.
 */
final class Novelty {
  /** Added to a window's usual volume, so that a nearly empty past makes nothing popular. */
  private static final double QUIET_VOLUME = 20;

  /** Added to each node's usual events: one that is here now was not quite unknown before. */
  private static final double UNSEEN_EVENTS = 0.3;

  /** By node of A, the pairs with no past that it would ordinarily have. */
  final double[] newPairs;

  /** By node of B, its usual share of the events. */
  final double[] popularity;

  /** By node of B, its mean events in the past windows. */
  final double[] usual;

  /** No more are ordinary, so a ring does not raise its own expectation by growing. */
  private final double mostNewPairs;

  Novelty(CrossWeights now, List<CrossWeights> past, PastRows pastRows) {
    usual = new double[now.hashesB.length];
    popularity = new double[usual.length];
    double volume = QUIET_VOLUME;
    double pairs = QUIET_VOLUME;
    for (CrossWeights window : past) {
      int[] renamed = CrossWeights.align(window.hashesB, now.hashesB);
      double[] received = window.amounts(Measure.EVENTS).received();
      for (int v = 0; v < renamed.length; v++) {
        if (renamed[v] >= 0) {
          usual[renamed[v]] += received[v] / past.size();
        }
      }
      volume += window.amounts(Measure.EVENTS).total() / past.size();
      pairs += window.targets.length / (double) past.size();
    }
    for (int v = 0; v < popularity.length; v++) {
      popularity[v] = (usual[v] + UNSEEN_EVENTS) / volume;
    }
    double share = shareOfNewPairs(now, pastRows);
    newPairs = new double[now.hashesA.length];
    Arrays.setAll(newPairs, u -> share * (now.starts[u + 1] - now.starts[u]));
    mostNewPairs = share * pairs;
  }

  private static double shareOfNewPairs(CrossWeights now, PastRows past) {
    int[] seenInRow = new int[now.hashesB.length + 1];
    int fresh = 0;
    for (int u = 0; u < now.hashesA.length; u++) {
      past.mark(u, seenInRow);
      for (int slot = now.starts[u]; slot < now.starts[u + 1]; slot++) {
        fresh += seenInRow[now.targets[slot] + 1] == u + 1 ? 0 : 1;
      }
    }
    return fresh / (double) Math.max(1, now.targets.length);
  }

  /** For a group whose nodes have these sums of {@link #newPairs} and {@link #popularity}. */
  double expected(double sumOfA, double sumOfB) {
    return Math.min(sumOfA, mostNewPairs) * sumOfB;
  }

  /**
   * What to expect from a group's own past and from its new pairs together. The two estimate much
   * the same events, so the larger counts in full and the smaller only in part.
   */
  static double combined(double past, double novel) {
    return Math.sqrt(past * past + novel * novel);
  }
}
