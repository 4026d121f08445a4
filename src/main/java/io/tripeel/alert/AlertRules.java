package io.tripeel.alert;

import io.tripeel.alert.history.ScopeState;
import io.tripeel.feed.Feed;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.GroupSide;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a hot spot needs to open an alert.
 *
 * @param minScore a fixed threshold; null for one that is learned
 * @param minSize nodes on both sides together
 * @param watched ids or names, of which a hot spot must hold one; empty for no such rule
 * @param warmUp event time to learn from before the first alert; null for the default
 * @param every the time in which a scope should open one alert; null for the default threshold
 */
public record AlertRules(
    @Nullable Double minScore,
    double minDensity,
    int minSize,
    List<String> watched,
    @Nullable Duration warmUp,
    @Nullable Duration every)
    implements Serializable {
  /** Longer than this, and the times that are learned from would overflow. */
  private static final Duration LONGEST_EVERY = Duration.ofDays(3_650);

  public AlertRules {
    require(
        minScore == null || (minScore > 0 && Double.isFinite(minScore)),
        "--alert-min-score must be above 0");
    require(
        minDensity >= 0 && Double.isFinite(minDensity), "--alert-min-density must be 0 or more");
    require(minSize >= 0, "--alert-min-size must be 0 or more");
    require(warmUp == null || !warmUp.isNegative(), "--alert-warm-up cannot be negative");
    require(
        every == null || (every.toSeconds() > 0 && every.compareTo(LONGEST_EVERY) <= 0),
        "--alert-every must be from 1s to 3650d");
    require(
        every == null || minScore == null,
        "--alert-every learns the threshold that --alert-min-score fixes; give only one of them");
    watched = List.copyOf(watched);
  }

  /** Rules without a wanted rate of alerts. */
  public AlertRules(
      @Nullable Double minScore,
      double minDensity,
      int minSize,
      List<String> watched,
      @Nullable Duration warmUp) {
    this(minScore, minDensity, minSize, watched, warmUp, null);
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
            : span(warmUp) + " of events";
    String threshold =
        every != null
            ? "about once in " + span(every) + " in each scope"
            : minScore != null
                ? "at score " + BigDecimal.valueOf(minScore).stripTrailingZeros().toPlainString()
                : "at score " + DisplayText.number(Threshold.CALM) + " (more in a noisy scope)";
    return "Alerts open " + threshold + ", after a warm-up of " + learning + ".";
  }

  private static String span(Duration time) {
    long seconds = time.toSeconds();
    if (seconds % 3_600 != 0) {
      return seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
    }
    return seconds > 0 && seconds % 86_400 == 0
        ? DisplayText.count(time.toDays(), "day")
        : time.toHours() + " h";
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
