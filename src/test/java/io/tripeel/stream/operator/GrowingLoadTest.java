package io.tripeel.stream.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.alert.history.Digest;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.feed.Station;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.mine.Algorithm;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.state.ChunkWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each look's digest must be the one that building the whole network gives. */
class GrowingLoadTest {
  private final Random random = new Random(1);
  private final H3Cells cells = new H3Cells();

  private static byte[] chunk(FeedKind feed, List<Edge> edges) {
    ChunkWriter writer = new ChunkWriter(feed);
    writer.event(0);
    edges.forEach(writer::add);
    return writer.take();
  }

  private static void agreesAtEachStep(
      FeedKind feed, FeedOptions options, Supplier<List<Edge>> event) throws Exception {
    WindowWork work = new WindowWork(Jobs.settings(Jobs.HOURLY, options, 0, 0), Integer.MAX_VALUE);
    GrowingLoad load = work.grow();
    List<byte[]> chunks = new ArrayList<>();
    for (int events : new int[] {1, 5, 0, 30, 300, 3000}) {
      byte[] step =
          chunk(feed, Stream.generate(event).limit(events).flatMap(List::stream).toList());
      chunks.add(step);
      load.add(step);
      Digest built =
          work.digest(
              visitor -> {
                for (byte[] chunk : chunks) {
                  visitor.accept(chunk);
                }
              });
      assertThat(load.digest().pack()).as("after %d more events", events).isEqualTo(built.pack());
    }
  }

  private LatLon position() {
    return new LatLon(40 + 0.02 * random.nextDouble(), -74 + 0.02 * random.nextDouble());
  }

  private String cell() {
    LatLon at = position();
    return cells.at(at.lat(), at.lon(), 10);
  }

  /** Numbers and texts of several lengths, which networks put in different orders. */
  private String id() {
    return List.of("", "0", "U", "é").get(random.nextInt(4)) + random.nextInt(40);
  }

  private Edge station(String id) {
    return new Edge(EdgeKind.STATION, id, new Station(position(), "near " + id()).encode());
  }

  @Test
  void cellsGainNeighbours() throws Exception {
    agreesAtEachStep(
        FeedKind.TRIPS,
        FeedOptions.builder().excludedA(List.of(cell(), cell())).build(),
        () -> List.of(new Edge(EdgeKind.CROSS, cell(), cell())));
  }

  @Test
  void stationsMoveAndLoseNeighbours() throws Exception {
    agreesAtEachStep(
        FeedKind.TRIPS,
        FeedOptions.defaults(),
        () -> {
          Edge trip = new Edge(EdgeKind.CROSS, id(), id());
          return List.of(station(trip.from()), station(trip.to()), trip);
        });
  }

  @Test
  void accountsHaveStatedStandingAndDerivedLinksAndHubsAmongThem() throws Exception {
    agreesAtEachStep(
        FeedKind.POSTS,
        FeedOptions.builder()
            .standingA("1", "2")
            .standingB("3", "absent")
            .links(new LinkRule(10, 1, 3_600_000))
            .build(),
        () -> {
          Edge use = new Edge(EdgeKind.CROSS, id(), id());
          return List.of(
              use,
              new Edge(EdgeKind.ACTION, use.from(), use.to(), random.nextInt(1000)),
              new Edge(EdgeKind.SIDE_A, "7", id()),
              new Edge(EdgeKind.SIDE_B, id(), id()),
              new Edge(EdgeKind.NAME_B, id(), id()));
        });
  }

  @Test
  void itGivesUpOnWeightsOtherNetworksOtherFeedsAndTooManyEdges() {
    JobSettings fourEdges = Jobs.settings(Jobs.HOURLY, 4, "never-used");
    Edge plain = new Edge(EdgeKind.CROSS, "u", "v");
    for (byte[] odd :
        List.of(
            chunk(FeedKind.EDGES, List.of(new Edge(EdgeKind.CROSS, "u", "v", 2))),
            chunk(FeedKind.POSTS, List.of(plain)),
            chunk(FeedKind.EDGES, List.of(plain, plain, plain, plain)))) {
      GrowingLoad load = new GrowingLoad(fourEdges);
      load.add(chunk(FeedKind.EDGES, List.of(plain)));
      assertThat(load.digest()).isNotNull();
      load.add(odd);
      assertThat(load.digest()).isNull();
    }
    GrowingLoad dual = new GrowingLoad(Jobs.defaults(Jobs.HOURLY, Algorithm.AUTO));
    dual.add(chunk(FeedKind.EDGES, List.of(new Edge(EdgeKind.CONCEPTUAL, "u", "v"))));
    assertThat(dual.digest()).isNull();
  }
}
