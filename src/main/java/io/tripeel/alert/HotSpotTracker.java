package io.tripeel.alert;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.History;
import io.tripeel.alert.history.Members;
import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.PastWindows.PastWindow;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.alert.history.ScopeState.Open;
import io.tripeel.alert.scan.Baseline;
import io.tripeel.alert.scan.Baseline.Evidence;
import io.tripeel.alert.scan.SurgeSearch;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Status;
import io.tripeel.result.Group;
import io.tripeel.result.Result;
import io.tripeel.result.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens, updates and closes hot spots. Its alerts are a function of the digests that it is given,
 * and it keeps nothing outside {@link History}.
 */
public final class HotSpotTracker {
  static final int MOST_OPEN = 16;

  /** An open hot spot lasts while it keeps this share of the least score, so as not to flicker. */
  private static final double STAYING_SHARE = 0.5;

  private static final double SAME_OVERLAP = 0.25;

  private final AlertRules rules;
  private final FeedOptions options;

  private record ScoredGroup(Members members, Evidence verdict) {}

  public HotSpotTracker(AlertRules rules, FeedOptions options) {
    this.rules = rules;
    this.options = options;
  }

  /** The alerts of one window. Call it once for each non-empty window of a scope, in time order. */
  public List<Result> follow(String scope, Window window, byte[] packedDigest, History history) {
    if (window.isAll()) {
      return List.of();
    }
    Digest digest = new Digest(packedDigest);
    ScopeState ledger = ScopeState.load(history);
    PastWindows archive = new PastWindows(history, window, ledger);
    long before = ledger.open.stream().mapToLong(Open::since).min().orElse(window.start());
    List<PastWindow> samples = archive.comparable(before);
    List<Result> alerts = new ArrayList<>();
    double strongest = Double.NaN;
    if (!samples.isEmpty()) {
      Baseline baseline = new Baseline(digest, samples, archive);
      AlertBuilder writer = new AlertBuilder(scope, window, digest, options, ledger.usual());
      List<ScoredGroup> candidates = candidates(digest, baseline, ledger);
      strongest = candidates.isEmpty() ? 0 : candidates.get(0).verdict().evidence();
      List<Members> told = carryOn(ledger, candidates, baseline, writer, alerts);
      if (ledger.isWarm(rules.warmUp(), digest.feed.feed().hasPlaces())) {
        for (Alert alert : open(candidates, told, digest, writer, MOST_OPEN - ledger.open.size())) {
          ledger.open.add(new Open(window.start(), alert));
          alerts.add(alert);
        }
      }
    }
    if (digest.traffic.total > 0) {
      archive.store(digest.traffic);
      ledger.learn(window, strongest);
    }
    ledger.save(history);
    return alerts;
  }

  /** Judged groups, the strongest first. */
  private List<ScoredGroup> candidates(Digest digest, Baseline baseline, ScopeState ledger) {
    List<Members> hints = new ArrayList<>();
    ledger.open.forEach(open -> hints.add(Members.of(open.last().group())));
    hints.addAll(digest.mined);
    double notable = ledger.usual() * rules.minScore() * STAYING_SHARE;
    List<ScoredGroup> candidates = new ArrayList<>();
    for (Members group : new SurgeSearch(digest, baseline).groups(hints, notable, 2 * MOST_OPEN)) {
      candidates.add(new ScoredGroup(group, baseline.judge(group)));
    }
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.verdict().evidence()));
    return candidates;
  }

  /** Updates or closes each open hot spot, and returns the members of those that go on. */
  private List<Members> carryOn(
      ScopeState ledger,
      List<ScoredGroup> candidates,
      Baseline baseline,
      AlertBuilder writer,
      List<Result> alerts) {
    List<Members> told = new ArrayList<>();
    List<Open> open = List.copyOf(ledger.open);
    ledger.open.clear();
    for (Open hotSpot : open) {
      Alert last = hotSpot.last();
      Members members = Members.of(last.group());
      ScoredGroup next = successor(members, candidates, told, writer);
      if (next == null) {
        alerts.add(writer.closed(last, baseline.judge(members)));
      } else {
        Alert alert =
            writer.alert(
                last.hotSpot(), Status.UPDATED, writer.group(next.members()), next.verdict());
        told.add(next.members());
        ledger.open.add(new Open(hotSpot.since(), alert));
        alerts.add(alert);
      }
    }
    return told;
  }

  private @Nullable ScoredGroup successor(
      Members members, List<ScoredGroup> candidates, List<Members> told, AlertBuilder writer) {
    for (ScoredGroup candidate : candidates) {
      if (writer.score(candidate.verdict()) >= rules.minScore() * STAYING_SHARE
          && members.overlap(candidate.members()) >= SAME_OVERLAP
          && told.stream().allMatch(other -> other.overlap(candidate.members()) < SAME_OVERLAP)) {
        return candidate;
      }
    }
    return null;
  }

  private List<Alert> open(
      List<ScoredGroup> candidates,
      List<Members> told,
      Digest digest,
      AlertBuilder writer,
      int room) {
    List<Alert> opened = new ArrayList<>();
    for (ScoredGroup candidate : candidates) {
      Members members = candidate.members();
      if (opened.size() == room || writer.score(candidate.verdict()) < rules.minScore()) {
        break;
      }
      if (told.stream().noneMatch(other -> digest.touches(other, members))) {
        Group group = writer.group(members);
        Alert alert =
            writer.alert(writer.newId(members), Status.OPENED, group, candidate.verdict());
        if (rules.admit(alert, digest.feed.feed())) {
          told.add(members);
          opened.add(alert);
        }
      }
    }
    return opened;
  }
}
