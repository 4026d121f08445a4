package io.tripeel.alert;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.History;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.PastWindows.PastWindow;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.alert.history.VersionOne;
import io.tripeel.alert.scan.Baseline;
import io.tripeel.alert.scan.Explanation;
import io.tripeel.alert.scan.LookTrigger;
import io.tripeel.alert.scan.PooledPast;
import io.tripeel.alert.scan.Scores;
import io.tripeel.alert.scan.Surge;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import io.tripeel.result.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Opens, updates and closes one scope's hot spots. Its alerts are a function of the digests that it
 * is given, and it keeps nothing that does not follow from {@link History}.
 */
public final class HotSpotTracker {
  /** More at once than this would be read by nobody. */
  static final int MOST_OPEN = 16;

  /** An open hot spot lasts while it keeps this share of the threshold, so as not to flicker. */
  private static final double STAYING_SHARE = 0.5;

  /** An early fan is often the first sign of a group or of a general rise, so it needs more. */
  private static final double EARLY_FAN_MARGIN = 1.5;

  /** The expectation that triggers an early look is rough, and a few days give it. */
  private static final int TRIGGER_WINDOWS = 4;

  /** The key of the last closed window's {@link Digest#outline}. */
  private static final String LATEST = "latest";

  private final AlertRules rules;
  private final FeedOptions options;
  private final String scope;
  private final History history;
  private final ScopeState state;

  // What the looks at one window and its close share. Both go when the history changes.
  private @Nullable LoadedPast loaded;
  private @Nullable Scores currentScores;

  private record LoadedPast(Window window, List<PastWindow> windows, PooledPast pooled) {}

  /** What a closed window gives: its score, and its alerts. */
  public record Verdict(double score, List<Alert> alerts) {}

  /** Loads a scope. Calls must come in the order of event time. */
  public HotSpotTracker(AlertRules rules, FeedOptions options, String scope, History history) {
    this.rules = rules;
    this.options = options;
    this.scope = scope;
    this.history = history;
    this.state = ScopeState.load(history);
  }

  private PastWindows past(Window window) {
    return new PastWindows(history, state, window, options.timeZone());
  }

  List<Region> openRegions() {
    return state.open.stream().map(Region::of).toList();
  }

  public boolean hasOpen() {
    return !state.open.isEmpty();
  }

  /** About where the scope's last window with events ended. */
  public long lastEnd() {
    return state.lastEnd();
  }

  /** Judges a window that has closed, and learns from it. */
  public Verdict close(Window window, Digest digest) {
    if (window.isAll()) {
      return new Verdict(0, List.of());
    }
    PastWindows past = past(window);
    WindowScan scan = scan(window, digest, 1);
    boolean warm = state.isWarm(rules.warmUp(), digest.feed().hasPlaces());
    List<Alert> alerts = new ArrayList<>();
    double score = 0;
    boolean settled = state.isWarm(null, false);
    if (scan != null) {
      AlertBuilder builder =
          new AlertBuilder(scope, window, null, scan, new AlertGroups(digest, options));
      List<Region> before = openRegions();
      List<Surge> happenings = happenings(scan);
      carryOn(happenings, digest, builder, alerts);
      if (warm) {
        happenings.removeIf(
            surge -> before.stream().anyMatch(open -> digest.touches(open, surge.region())));
        alerts.addAll(open(happenings, scan, builder));
      }
      // A scope's first day is compared with its own earlier hours, which says little.
      score = warm || settled ? scan.score() : 0;
    }
    if (digest.cross().targets.length > 0) {
      past.store(digest.cross());
      history.put(LATEST, digest.outline().pack());
      // Places have rush hours, which make a first day look far noisier than it is.
      if (state.count(window, past.isWeekend())
          && scan != null
          && (settled || !digest.feed().hasPlaces())) {
        Scores.learn(state.levels(), scan.surges);
        Scores.learn(state.levels(), scan.surges, Measure.EVENTS, Kind.GROUP);
      }
    }
    unloadPast();
    currentScores = null;
    state.save(history);
    return new Verdict(AlertBuilder.rounded(score), alerts);
  }

  /** Starts the early looks at the window that will close next. */
  public OpenWindow watch(Window window) {
    Scores scores = scores();
    byte[] bytes = history.get(LATEST);
    Digest latest = bytes == null ? null : Digest.unpack(bytes);
    LookTrigger trigger = null;
    if (latest != null && state.isWarm(rules.warmUp(), latest.feed().hasPlaces())) {
      trigger =
          new LookTrigger(
              latest,
              past(window).comparable(TRIGGER_WINDOWS).stream()
                  .filter(day -> day.relation() != PastWindows.Relation.ADJACENT)
                  .map(PastWindow::cross)
                  .toList());
    }
    return new OpenWindow(this, window, scores, rules.threshold(scores), trigger);
  }

  /**
   * Opens what the events of an open window already prove. They are held against what is expected
   * of the whole window, so an early look seldom raises an alert that the close would not.
   */
  List<Alert> look(Window window, long asOf, Digest digest) {
    WindowScan scan = scan(window, digest, elapsed(window, asOf));
    if (scan == null) {
      return List.of();
    }
    List<Surge> happenings = happenings(scan);
    double leastOfFan = EARLY_FAN_MARGIN * rules.threshold(scan.scores);
    happenings.removeIf(
        surge ->
            (surge.kind() == Kind.FAN_OUT || surge.kind() == Kind.FAN_IN)
                && scan.scores.of(surge) < leastOfFan);
    for (Alert open : state.open) {
      Region region = Region.of(open);
      // Part of a window may not show yet that a surge belongs to a rise of the whole scope.
      happenings.removeIf(
          surge ->
              surge.kind() == Kind.SCOPE
                  || digest.touches(region, surge.region())
                  || (region.kind() == Kind.SCOPE
                      && scan.scores.of(surge) < Explanation.APART_FROM_SCOPE * open.score()));
    }
    List<Alert> opened =
        open(
            happenings,
            scan,
            new AlertBuilder(scope, window, asOf, scan, new AlertGroups(digest, options)));
    if (!opened.isEmpty()) {
      state.save(history);
    }
    return opened;
  }

  static double elapsed(Window window, long asOf) {
    return (asOf - window.start()) / (double) (window.end() - window.start());
  }

  /** Closes every hot spot, in a window that had no events. */
  public List<Alert> silence(Window window) {
    List<Alert> closed = state.open.stream().map(last -> AlertBuilder.ended(last, window)).toList();
    state.open.clear();
    state.save(history);
    return closed;
  }

  /** Null if there is nothing to compare with. */
  private @Nullable WindowScan scan(Window window, Digest digest, double elapsed) {
    LoadedPast past = loaded;
    if (past == null || !past.window().equals(window)) {
      List<PastWindow> stored = past(window).comparable(PastWindows.DAYS_KEPT);
      List<PastWindow> windows = VersionOne.counted(stored, digest.cross(), options, digest.feed());
      past = new LoadedPast(window, windows, new PooledPast(windows));
      // Windows of version 1 are read by the light of the current one, anew for each look.
      loaded = windows.equals(stored) ? past : null;
    }
    if (past.windows().isEmpty()) {
      return null;
    }
    if (!state.levels().knows(Measure.EVENTS, Kind.PAIR)) {
      relearn(window, digest);
      currentScores = null;
    }
    Scores scores = scores();
    return new WindowScan(
        digest,
        new Baseline(digest.cross(), past.windows(), elapsed),
        past.pooled(),
        scores,
        openRegions(),
        STAYING_SHARE * rules.threshold(scores));
  }

  private Scores scores() {
    if (currentScores == null) {
      currentScores = new Scores(state.levels());
    }
    return currentScores;
  }

  /** Frees the past windows that a look has loaded. The next look loads them again. */
  public void unloadPast() {
    loaded = null;
  }

  private List<PastWindow> comparable(Window window, CrossWeights cross, Digest digest) {
    return VersionOne.counted(
        past(window).comparable(PastWindows.DAYS_KEPT), cross, options, digest.feed());
  }

  /** Version 1 kept no noise levels but that of groups, so the stored windows are judged again. */
  private void relearn(Window current, Digest digest) {
    for (long start : state.storedStarts()) {
      Window window = new Window(start, start + current.end() - current.start());
      CrossWeights cross = past(window).load(start);
      List<PastWindow> past = comparable(window, cross, digest);
      if (!past.isEmpty()) {
        Scores.learn(state.levels(), WindowScan.withoutGroups(cross, new Baseline(cross, past, 1)));
      }
    }
  }

  private List<Surge> happenings(WindowScan scan) {
    double threshold = rules.threshold(scan.scores);
    double staying = STAYING_SHARE * threshold;
    boolean scopeIsOpen = state.open.stream().anyMatch(alert -> alert.kind() == Kind.SCOPE);
    return Explanation.of(
        scan.surges, scan.digest, scan.scores, staying, scopeIsOpen ? staying : threshold);
  }

  /**
   * Updates or closes each open hot spot, and takes from the happenings those that go on. A hot
   * spot that has no like successor may still grow into the scope's rise, or be what is left of it.
   */
  private void carryOn(
      List<Surge> happenings, Digest digest, AlertBuilder builder, List<Alert> alerts) {
    List<Region> regions = openRegions();
    @Nullable Surge[] successors = new Surge[regions.size()];
    for (int i = 0; i < successors.length; i++) {
      Region region = regions.get(i);
      successors[i] =
          take(
              happenings,
              next ->
                  region.kind() == Kind.SCOPE
                      ? next.kind() == Kind.SCOPE
                      : digest.touches(region, next.region()));
    }
    List<Alert> open = List.copyOf(state.open);
    state.open.clear();
    for (int i = 0; i < successors.length; i++) {
      boolean wasScope = regions.get(i).kind() == Kind.SCOPE;
      Surge next =
          successors[i] != null
              ? successors[i]
              : take(happenings, any -> wasScope || any.kind() == Kind.SCOPE);
      Alert alert = next == null ? builder.closed(open.get(i)) : builder.updated(open.get(i), next);
      alerts.add(alert);
      if (next != null) {
        state.open.add(alert);
      }
    }
  }

  private static @Nullable Surge take(List<Surge> happenings, Predicate<Surge> wanted) {
    for (int i = 0; i < happenings.size(); i++) {
      if (wanted.test(happenings.get(i))) {
        return happenings.remove(i);
      }
    }
    return null;
  }

  private List<Alert> open(List<Surge> happenings, WindowScan scan, AlertBuilder builder) {
    List<Alert> opened = new ArrayList<>();
    for (Surge surge : happenings) {
      if (state.open.size() < MOST_OPEN && scan.scores.of(surge) >= rules.threshold(scan.scores)) {
        Alert alert = builder.opened(surge);
        if (rules.admit(alert, scan.digest.feed())) {
          state.open.add(alert);
          opened.add(alert);
        }
      }
    }
    return opened;
  }
}
