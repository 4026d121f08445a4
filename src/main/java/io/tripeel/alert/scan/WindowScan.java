package io.tripeel.alert.scan;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.result.Alert.Direction;
import java.util.ArrayList;
import java.util.List;

/** One window, closed or not, judged against its past: its surprising regions of every shape. */
public final class WindowScan {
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
            case PARTNERS ->
                baseline.uses(Part.PARTNERS) && (direction == Direction.UP || K.k("dpart", 0) > 0);
          };
      if (wanted) {
        new RegionScan(baseline, digest.cross(), source, measure, direction, deviations).run();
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
  public double score() {
    double score = 0;
    for (Deviation found : deviations) {
      score = Math.max(score, scores.of(found));
    }
    return score;
  }
}
