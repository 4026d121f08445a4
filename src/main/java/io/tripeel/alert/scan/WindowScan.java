package io.tripeel.alert.scan;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.alert.scan.Scores.Series;
import io.tripeel.result.Alert.Direction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One window, closed or not, judged against its past: its surprising regions of every shape. */
public final class WindowScan {
  /** Just below the threshold of a calm scope, also when it is rounded. */
  private static final double MOST_AGREED = 2.99;

  /** Weak scores with this sum give about two thirds of that. */
  private static final double AGREEMENT_SCALE = 5;

  public final Digest digest;
  public final Baseline baseline;
  public final Scores scores;
  public final List<Deviation> deviations = new ArrayList<>();

  /**
   * Scans a window.
   *
   * @param whole whether all its events are there, without which nothing is a drop
   */
  public WindowScan(Digest digest, Baseline baseline, Scores scores, boolean whole) {
    this.digest = digest;
    this.baseline = baseline;
    this.scores = scores;
    scan(Direction.UP);
    if (baseline.uses(Part.GROUPS)) {
      deviations.addAll(GroupMining.of(digest, baseline));
    }
    if (whole && baseline.named != null && baseline.isSettled() && baseline.uses(Part.DROPS)) {
      scan(Direction.DOWN);
    }
  }

  private void scan(Direction direction) {
    Digest source = source(direction);
    for (Measure measure : Measure.values()) {
      boolean wanted =
          switch (measure) {
            case EVENTS -> true;
            case WEIGHT -> source.cross().hasWeights() && baseline.uses(Part.WEIGHTS);
            case PARTNERS -> direction == Direction.UP && baseline.uses(Part.PARTNERS);
          };
      if (wanted) {
        deviations.addAll(
            new RegionScan(baseline, digest.cross(), source, measure, direction).run());
      }
    }
  }

  /** The window that has the ids and neighbours of what deviates in a direction. */
  public Digest source(Direction direction) {
    return direction == Direction.DOWN && baseline.named != null ? baseline.named : digest;
  }

  public Deviation judge(Region region, Measure measure, Direction direction) {
    return baseline.judge(digest.cross(), region, measure, direction);
  }

  /** The score of the window's strongest region. */
  public double strongest() {
    double score = 0;
    for (Deviation found : deviations) {
      score = Math.max(score, scores.of(found));
    }
    return score;
  }

  /**
   * The window's score: that of its strongest region, or what its weak ones add up to. A weak
   * deviation is more often real when several shapes show it, yet no number of them opens an alert,
   * so their sum approaches the threshold of a calm scope and never reaches it.
   */
  public double score() {
    Map<Series, Double> best = new LinkedHashMap<>();
    for (Deviation found : deviations) {
      // A group repeats its fans, and is mined only in some windows.
      if (found.shape() != Shape.GROUP && baseline.uses(Part.AGREEMENT)) {
        best.merge(Series.of(found), scores.of(found), Math::max);
      }
    }
    double sum = 0;
    for (double score : best.values()) {
      sum += score;
    }
    return Math.max(strongest(), -MOST_AGREED * StrictMath.expm1(-sum / AGREEMENT_SCALE));
  }
}
