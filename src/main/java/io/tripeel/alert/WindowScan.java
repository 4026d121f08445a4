package io.tripeel.alert;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.scan.Baseline;
import io.tripeel.alert.scan.ExhaustiveScan;
import io.tripeel.alert.scan.GroupSearch;
import io.tripeel.alert.scan.PooledPast;
import io.tripeel.alert.scan.Scores;
import io.tripeel.alert.scan.Surge;
import java.util.ArrayList;
import java.util.List;

/** One window, closed or not, judged against its past: its surprising regions of every kind. */
final class WindowScan {
  final Digest digest;
  final Baseline baseline;
  final Scores scores;
  final List<Surge> surges;

  /**
   * Scans a window.
   *
   * @param open the regions of open hot spots, near which groups are looked for in any case
   * @param notable the least score that can matter
   */
  WindowScan(
      Digest digest,
      Baseline baseline,
      PooledPast pooled,
      Scores scores,
      List<Region> open,
      double notable) {
    this.digest = digest;
    this.baseline = baseline;
    this.scores = scores;
    surges = withoutGroups(digest.cross(), baseline);
    surges.addAll(GroupSearch.of(digest, baseline, pooled, scores, open, notable));
  }

  static List<Surge> withoutGroups(CrossWeights cross, Baseline baseline) {
    List<Surge> surges = new ArrayList<>(ExhaustiveScan.of(baseline, Measure.EVENTS));
    if (cross.hasWeights()) {
      surges.addAll(ExhaustiveScan.of(baseline, Measure.WEIGHT));
    }
    return surges;
  }

  /** The score of the window's strongest region. */
  double score() {
    return surges.stream().mapToDouble(scores::of).max().orElse(0);
  }
}
