package io.tripeel.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.feed.Station;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Query;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DerivedEdgesTest {
  private static final long PLENTY = 1_000_000;

  @TempDir Path folder;

  private final Random random = new Random(3);
  private final List<Edge> edges = new ArrayList<>();

  private void trips(int count, double degrees, Function<LatLon, String> node) {
    edges.clear();
    for (int i = 0; i < count; i++) {
      String from = node.apply(somewhere(degrees));
      edges.add(new Edge(EdgeKind.CROSS, from, node.apply(somewhere(degrees))));
    }
  }

  private LatLon somewhere(double degrees) {
    return new LatLon(48 + degrees * random.nextDouble(), 11 + degrees * random.nextDouble());
  }

  private String station(LatLon at) {
    String id = "s" + edges.size();
    edges.add(new Edge(EdgeKind.STATION, id, new Station(at, "").encode()));
    return id;
  }

  private void assertCountedAsBuilt(FeedOptions.Builder builder, FeedKind feed) throws Exception {
    FeedOptions options = builder.build();
    WindowAssembler window = new WindowAssembler(options).addAll(edges);
    TripleNetwork network = window.finish(feed, Query.of()).triple();
    WindowRules rules = window.rules(feed, Query.of());
    long cross = network.cross().edgeCount();
    long built = network.a().edgeCount() + network.b().edgeCount();

    assertThat(built).isGreaterThan(1);
    assertThat(rules.countEdges(PLENTY)).isEqualTo(cross + built);
    assertThat(rules.countEdges(cross + built)).isEqualTo(cross + built);
    assertThat(rules.countEdges(cross)).as("counting stops early").isBetween(cross + 1, cross + 2);
  }

  @Test
  void everyKindOfNeighbourIsCountedAsItIsBuilt() throws Exception {
    H3Cells cells = new H3Cells();
    trips(200, 0.02, at -> cells.at(at.lat(), at.lon(), 10));
    assertCountedAsBuilt(FeedOptions.builder(), FeedKind.TRIPS);
    trips(200, 0.02, at -> at.text(5));
    assertCountedAsBuilt(FeedOptions.builder().precision(5).radius(300.0), FeedKind.TRIPS);
    trips(200, 0.1, this::station);
    assertCountedAsBuilt(FeedOptions.builder(), FeedKind.TRIPS);
    assertCountedAsBuilt(FeedOptions.builder().radius(900.0), FeedKind.TRIPS);
  }

  @Test
  void linksAndTheEdgesOfFilesAreCountedToo() throws Exception {
    ring(20);
    FeedOptions.Builder options = FeedOptions.builder().standingA("p", "q").standingB("x", "y");
    assertCountedAsBuilt(options, FeedKind.RATINGS);
    assertCountedAsBuilt(options.links(new LinkRule(1, 2, 0)), FeedKind.RATINGS);
  }

  private void ring(int accounts) {
    for (int i = 0; i < 2 * accounts; i++) {
      edges.add(new Edge(EdgeKind.CROSS, "u" + i / 2, "o" + i % 2));
      edges.add(new Edge(EdgeKind.ACTION, "u" + i / 2, "o" + i % 2, 0));
    }
  }

  private String save(FeedOptions options, FeedKind feed) throws Exception {
    return new WindowAssembler(options).heap(100 << 20).addAll(edges).save(feed, folder);
  }

  @Test
  void savedFilesHoldPositionsInPlaceOfTooManyNeighbours() throws Exception {
    trips(1500, 0.001, this::station);

    assertThat(save(FeedOptions.defaults(), FeedKind.TRIPS)).contains("neighbours", "places.tsv");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("cross.tsv", "places.tsv");
    assertThat(Files.readAllLines(folder.resolve("cross.tsv"))).hasSize(1500);
    assertThat(Files.readAllLines(folder.resolve("places.tsv")))
        .hasSize(3001)
        .element(1)
        .asString()
        .matches("s0\t48\\.\\d{7}\t11\\.\\d{7}");
  }

  @Test
  void savedFilesHoldLinksUnlessThereAreTooManyActions() throws Exception {
    FeedOptions options = FeedOptions.builder().links(new LinkRule(1, 2, 0)).build();
    ring(3);
    assertThat(save(options, FeedKind.RATINGS)).isNull();
    assertThat(Files.readAllLines(folder.resolve("a.tsv")))
        .containsExactlyInAnyOrder("u0\tu1", "u0\tu2", "u1\tu2");

    ring(100_000);
    assertThat(save(options, FeedKind.RATINGS)).contains("--link-within");
  }
}
