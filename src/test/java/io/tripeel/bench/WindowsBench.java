package io.tripeel.bench;

import static io.tripeel.synthetic.SyntheticFeed.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;

import io.tripeel.alert.AlertRules;
import io.tripeel.alert.Rehearsal;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Ablation;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.mine.problem.Technique;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.window.WindowNetwork;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How well and how fast default effort mines windows, with the query that each gets in a job.
 * Arguments choose among {@code taxi}, {@code debate}, {@code bikes} and {@code city}; with none,
 * all run.
 *
 * <p>A later rank depends on the earlier ones. So each result is set against the first rank of high
 * effort on the same edges: those that the earlier results of default effort have left.
 */
public final class WindowsBench {
  static final List<String> KINDS = List.of("taxi", "debate", "bikes", "city");

  private static final Path SHARED = Path.of("..", "shared");
  private static final Query TOP_THREE = Query.of().withTop(3);

  /** The taxi files hold a few stray trips outside the hours that they cover. */
  private static final int LEAST_TAXI_TRIPS = 200;

  private static final int BIKE_HOURS = 200;
  private static final double TIMING_SECONDS = 3;

  private WindowsBench() {}

  public static void main(String[] args) {
    Table.head(
        "windows",
        "count",
        "results",
        "below 99% of high",
        "worst share",
        "median gap, rank 1",
        "worst gap, rank 1",
        "ms a window");
    for (String kind : args.length > 0 ? List.of(args) : KINDS) {
      row(kind, windows(kind));
    }
  }

  static List<WindowNetwork> windows(String kind) {
    return switch (kind) {
      case "taxi" -> taxi();
      case "debate" -> debate();
      case "bikes" -> bikes();
      case "city" -> city();
      default -> throw new IllegalArgumentException("choose from " + KINDS);
    };
  }

  private static List<WindowNetwork> taxi() {
    FeedOptions headless =
        FeedOptions.builder()
            .column(Role.TIME, "3")
            .column(Role.FROM_LON, "7")
            .column(Role.FROM_LAT, "8")
            .column(Role.TO_LON, "9")
            .column(Role.TO_LAT, "10")
            .build();
    List<WindowNetwork> windows = new ArrayList<>();
    windows.addAll(
        read("data/trips/yellow-2016-03.csv", FeedOptions.defaults(), HOUR / 2, LEAST_TAXI_TRIPS));
    windows.addAll(read("data/trips/debs-2013-01-01.csv", headless, HOUR / 2, LEAST_TAXI_TRIPS));
    return windows;
  }

  private static List<WindowNetwork> debate() {
    return read("data/posts/gop-debate-2015.csv", FeedOptions.defaults(), HOUR / 2, 1);
  }

  private static List<WindowNetwork> bikes() {
    return read("labelled/bay-2014-h1.csv.gz", FeedOptions.defaults(), HOUR, 1)
        .subList(0, BIKE_HOURS);
  }

  private static List<WindowNetwork> city() {
    SyntheticCity city = new SyntheticCity(7, MONDAY, 24, 15_000, 2, 120);
    Rehearsal run = new Rehearsal().mining(TOP_THREE);
    return IntStream.range(0, city.hours())
        .mapToObj(hour -> run.network(run.events(city, hour)))
        .toList();
  }

  private static List<WindowNetwork> read(
      String file, FeedOptions options, long length, int leastEvents) {
    Rehearsal run = new Rehearsal(options, AlertRules.defaults()).mining(TOP_THREE);
    List<Event> events = run.events(SHARED.resolve(file));
    return Rehearsal.windows(events, length, length).values().stream()
        .filter(held -> held.size() >= leastEvents)
        .map(run::network)
        .filter(window -> window.triple() != null)
        .toList();
  }

  private static void row(String name, List<WindowNetwork> windows) {
    double millis = millisAWindow(windows);
    List<Double> shares = new ArrayList<>();
    List<Double> gaps = new ArrayList<>();
    for (WindowNetwork window : windows) {
      TripleNetwork left = window.triple();
      for (Subgraph result : mine(window.triple(), window.query())) {
        if (result.rank() == 1) {
          left = window.triple();
          gaps.add(100 * (result.upperBound() / result.density() - 1));
        }
        shares.add(result.optimal() ? 1 : result.density() / high(left, window.query(), result));
        left = without(left, result);
      }
    }
    shares.sort(null);
    gaps.sort(null);
    Table.row(
        "%s | %d | %d | %d | %.1f%% | %.1f%% | %.1f%% | %.2f",
        name,
        windows.size(),
        shares.size(),
        shares.stream().filter(share -> share < 0.99).count(),
        100 * shares.get(0),
        (gaps.get((gaps.size() - 1) / 2) + gaps.get(gaps.size() / 2)) / 2,
        gaps.get(gaps.size() - 1),
        millis);
  }

  /** The best of as many passes over all windows as the time allows, so that it is a warm one. */
  private static double millisAWindow(List<WindowNetwork> windows) {
    double best = Double.POSITIVE_INFINITY;
    for (long begin = System.nanoTime(); Timed.since(begin) < TIMING_SECONDS; ) {
      long start = System.nanoTime();
      windows.forEach(window -> mine(window.triple(), window.query()));
      best = Math.min(best, Timed.since(start));
    }
    return 1000 * best / windows.size();
  }

  private static List<Subgraph> mine(TripleNetwork network, Query query) {
    return Miner.mine(network, query, (pattern, none) -> {});
  }

  private static double high(TripleNetwork network, Query query, Subgraph like) {
    Query one = query.withPatterns(List.of(like.pattern())).withTop(1);
    // Only the density is wanted, and branching would spend seconds on its bound.
    return Ablation.mine(network, one.withEffort(Query.HIGH_EFFORT), Set.of(Technique.BRANCHING))
        .get(0)
        .density();
  }

  private static TripleNetwork without(TripleNetwork network, Subgraph result) {
    int sizeA = network.idsA().size();
    int[] nodes =
        IntStream.concat(
                result.a().nodes().stream().mapToInt(network.idsA()::node),
                result.b().nodes().stream().mapToInt(id -> sizeA + network.idsB().node(id)))
            .toArray();
    return network.withCross(network.cross().withoutEdgesAmong(nodes));
  }
}
