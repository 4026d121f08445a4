package io.tripeel.alert;

import io.tripeel.alert.history.HotSpot;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.Shape;
import io.tripeel.alert.scan.Deviation;
import io.tripeel.alert.scan.Happening;
import io.tripeel.alert.scan.WindowScan;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Direction;
import io.tripeel.result.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens, updates and closes a scope's hot spots by what one look or close has found. */
final class LifeCycle {
  /** More at once than this would be read by nobody. As many closed ones are remembered. */
  static final int MOST_OPEN = 16;

  /** An open hot spot lasts while it keeps this share of the threshold, so as not to flicker. */
  static final double STAYING_SHARE = 0.5;

  /** An early fan is often the first sign of a group or of a general rise, so it needs more. */
  private static final double EARLY_FAN_MARGIN = 1.5;

  /** A drop that has not stood out for this long, which spans a weekend, has become the routine. */
  private static final long LONGEST_LULL = 3 * PastWindows.DAY;

  /** A drop is over once this share of its expected events is back. */
  private static final double RECOVERED = 0.6;

  /** A closed hot spot is watched for this long, after which a lasting change is expected. */
  private static final long LEARNING = 2 * PastWindows.DAY;

  /** A lasting change is remembered until each kind of day has had it three times. */
  private static final long REMEMBERED = 14 * PastWindows.DAY;

  /** The surprise, in nats, that shows a change to have lasted since its hot spot closed. */
  private static final double LASTING = 8;

  private final List<HotSpot> spots;
  private final AlertRules rules;
  private final Window window;
  private final WindowScan scan;
  private final AlertBuilder builder;
  private final double threshold;

  /** Those that no hot spot has taken yet. */
  private final List<Happening> happenings = new ArrayList<>();

  final List<Alert> alerts = new ArrayList<>();

  /** The deviations that are no echo of a hot spot, and so show how noisy the scope is. */
  final List<Deviation> noise;

  /** No score of the window counts for more than this. */
  private double cap = Double.POSITIVE_INFINITY;

  LifeCycle(
      List<HotSpot> spots,
      AlertRules rules,
      Window window,
      WindowScan scan,
      AlertBuilder builder,
      double threshold) {
    this.spots = spots;
    this.rules = rules;
    this.window = window;
    this.scan = scan;
    this.builder = builder;
    this.threshold = threshold;
    noise = new ArrayList<>(scan.deviations);
    double staying = STAYING_SHARE * threshold;
    boolean young = scan.baseline.restsOnOneDay() && rules.warmUp() == null;
    for (Direction direction : scan.strongest() < staying ? new Direction[0] : Direction.values()) {
      happenings.addAll(Happening.of(scan, direction, staying, young ? staying : threshold));
    }
    // If the whole scope differs from the one day that it knows, that day may be the odd one.
    if (young && happenings.removeIf(Happening::isScope)) {
      cap = STAYING_SHARE * Threshold.CALM;
      noise.clear();
    }
  }

  double capped(double score) {
    return Math.min(cap, score);
  }

  /** Opens what the events of an open window already prove. */
  void look() {
    happenings.removeIf(
        happening -> {
          Shape shape = happening.head().shape();
          boolean fan = shape != Shape.PAIR && shape != Shape.GROUP && shape != Shape.SCOPE;
          return fan && happening.score() < EARLY_FAN_MARGIN * threshold;
        });
    spots.forEach(this::take);
    open();
  }

  /**
   * Updates or closes each open hot spot, but for those that a look at a later window opened.
   *
   * @param whole whether all the window's events are there, without which a drop is left as it is
   * @param counted whether the window overlaps none that was counted before
   */
  void carryOn(boolean whole, boolean counted) {
    for (HotSpot spot : spots) {
      Happening next = take(spot);
      Alert last = spot.last;
      if (last != null
          && last.window().end() <= window.end()
          && (whole || spot.direction == Direction.UP)) {
        carryOn(spot, last, next);
      }
      if (!spot.isOpen() && counted && whole && window.end() - spot.strongUntil <= LEARNING) {
        Deviation since = scan.judge(spot.region, Measure.EVENTS, spot.direction);
        // One more burst is no lasting change, however large it is.
        spot.observed += Math.min(since.observed(), 3 * (since.expected() + 1));
        spot.expected += since.expected();
      }
    }
    spots.removeIf(
        spot ->
            !spot.isOpen()
                && window.end() - spot.strongUntil
                    > (isLasting(spot) ? REMEMBERED : PastWindows.DAY));
    List<HotSpot> closed = spots.stream().filter(spot -> !spot.isOpen()).toList();
    spots.removeAll(closed.subList(0, Math.max(0, closed.size() - MOST_OPEN)));
  }

  private void carryOn(HotSpot spot, Alert last, @Nullable Happening next) {
    Deviation own = scan.judge(spot.region, spot.measure, spot.direction);
    double ownScore = scan.scores.of(own);
    // A surge takes the shape that it has now. A drop keeps the members that are still missing.
    boolean moves =
        next != null
            && (spot.direction == Direction.UP
                || (next.score() > ownScore
                    && (hasRecovered(own) || next.head().excess() > own.excess())));
    Alert alert;
    if (next != null && moves) {
      Deviation head = next.head();
      alert = builder.updated(last, head, next.score());
      spot.region = head.region();
      spot.measure = head.measure();
    } else if (ownScore >= STAYING_SHARE * threshold
        || (spot.direction == Direction.DOWN
            && !hasRecovered(own)
            && window.end() - spot.strongUntil
                <= Math.max(LONGEST_LULL, window.end() - window.start()))) {
      alert = builder.repeated(last, Alert.Status.UPDATED, own);
    } else {
      alert = builder.repeated(last, Alert.Status.CLOSED, own);
    }
    alerts.add(alert);
    spot.last = alert.status() == Alert.Status.CLOSED ? null : alert;
    spot.peak = Math.max(spot.peak, alert.score());
    if (next != null || ownScore >= STAYING_SHARE * threshold) {
      spot.strongUntil = window.end();
    }
  }

  /**
   * A quiet night does not show that a drop is over. It takes more events than chance would bring
   * at a quarter of the usual rate.
   */
  private static boolean hasRecovered(Deviation drop) {
    double events = drop.observed() / drop.unit();
    double expected = drop.expected() / drop.unit();
    return events >= RECOVERED * expected && Deviation.surge(events, expected / 4) >= 1.5;
  }

  /** Whether a closed hot spot has gone on at twice or half its expected events, or beyond. */
  private static boolean isLasting(HotSpot spot) {
    return spot.direction == Direction.UP
        ? Deviation.surge(spot.observed, 2 * spot.expected) >= LASTING
        : Deviation.drop(spot.observed, spot.expected / 2) >= LASTING;
  }

  /** Takes the happenings that belong to a hot spot, and returns the strongest. */
  private @Nullable Happening take(HotSpot spot) {
    List<Happening> own = happenings.stream().filter(next -> belongs(next, spot)).toList();
    happenings.removeAll(own);
    own.forEach(happening -> noise.removeAll(happening.parts));
    return own.isEmpty() ? null : own.get(0);
  }

  /** A hot spot may grow into a change of the whole scope, or be what is left of one. */
  private boolean belongs(Happening next, HotSpot spot) {
    Alert last = spot.last;
    if (next.direction() != spot.direction) {
      return false;
    } else if (last == null) {
      return isLasting(spot)
          && next.score() < Happening.APART_FROM_SCOPE * spot.peak
          && (next.isScope() ? isScope(spot) : next.touches(spot.region));
    } else if (isScope(spot)) {
      return next.isScope() || next.score() < Happening.APART_FROM_SCOPE * spot.peak;
    }
    return next.isScope()
        ? spots.stream().noneMatch(s -> s.isOpen() && isScope(s) && s.direction == spot.direction)
        : next.touches(spot.region);
  }

  private static boolean isScope(HotSpot spot) {
    return spot.region.shape() == Shape.SCOPE;
  }

  /** Opens a hot spot for each happening that is left and meets the rules. */
  void open() {
    for (Happening happening : happenings) {
      if (happening.score() >= threshold
          && spots.stream().filter(HotSpot::isOpen).count() < MOST_OPEN) {
        Deviation head = happening.head();
        Alert alert = builder.opened(head, happening.score());
        if (rules.admit(alert, scan.source(head.direction()).feed())) {
          HotSpot spot = new HotSpot(alert, head.region());
          spot.measure = head.measure();
          spots.add(spot);
          alerts.add(alert);
          noise.removeAll(happening.parts.subList(1, happening.parts.size()));
        }
      }
    }
  }
}
