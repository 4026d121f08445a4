package io.tripeel.alert;

import io.tripeel.alert.history.Calendar;
import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.History;
import io.tripeel.alert.history.HotSpot;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.PastWindows.PastWindow;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.alert.legacy.VersionOne;
import io.tripeel.alert.scan.Baseline;
import io.tripeel.alert.scan.LookTrigger;
import io.tripeel.alert.scan.Part;
import io.tripeel.alert.scan.Scores;
import io.tripeel.alert.scan.WindowScan;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Direction;
import io.tripeel.result.Window;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Judges one scope's windows and follows its hot spots. Its alerts are a function of the digests
 * that it is given, and it keeps nothing that does not follow from {@link History}. So it can be
 * made anew between any two calls, with other rules, another zone or other holidays.
 */
public final class HotSpotTracker {
  /** A scope that has been silent for longer is no longer judged, and its hot spots close. */
  private static final long LONGEST_SILENCE = 3 * PastWindows.DAY;

  /** The absence of fewer events than this scores less than 1. */
  private static final double BUSY = 5;

  private final AlertRules rules;
  private final FeedOptions options;
  private final Calendar calendar;
  private final String scope;
  private final History history;
  private final ScopeState state;
  private Set<Part> without = Set.of();

  /** What the looks at one window and its close share. It goes when the history changes. */
  private @Nullable LoadedPast loaded;

  private record LoadedPast(Window window, @Nullable Baseline baseline) {}

  /**
   * What a closed window gives.
   *
   * @param expected the records that its history predicts; null if there is none yet
   */
  public record Verdict(double score, @Nullable Double expected, List<Alert> alerts) {}

  /**
   * Loads a scope. Windows must be closed in the order of their ends.
   *
   * @param holidays local dates that are judged as weekend days
   */
  public HotSpotTracker(
      AlertRules rules,
      FeedOptions options,
      ZoneId zone,
      Set<LocalDate> holidays,
      String scope,
      History history) {
    this.rules = rules;
    this.options = options;
    this.calendar = new Calendar(zone, holidays);
    this.scope = scope;
    this.history = history;
    this.state = ScopeState.load(history);
  }

  /** Leaves parts of the model out, to measure what they earn. */
  HotSpotTracker without(Set<Part> parts) {
    without = parts;
    return this;
  }

  /** About where the scope's last window with events ended. */
  public long lastEnd() {
    return state.lastEnd();
  }

  /** Whether the next window should be closed even if it has no events. */
  public boolean wantsEmptyWindows() {
    return state.busyUntil != Long.MIN_VALUE || state.hotSpots.stream().anyMatch(HotSpot::isOpen);
  }

  /** Judges a window that has closed, and learns from it. */
  public Verdict close(Window window, Digest digest) {
    return close(window, digest, true);
  }

  /** The same for a window without events. */
  public Verdict closeEmpty(Window window) {
    Baseline baseline = baseline(window, null);
    Digest named = baseline == null ? null : baseline.named;
    return close(window, Digest.empty(named == null ? FeedKind.neutral() : named.feedKind()), true);
  }

  /** The same for a window that lacks events which are late or unread, so that it shows no drop. */
  public Verdict closePartial(Window window, Digest digest) {
    return close(window, digest, false);
  }

  private Verdict close(Window window, Digest digest, boolean whole) {
    if (window.isAll()) {
      return new Verdict(0, null, List.of());
    }
    PastWindows past = past(window);
    if (state.beganBeforeEvents(window)) {
      past.forget(state.starts.size());
      state.discountFirst();
      state.save(history);
      return new Verdict(0, null, List.of());
    }
    boolean hasEvents = digest.cross().targets.length > 0;
    if (hasEvents && state.followsStrays(window)) {
      past.forget(state.starts.size());
      state.restart();
    }
    Verdict verdict =
        !hasEvents && window.start() - state.lastEnd() >= LONGEST_SILENCE
            ? giveUp(window)
            : judge(window, digest, whole, hasEvents);
    if (hasEvents) {
      past.store(digest);
      state.count(window, past.isWeekend());
      if (digest.cross().amounts(Measure.EVENTS).total() >= BUSY || digest.cross().hasWeights()) {
        state.busyUntil = window.end();
      }
    }
    if (window.start() - LONGEST_SILENCE >= state.busyUntil) {
      state.busyUntil = Long.MIN_VALUE;
    }
    unloadPast();
    state.save(history);
    return verdict;
  }

  private Verdict judge(Window window, Digest digest, boolean whole, boolean hasEvents) {
    Baseline baseline = baseline(window, digest);
    if (baseline == null) {
      return new Verdict(0, null, List.of());
    }
    WindowScan scan = new WindowScan(digest, baseline, scores(window), whole);
    double threshold = Threshold.of(rules, state, scan.scores);
    boolean counted = window.start() >= state.lastEnd();
    boolean settled = state.isWarm(null, false);
    boolean warm = state.isWarm(rules.warmUp(), digest.feed().hasPlaces());
    LifeCycle life = life(window, null, scan, threshold);
    life.carryOn(whole, counted);
    if (warm) {
      life.open();
      Threshold.learn(rules, state, threshold, life.capped(scan.strongest()));
    }
    double score = life.capped(scan.score());
    // Places have rush hours, which make a first day look far noisier than it is.
    if (counted && hasEvents && (settled || !digest.feed().hasPlaces())) {
      scan.scores.learn(state.windows(), life.noise);
    }
    // A scope's first day is compared with its own earlier hours, which says little.
    return warm || settled
        ? new Verdict(
            AlertBuilder.rounded(score), AlertBuilder.rounded(baseline.records()), life.alerts)
        : new Verdict(0, null, life.alerts);
  }

  private Verdict giveUp(Window window) {
    List<Alert> closed = new ArrayList<>();
    for (HotSpot spot : state.hotSpots) {
      if (spot.last != null && spot.last.window().end() <= window.end()) {
        closed.add(AlertBuilder.ended(spot.last, window));
        spot.last = null;
      }
    }
    return new Verdict(0, null, closed);
  }

  /**
   * Starts to count the events of a window that has not closed.
   *
   * @param ids gives the id, as a digest has it, of each node; they are numbered from 0
   */
  public OpenWindow watch(Window window, IntFunction<String> ids) {
    Baseline baseline = state.isWarm(rules.warmUp(), false) ? baseline(window, null) : null;
    return new OpenWindow(this, window, baseline == null ? null : new LookTrigger(baseline, ids));
  }

  boolean isDue(Window window, LookTrigger trigger) {
    List<Region> known =
        state.hotSpots.stream()
            .filter(spot -> spot.isOpen() && spot.direction == Direction.UP)
            .map(spot -> spot.region)
            .toList();
    Scores scores = scores(window);
    return trigger.fires(scores, Threshold.of(rules, state, scores), known);
  }

  /**
   * Opens the surges that the events of an open window already prove. They are held against what is
   * expected of the whole window, so a look seldom raises an alert that the close would not. The
   * window may lie several ahead of the next to close.
   */
  public List<Alert> look(Window window, long asOf, Digest digest) {
    Baseline baseline =
        state.isWarm(rules.warmUp(), digest.feed().hasPlaces()) ? baseline(window, digest) : null;
    if (baseline == null) {
      return List.of();
    }
    WindowScan scan = new WindowScan(digest, baseline, scores(window), false);
    LifeCycle life = life(window, asOf, scan, Threshold.of(rules, state, scan.scores));
    life.look();
    if (!life.alerts.isEmpty()) {
      state.save(history);
    }
    return life.alerts;
  }

  /** Frees the past windows that a look has loaded. The next look loads them again. */
  public void unloadPast() {
    loaded = null;
  }

  private LifeCycle life(Window window, @Nullable Long asOf, WindowScan scan, double threshold) {
    AlertBuilder builder = new AlertBuilder(scope, window, asOf, scan, options);
    return new LifeCycle(state.hotSpots, rules, window, scan, builder, threshold);
  }

  private Scores scores(Window window) {
    return new Scores(state, window.end() - window.start(), without);
  }

  private PastWindows past(Window window) {
    return new PastWindows(history, state, window, calendar);
  }

  /** Null if there is nothing to compare with. */
  private @Nullable Baseline baseline(Window window, @Nullable Digest digest) {
    if (state.migrated && digest != null && digest.cross().targets.length > 0) {
      relearn(window, digest);
    }
    if (loaded != null && loaded.window().equals(window)) {
      return loaded.baseline();
    }
    PastWindows past = past(window);
    List<PastWindow> windows = past.comparable();
    // Windows of version 1 are read by the light of the current one, anew for each look.
    boolean asMined = windows.stream().anyMatch(old -> old.cross().asMined());
    if (asMined && digest != null) {
      windows = VersionOne.counted(windows, digest.cross(), options, digest.feed());
    }
    Baseline baseline =
        windows.isEmpty() ? null : new Baseline(windows, past.named(windows), without);
    loaded = asMined ? null : new LoadedPast(window, baseline);
    return baseline;
  }

  /** Earlier versions kept other noise levels and no happenings, so their windows are rejudged. */
  private void relearn(Window current, Digest digest) {
    state.migrated = false;
    long length = current.end() - current.start();
    long[] starts = state.starts.toLongArray();
    long end = Long.MIN_VALUE;
    for (long start : starts) {
      Window window = new Window(start, start + length);
      CrossWeights cross = past(window).load(start);
      Digest stored = Digest.unnamed(digest.feedKind(), cross);
      Baseline baseline =
          start < Math.max(end, starts[0] + PastWindows.DAY) ? null : baseline(window, stored);
      if (baseline != null) {
        end = window.end();
        WindowScan scan = new WindowScan(stored, baseline, scores(window), false);
        scan.scores.learn(state.windows() - (current.start() - start) / length, scan.deviations);
        Threshold.learn(rules, state, Threshold.of(rules, state, scan.scores), scan.strongest());
      }
    }
    state.save(history);
  }
}
