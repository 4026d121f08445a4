package io.tripeel.alert;

import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.alert.scan.Scores;
import java.time.Duration;

/**
 * The score that opens an alert in a scope. To alert once in some time, it is the score that the
 * scope's past happenings reached that often.
 */
final class Threshold {
  /** The default in a calm scope, which chance alone seldom reaches. */
  static final double CALM = 3;

  /** Chance alone takes {@link Scores#ordinary} up to this in a scope with many pairs. */
  private static final double CALM_ORDINARY = 1.5;

  /** What the default rises by for each point beyond that. */
  private static final double RISE_WITH_NOISE = 5;

  /** The default also rises as far as it takes to alert no more often than this. */
  static final Duration DEFAULT_EVERY = Duration.ofDays(3);

  /** In a younger scope, a few real happenings cannot be told from a high rate of them. */
  private static final long LEAST_SPAN = 24 * PastWindows.DAY;

  /** Happenings are remembered for eight weeks, or for eight of the wanted alerts if longer. */
  private static final long SPAN = 56 * PastWindows.DAY;

  private static final int ALERTS_KEPT = 8;

  /** No more than this many of them are looked back on, which shortens the span of a high rate. */
  private static final int MOST_ALERTS = 100;

  /** A window with a lower score had no happening. */
  private static final double LEAST = 0.5;

  private Threshold() {}

  static double of(AlertRules rules, ScopeState state, Scores scores) {
    if (rules.minScore() != null) {
      return rules.minScore();
    }
    double calm = CALM + RISE_WITH_NOISE * Math.max(0, scores.ordinary() - CALM_ORDINARY);
    long every = every(rules);
    long span = Math.min(state.learned(), span(every));
    double learned =
        state.happenings.below(Math.max(0, (int) Math.round(span / (double) every) - 1));
    if (rules.every() == null) {
      return span < LEAST_SPAN ? calm : Math.max(calm, learned);
    }
    return Math.max(span < every ? calm : LEAST, learned);
  }

  private static long every(AlertRules rules) {
    return (rules.every() == null ? DEFAULT_EVERY : rules.every()).toMillis();
  }

  private static long span(long every) {
    return Math.min(MOST_ALERTS * every, Math.max(SPAN, ALERTS_KEPT * every));
  }

  /**
   * Notes a window's score. Windows in a row are one happening for as long as a hot spot would have
   * lasted, and a happening counts only once it is over.
   */
  static void learn(AlertRules rules, ScopeState state, double threshold, double score) {
    if (score < LifeCycle.STAYING_SHARE * Math.min(threshold, state.running)) {
      state.happenings.add(state.learned(), state.running);
      state.running = 0;
    }
    state.running = Math.max(state.running, score < LEAST ? 0 : score);
    state.happenings.forgetBefore(state.learned() - span(every(rules)));
  }
}
