package io.tripeel.alert;

import io.tripeel.alert.Archive.Sample;
import io.tripeel.alert.Baseline.Verdict;
import io.tripeel.alert.Ledger.Open;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.report.Alert;
import io.tripeel.report.Alert.Status;
import io.tripeel.report.Group;
import io.tripeel.report.Result;
import io.tripeel.report.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens, updates and closes hot spots. Its alerts are a function of the digests that it is given,
 * and it keeps nothing outside {@link History}.
 */
public final class HotSpotFollower {
  static final int MOST_OPEN = 16;

  /** An open hot spot lasts while it keeps this share of the least score, so as not to flicker. */
  private static final double STAYING_SHARE = 0.5;

  private static final double SAME_OVERLAP = 0.25;

  private final AlertRules rules;
  private final FeedOptions options;

  private record Candidate(Members members, Verdict verdict) {}

  public HotSpotFollower(AlertRules rules, FeedOptions options) {
    this.rules = rules;
    this.options = options;
  }

  /** The alerts of one window. Call it once for each non-empty window of a scope, in time order. */
  public List<Result> follow(String scope, Window window, byte[] packedDigest, History history) {
    if (window.isAll()) {
      return List.of();
    }
    Digest digest = new Digest(packedDigest);
    Ledger ledger = Ledger.load(history);
    Archive archive = new Archive(history, window, ledger);
    long before = ledger.open.stream().mapToLong(Open::since).min().orElse(window.start());
    List<Sample> samples = archive.comparable(before);
    List<Result> alerts = new ArrayList<>();
    double strongest = Double.NaN;
    if (!samples.isEmpty()) {
      Baseline baseline = new Baseline(digest, samples, archive);
      AlertWriter writer = new AlertWriter(scope, window, digest, options, ledger.usual());
      List<Candidate> candidates = candidates(digest, baseline, ledger);
      strongest = candidates.isEmpty() ? 0 : candidates.get(0).verdict().evidence();
      List<Members> told = carryOn(ledger, candidates, baseline, writer, alerts);
      if (ledger.isWarm(rules.warmUp(), digest.feed == FeedKind.TRIPS)) {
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
  private List<Candidate> candidates(Digest digest, Baseline baseline, Ledger ledger) {
    List<Members> hints = new ArrayList<>();
    ledger.open.forEach(open -> hints.add(Members.of(open.last().group())));
    hints.addAll(digest.mined);
    double notable = ledger.usual() * rules.minScore() * STAYING_SHARE;
    List<Candidate> candidates = new ArrayList<>();
    for (Members group : new SurgeSearch(digest, baseline).groups(hints, notable, 2 * MOST_OPEN)) {
      candidates.add(new Candidate(group, baseline.judge(group)));
    }
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.verdict().evidence()));
    return candidates;
  }

  /** Updates or closes each open hot spot, and returns the members of those that go on. */
  private List<Members> carryOn(
      Ledger ledger,
      List<Candidate> candidates,
      Baseline baseline,
      AlertWriter writer,
      List<Result> alerts) {
    List<Members> told = new ArrayList<>();
    List<Open> open = List.copyOf(ledger.open);
    ledger.open.clear();
    for (Open hotSpot : open) {
      Alert last = hotSpot.last();
      Members members = Members.of(last.group());
      Candidate next = successor(members, candidates, told, writer);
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

  private @Nullable Candidate successor(
      Members members, List<Candidate> candidates, List<Members> told, AlertWriter writer) {
    for (Candidate candidate : candidates) {
      if (writer.score(candidate.verdict()) >= rules.minScore() * STAYING_SHARE
          && members.overlap(candidate.members()) >= SAME_OVERLAP
          && told.stream().allMatch(other -> other.overlap(candidate.members()) < SAME_OVERLAP)) {
        return candidate;
      }
    }
    return null;
  }

  private List<Alert> open(
      List<Candidate> candidates, List<Members> told, Digest digest, AlertWriter writer, int room) {
    List<Alert> opened = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Members members = candidate.members();
      if (opened.size() == room || writer.score(candidate.verdict()) < rules.minScore()) {
        break;
      }
      if (told.stream().noneMatch(other -> digest.touches(other, members))) {
        Group group = writer.group(members);
        Alert alert =
            writer.alert(writer.newId(members), Status.OPENED, group, candidate.verdict());
        if (rules.admit(alert)) {
          told.add(members);
          opened.add(alert);
        }
      }
    }
    return opened;
  }
}
