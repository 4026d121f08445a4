package io.tripeel.bench;

import static io.tripeel.synthetic.SyntheticFeed.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;

import io.tripeel.alert.AlertRules;
import io.tripeel.alert.LabelledSet;
import io.tripeel.alert.Plantings;
import io.tripeel.alert.Recording;
import io.tripeel.alert.Rehearsal;
import io.tripeel.alert.Scorecard;
import io.tripeel.alert.SimpleBaseline;
import io.tripeel.alert.SpanSet;
import io.tripeel.alert.scan.Part;
import io.tripeel.feed.Event;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.synthetic.SyntheticPosts;
import io.tripeel.synthetic.SyntheticRatings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * How well alerts find labelled and planted happenings. Arguments choose among {@code spans},
 * {@code labelled}, {@code synthetic}, {@code parts}, {@code bikes} and {@code history}; with none,
 * all run.
 */
public final class AlertsBench {
  private static final int SEED = 7;
  private static final int HOURS = 10 * 24;
  private static final int GROUPS = 20;

  private AlertsBench() {}

  public static void main(String[] args) {
    List<String> parts =
        List.of(
            args.length > 0
                ? args
                : new String[] {"spans", "labelled", "synthetic", "parts", "bikes", "history"});
    if (parts.contains("spans")) {
      spans(Path.of("..", "shared", "spans"));
    }
    if (parts.contains("labelled")) {
      labelled();
    }
    if (parts.contains("synthetic")) {
      synthetic();
    }
    if (parts.contains("parts")) {
      ablation();
    }
    if (parts.contains("bikes")) {
      bikes();
    }
    if (parts.contains("history")) {
      history();
    }
  }

  /** The model beside the simple baseline, and then without each of its parts. */
  private static void spans(Path folder) {
    if (!Files.exists(folder)) {
      System.out.println("The labelled streams are absent.");
      return;
    }
    AlertRules weekly = new AlertRules(null, 0, 0, List.of(), null, Duration.ofDays(7));
    int sets = SpanSet.values().length;
    double model = 0;
    double simple = 0;
    Map<Part, List<Double>> changes = new EnumMap<>(Part.class);
    head("stream", "AUC", "baseline", "recall", "alerts a week", "with `--alert-every 7d`");
    for (SpanSet set : SpanSet.values()) {
      Recording recording = set.record(folder);
      Map<String, Rehearsal> runs = recording.play(AlertRules.defaults(), Set.of());
      double auc = set.auc(folder, SpanSet.scores(runs));
      double baseline = set.auc(folder, SimpleBaseline.scores(recording));
      model += auc / sets;
      simple += baseline / sets;
      row(
          set.label(),
          decimal(auc),
          decimal(baseline),
          decimal(set.recall(folder, runs)),
          rate(SpanSet.alertsAWeek(runs)),
          rate(SpanSet.alertsAWeek(recording.play(weekly, Set.of()))));
      for (Part part : Part.values()) {
        Map<String, Rehearsal> without = recording.play(AlertRules.defaults(), Set.of(part));
        changes
            .computeIfAbsent(part, unused -> new ArrayList<>())
            .add(set.auc(folder, SpanSet.scores(without)) - auc);
      }
    }
    Table.row("mean | %.3f | %.3f | | |", model, simple);
    head("without", "mean AUC", "greatest loss", "on");
    changes.forEach(
        (part, each) ->
            Table.row(
                "%s | %+.3f | %+.3f | %s",
                part.name().toLowerCase(Locale.ROOT),
                each.stream().mapToDouble(change -> change).sum() / sets,
                Collections.min(each),
                SpanSet.values()[each.indexOf(Collections.min(each))].label()));
  }

  private static String rate(double alerts) {
    return Double.isNaN(alerts) ? "-" : String.format(Locale.ROOT, "%.1f", alerts);
  }

  /** What the parts earn that the labelled streams say little of. */
  private static void ablation() {
    List<SyntheticFeed> feeds =
        List.of(
            new SyntheticCity(SEED, MONDAY, HOURS, 900, GROUPS, 20),
            new SyntheticPosts(SEED, MONDAY, HOURS, 900, GROUPS, 6),
            new SyntheticRatings(SEED, MONDAY, HOURS, 900, GROUPS, 3));
    head("without", "found of 60 weak planted groups", "alerts");
    for (Set<Part> without :
        List.of(Set.<Part>of(), Set.of(Part.GROUPS), Set.of(Part.RECRUITS), Set.of(Part.NOISE))) {
      int found = 0;
      int opened = 0;
      for (SyntheticFeed feed : feeds) {
        Rehearsal run = new Rehearsal().withoutLooks().without(without).play(feed);
        found += Scorecard.of(feed, run.opened()).found();
        opened += run.opened().size();
      }
      row(
          without.stream().findAny().map(Part::name).orElse("nothing").toLowerCase(Locale.ROOT),
          found,
          opened);
    }
  }

  private static void synthetic() {
    head("synthetic feed", "planted group", "alerts", "precision", "recall", "mean delay");
    for (int trips : new int[] {10, 20, 40, 80}) {
      score(
          "900 trips/h",
          trips + " trips/h, 200 m",
          new SyntheticCity(SEED, MONDAY, HOURS, 900, GROUPS, trips),
          HOUR);
    }
    score(
        "900 trips/h",
        "80 trips/h, 400 m",
        new SyntheticCity(SEED, MONDAY, HOURS, 900, GROUPS, 80, 400),
        HOUR);
    score(
        "900 trips/h, `--slide 15m`",
        "80 trips/h, 200 m",
        new SyntheticCity(SEED, MONDAY, HOURS, 900, GROUPS, 80),
        HOUR / 4);
    score(
        "900 trips/h",
        "a flood: 1,000 trips/h, 10 m",
        new SyntheticCity(SEED, MONDAY, HOURS, 900, 10, 1_000, 10),
        HOUR);
    for (int accounts : new int[] {6, 12, 25}) {
      score(
          "900 posts/h",
          accounts + " accounts, 5 hashtags",
          new SyntheticPosts(SEED, MONDAY, HOURS, 900, GROUPS, accounts),
          HOUR);
    }
    for (int accounts : new int[] {3, 6, 12}) {
      score(
          "900 ratings/h",
          accounts + " accounts, 15 items",
          new SyntheticRatings(SEED, MONDAY, HOURS, 900, GROUPS, accounts),
          HOUR);
    }
    for (int trips : new int[] {30, 60, 120}) {
      score(
          "15,000 trips/h",
          trips + " trips/h, 200 m",
          new SyntheticCity(SEED, MONDAY, HOURS, 15_000, GROUPS, trips),
          HOUR);
    }
  }

  private static void score(String name, String planted, SyntheticFeed feed, long slide) {
    Rehearsal run = new Rehearsal();
    if (slide == HOUR) {
      run.play(feed);
    } else {
      List<Event> events = new ArrayList<>();
      for (int hour = 0; hour < feed.hours(); hour++) {
        events.addAll(run.events(feed, hour));
      }
      run.play(events, HOUR, slide);
    }
    Scorecard card = Scorecard.of(feed, run.opened());
    row(
        name,
        planted,
        card.opened(),
        card.opened() == 0 ? "-" : decimal(card.found() / (double) card.opened()),
        decimal(card.found() / (double) card.planted()),
        card.found() == 0 ? "-" : Math.round(card.delayMinutes()) + " min");
  }

  private static void bikes() {
    head("file", "alerts as it is", "trials", "found: 20 trips", "found: 40 trips");
    for (String name :
        List.of("citibike-2016-06.csv", "citibike-2021-03.csv", "divvy-2021-01.zip")) {
      Path file = Path.of("..", "shared", "data", "trips", name);
      if (!Files.exists(file)) {
        row(name, "absent", "-", "-", "-");
        continue;
      }
      Plantings weak = Plantings.of(file, 20);
      Plantings strong = Plantings.of(file, 40);
      int trials = strong.trials();
      row(
          name,
          strong.untouched().size(),
          trials,
          trials - weak.missed().size(),
          trials - strong.missed().size());
    }
  }

  private static void labelled() {
    Path folder = Path.of("..", "shared", "labelled");
    head("set", "figures");
    for (LabelledSet set : LabelledSet.values()) {
      row(
          set.name().toLowerCase(Locale.ROOT),
          Files.exists(folder) ? set.figures(folder) : "absent");
    }
  }

  /** The size of a busy scope's history once it has stopped growing. */
  private static void history() {
    SyntheticCity city = new SyntheticCity(SEED, MONDAY, 31 * 24, 15_000, GROUPS, 120);
    Rehearsal run = new Rehearsal().withoutLooks().play(city);
    head("synthetic feed", "history");
    row(
        "15,000 trips/h",
        decimal(run.stored.values().stream().mapToLong(value -> value.length).sum() / 1e6) + " MB");
  }

  private static void head(String... names) {
    System.out.println();
    Table.head(names);
  }

  private static void row(Object... cells) {
    Table.row("%s" + " | %s".repeat(cells.length - 1), cells);
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
