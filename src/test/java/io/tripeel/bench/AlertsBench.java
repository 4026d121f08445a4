package io.tripeel.bench;

import static io.tripeel.synthetic.SyntheticFeed.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;

import io.tripeel.alert.Plantings;
import io.tripeel.alert.Rehearsal;
import io.tripeel.alert.Scorecard;
import io.tripeel.alert.WindowDigest;
import io.tripeel.feed.Event;
import io.tripeel.result.Result;
import io.tripeel.result.Window;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.synthetic.SyntheticPosts;
import io.tripeel.synthetic.SyntheticRatings;
import io.tripeel.window.WindowNetwork;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * How well alerts find planted groups, and what they cost. Arguments choose among {@code quality},
 * {@code bikes} and {@code cost}; with none, all run.
 */
public final class AlertsBench {
  private static final int SEED = 7;
  private static final int HOURS = 10 * 24;
  private static final int GROUPS = 20;

  private AlertsBench() {}

  public static void main(String[] args) {
    List<String> parts =
        List.of(args.length > 0 ? args : new String[] {"quality", "bikes", "cost"});
    if (parts.contains("quality")) {
      quality();
    }
    if (parts.contains("bikes")) {
      bikes();
    }
    if (parts.contains("cost")) {
      cost();
    }
  }

  private static void quality() {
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
    for (int trips : new int[] {30, 60, 120}) {
      score(
          "15,000 trips/h",
          trips + " trips/h, 200 m",
          new SyntheticCity(SEED, MONDAY, HOURS, 15_000, GROUPS, trips),
          HOUR);
    }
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

  /** Medians over the ninth day, when every window has a full week to compare with. */
  private static void cost() {
    SyntheticCity city = new SyntheticCity(SEED, MONDAY, 9 * 24, 15_000, GROUPS, 120);
    Rehearsal run = new Rehearsal();
    long[][] nanos = new long[4][24];
    for (int hour = 0; hour < city.hours(); hour++) {
      Window window = new Window(MONDAY + hour * HOUR, MONDAY + (hour + 1) * HOUR);
      List<byte[]> messages = city.hour(hour).stream().map(SyntheticFeed.Row::json).toList();
      long began = System.nanoTime();
      List<Event> events = run.events(messages);
      long parsed = System.nanoTime();
      WindowNetwork network = run.network(events);
      List<Result> results = Rehearsal.unmined(window, events);
      long built = System.nanoTime();
      byte[] digest = WindowDigest.of(network, results);
      long digested = System.nanoTime();
      run.follow(window, digest);
      nanos[3][hour % 24] = System.nanoTime() - digested;
      nanos[2][hour % 24] = digested - built;
      nanos[1][hour % 24] = built - parsed;
      nanos[0][hour % 24] = parsed - began;
    }
    double[] millis =
        Arrays.stream(nanos)
            .mapToDouble(day -> Arrays.stream(day).sorted().toArray()[12] / 1e6)
            .toArray();
    head("digest", "follower", "baseline: parse and build the window", "ratio", "history");
    row(
        decimal(millis[2]) + " ms",
        decimal(millis[3]) + " ms",
        decimal(millis[0] + millis[1]) + " ms",
        decimal((millis[2] + millis[3]) / (millis[0] + millis[1])),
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
