package io.tripeel.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.alert.Rehearsal;
import io.tripeel.geo.LatLon;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.result.format.Format;
import io.tripeel.result.format.ResultJson;
import io.tripeel.result.format.ResultWriter;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Results for tests of what prints and shows them. */
public final class Samples {
  public static final Window HOUR =
      new Window(SyntheticFeed.MONDAY, SyntheticFeed.MONDAY + SyntheticFeed.HOUR);

  private static List<Result> city;

  private Samples() {}

  /** What the job gives for 32 hours of a small city, with one surge of two hours. */
  public static synchronized List<Result> city() {
    if (city == null) {
      Rehearsal run = new Rehearsal().mining(Query.of().withAlgorithm(Algorithm.GRD));
      city =
          List.copyOf(run.play(new SyntheticCity(1, SyntheticFeed.MONDAY, 32, 200, 1, 60)).results);
    }
    return city;
  }

  /** What the job gives for one window of these messages, written with single quotes. */
  public static List<Result> window(Query query, String... messages) {
    Rehearsal run = new Rehearsal().mining(query);
    List<byte[]> bytes =
        Stream.of(messages).map(m -> m.replace('\'', '"').getBytes(UTF_8)).toList();
    return run.close(HOUR, run.events(bytes)).results;
  }

  public static SubgraphResult subgraph(
      String scope, Window window, List<String> a, List<String> b) {
    Group group = new Group(side(a), side(b), List.of(new Link(0, 0, 3)), false);
    return new SubgraphResult(scope, window, "cdc", 1, "auto", 1.5, 3, 2, false, Map.of(), group);
  }

  /** The window this many hours after {@link #HOUR}. */
  public static Window hour(int later) {
    return new Window(
        HOUR.start() + later * SyntheticFeed.HOUR, HOUR.end() + later * SyntheticFeed.HOUR);
  }

  /** A window of trips in the scope {@code all}. */
  public static WindowResult trips(Window window, long events) {
    return new WindowResult("all", window, "trips", events, 30, 40, 90, List.of(), List.of(), null);
  }

  /** A group with these ids, set apart by spaces, whose first nodes share three events. */
  public static Group group(String a, String b) {
    return new Group(
        side(List.of(a.split(" "))),
        side(List.of(b.split(" "))),
        List.of(new Link(0, 0, 3)),
        false);
  }

  /** A group of the nodes a0, a1, ... and b0, b1, ... with these weights between them. */
  public static Group weighted(int[][] weights) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    for (int u = 0; u < weights.length; u++) {
      for (int v = 0; v < weights[u].length; v++) {
        if (weights[u][v] > 0) {
          builder.cross().add("a" + u, "b" + v, weights[u][v]);
        }
      }
    }
    return GroupBuilder.of(
        builder.build(),
        new Subgraph.Side(IntStream.range(0, weights.length).mapToObj(u -> "a" + u).toList(), true),
        new Subgraph.Side(
            IntStream.range(0, weights[0].length).mapToObj(v -> "b" + v).toList(), true));
  }

  /** The best group of a pattern in the scope {@code all}. */
  public static SubgraphResult best(String pattern, Window window, Group group) {
    return new SubgraphResult("all", window, pattern, 1, "auto", 1.5, 3, 2, false, Map.of(), group);
  }

  /** The best CDC in the scope {@code all}, on this track. */
  public static SubgraphResult tracked(String track, Window window, Group group) {
    return best("cdc", window, group).copy(group, track, null);
  }

  /** An alert in the scope {@code all}: an early one, unless {@code minutesSeen} is 0. */
  public static Alert alert(
      String hotSpot,
      Alert.Kind kind,
      Alert.Status status,
      Window window,
      int minutesSeen,
      double score,
      Group group) {
    Long asOf = minutesSeen == 0 ? null : window.start() + 60_000L * minutesSeen;
    return new Alert(
        "all",
        window,
        asOf,
        hotSpot,
        kind,
        status,
        "42 trips, " + group.describe(1),
        42,
        2,
        score,
        1.5,
        2,
        List.of(),
        group);
  }

  /** A station in the scope {@code all} that had 2 trips where 42 were expected. */
  public static Alert drop(String hotSpot, Alert.Status status, Window window) {
    return new Alert(
        "all",
        window,
        null,
        hotSpot,
        Alert.Kind.FAN_OUT,
        status,
        "only 2 trips from dock; about 42 expected",
        2,
        42,
        6,
        2,
        9,
        List.of(new Alert.Past(window.start() - 24 * SyntheticFeed.HOUR, 42)),
        group("dock", "park"),
        Alert.Direction.DOWN,
        null);
  }

  /** Two accounts with three objects, on one of which they acted within half a minute. */
  public static Group linked() {
    LinkedBy.SharedObject shared =
        new LinkedBy.SharedObject("b1", "Tea", 2, HOUR.start(), HOUR.start() + 30_000);
    Group drawn = weighted(new int[][] {{1, 1, 0}, {0, 1, 1}});
    return new Group(
        drawn.a(),
        drawn.b(),
        drawn.cross(),
        false,
        drawn.spread(),
        new LinkedBy(1, List.of(shared)));
  }

  /** A window of ratings, over all times, with {@code --link-within}. */
  public static WindowResult linkedWindow() {
    return new WindowResult("all", Window.ALL, "ratings", 4, 2, 3, 4, List.of(), List.of(), null)
        .withLinks(60_000);
  }

  /** A side of square cells, 0.02 degrees wide, with these centres and one name. */
  public static GroupSide cells(String name, LatLon... centres) {
    List<Place> places = new ArrayList<>();
    for (LatLon centre : centres) {
      places.add(new Place(places.size(), name, centre, List.of(square(centre, 0.01))));
    }
    return new GroupSide(
        centres.length, true, Stream.of(centres).map(c -> c.text(3)).toList(), places, List.of());
  }

  /** A closed ring whose longitudes are between -180 and 180, as those of H3 cells are. */
  public static List<LatLon> square(LatLon centre, double reach) {
    return Stream.of(new int[][] {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}, {-1, -1}})
        .map(
            corner ->
                Places.rounded(
                    new LatLon(
                        centre.lat() + corner[0] * reach,
                        Math.IEEEremainder(centre.lon() + corner[1] * reach, 360))))
        .toList();
  }

  /** A flow in Fiji, from a cell that lies across the antimeridian to one just east of it. */
  public static Group acrossTheAntimeridian() {
    return new Group(
        cells("Waiyevo", new LatLon(-16.8, 179.995)),
        cells("Matei", new LatLon(-16.7, -179.895)),
        List.of(new Link(0, 0, 3)),
        false);
  }

  private static GroupSide side(List<String> nodes) {
    return new GroupSide(nodes.size(), true, nodes, List.of(), List.of());
  }

  public static String print(Format format, List<? extends Result> results) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ResultWriter writer = new ResultWriter(format, out)) {
      results.forEach(result -> writer.write(ResultJson.encode(result)));
    }
    return out.toString(UTF_8);
  }
}
