package io.tripeel.alert;

import io.tripeel.alert.history.ScopeState;
import io.tripeel.alert.scan.Scores;
import io.tripeel.feed.Feed;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.GroupSide;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a hot spot needs to open an alert.
 *
 * @param minScore a fixed threshold; null for one that rises with the scope's noise
 * @param minSize nodes on both sides together
 * @param watched ids or names, of which a hot spot must hold one; empty for no such rule
 * @param warmUp event time to learn from before the first alert; null for the default
 */
public record AlertRules(
    @Nullable Double minScore,
    double minDensity,
    int minSize,
    List<String> watched,
    @Nullable Duration warmUp)
    implements Serializable {
  /** The default threshold in a calm scope, which chance alone seldom reaches. */
  private static final double CALM_THRESHOLD = 3;

  /** Chance alone takes {@link Scores#ordinary} up to this in a scope with many pairs. */
  private static final double CALM_ORDINARY = 1.5;

  /** What the threshold rises by for each point beyond that. */
  private static final double RISE_WITH_NOISE = 5;

  public AlertRules {
    require(
        minScore == null || (minScore > 0 && Double.isFinite(minScore)),
        "--alert-min-score must be above 0");
    require(
        minDensity >= 0 && Double.isFinite(minDensity), "--alert-min-density must be 0 or more");
    require(minSize >= 0, "--alert-min-size must be 0 or more");
    require(warmUp == null || !warmUp.isNegative(), "--alert-warm-up cannot be negative");
    watched = List.copyOf(watched);
  }

  public static AlertRules defaults() {
    return new AlertRules(null, 0, 0, List.of(), null);
  }

  /** The warm-up and the least score, as a line for the user. */
  public String describe() {
    String learning =
        warmUp == null
            ? "one day of events (for trips, a weekday) and "
                + ScopeState.WARM_UP_WINDOWS
                + " windows"
            : DisplayText.number(warmUp.toMillis() / 3.6e6) + " h of events";
    return "Alerts open at score "
        + (minScore == null
            ? DisplayText.number(CALM_THRESHOLD) + " (more in a noisy scope)"
            : DisplayText.number(minScore))
        + ", after a warm-up of "
        + learning
        + ".";
  }

  /** The score that opens an alert. */
  double threshold(Scores scores) {
    return minScore != null
        ? minScore
        : CALM_THRESHOLD + RISE_WITH_NOISE * Math.max(0, scores.ordinary() - CALM_ORDINARY);
  }

  /** Whether an alert meets the rules other than its score. */
  boolean admit(Alert alert, Feed feed) {
    List<GroupSide> sides = alert.group().sides();
    return alert.density() >= minDensity
        && sides.stream().mapToInt(GroupSide::size).sum() >= minSize
        && (watched.isEmpty()
            || isWatched(sides.get(0), true, feed)
            || isWatched(sides.get(1), false, feed));
  }

  private boolean isWatched(GroupSide side, boolean sideA, Feed feed) {
    for (String wanted : watched) {
      if (side.nodes().contains(feed.nodeId(sideA, wanted))
          || side.places().stream().anyMatch(place -> wanted.equalsIgnoreCase(place.name()))) {
        return true;
      }
    }
    return false;
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }
}
