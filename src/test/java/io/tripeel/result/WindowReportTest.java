package io.tripeel.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.geo.LatLon;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.result.WindowResult.BusyPlace;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;

class WindowReportTest {
  private static final String[] POSTS = {
    "{'time':1740960001,'user':'ann','text':'#tea #jam'}",
    "{'time':1740960002,'user':'bob','text':'@ann #tea #jam #egg'}"
  };

  @Test
  void aWindowComesFirstAndItsSubgraphsCarryNamesAndEdges() {
    List<Result> results = Samples.window(Query.of(Pattern.CDC).withSize(2), POSTS);
    WindowResult window = (WindowResult) results.get(0);
    assertThat(List.of(window.events(), window.crossEdges())).containsExactly(2L, 5L);
    assertThat(List.of(window.nodesA(), window.nodesB())).containsExactly(2, 3);
    assertThat(window.defaults()).isNotEmpty();
    Group group = ((SubgraphResult) results.get(1)).group();
    assertThat(group.describe(2)).isEqualTo("@ann, @bob -> #jam, #tea");
    assertThat(group.a().edges()).containsExactly(new Link(0, 1, 1));
    assertThat(group.cross()).hasSize(4).allMatch(link -> link.weight() == 1);
  }

  @Test
  void aRepeatNamesTheFirstRecordWithItsMembers() {
    List<Result> results = Samples.window(Query.of().withSize(2), POSTS);
    assertThat(results.subList(1, results.size()))
        .map(result -> ((SubgraphResult) result).sameAs())
        .containsExactly(null, results.get(1).id(), results.get(1).id());
  }

  @Test
  void aWindowOfTripsHasItsBusiestPlacesAndOneOfPostsHasNone() {
    String trip =
        "{'started_at':1740960001,'start_station_id':'1','start_lat':50,'start_lng':8,'end_station_id':'%d','end_lat':5%<d,'end_lng':8}";
    List<Result> results =
        Samples.window(Query.of(), trip.formatted(2), trip.formatted(3), trip.formatted(3));
    assertThat(((WindowResult) results.get(0)).traffic())
        .containsExactly(
            new BusyPlace(new LatLon(50, 8), 3),
            new BusyPlace(new LatLon(53, 8), 2),
            new BusyPlace(new LatLon(52, 8), 1));
    assertThat(((WindowResult) Samples.window(Query.of(), POSTS).get(0)).traffic()).isEmpty();
  }

  @Test
  void aHashIsDescribedByItsStartAndANumberWhole() {
    assertThat(Samples.group("7127bf42303dcd904619621d79d1bbec", "1350000000000000001").describe(1))
        .isEqualTo("7127bf42... -> 1350000000000000001");
  }

  @Test
  void anAbsentSeedIsANoteAndNoFailure() {
    List<Result> results = Samples.window(Query.of().withSeedsA(List.of("eve")), POSTS);
    assertThat(results).hasSize(1);
    assertThat(((WindowResult) results.get(0)).notes())
        .singleElement()
        .asString()
        .startsWith("cdc, ocd-a, ocd-b: ")
        .contains("eve");
  }

  @Test
  void oneWindowAnswersPatternsOfSeveralNetworks() {
    List<Result> results =
        Samples.window(
            Query.of(Pattern.CDC, Pattern.DCS),
            "{'time':1740960001,'kind':'cross','from':'a','to':'x'}",
            "{'time':1740960001,'kind':'physical','from':'p','to':'q'}",
            "{'time':1740960001,'kind':'conceptual','from':'p','to':'q'}");
    assertThat(results.subList(1, results.size()))
        .map(result -> ((SubgraphResult) result).group().describe(2))
        .containsExactly("a -> x", "p, q");
  }

  @Test
  void aLargeGroupsDrawingIsBoundedYetConnectedWithNoNodeLeftOut() {
    int size = GroupBuilder.DRAWN_NODES;
    TripleNetwork.Builder builder = TripleNetwork.builder();
    for (int u = 0; u < size; u++) {
      for (int v = 0; v < size; v++) {
        builder.cross().add("" + u, "" + v, u + 1);
        if (v == u + 1 || (u < 50 && v < 50)) {
          builder.a().add(u, v);
        }
      }
    }
    Subgraph.Side all =
        new Subgraph.Side(IntStream.range(0, size).mapToObj(i -> "" + i).toList(), true);
    Group group = GroupBuilder.of(builder.build(), all, all);
    assertThat(group.a().nodes()).startsWith("149", "148").endsWith("0");
    assertThat(group.cross()).hasSize(GroupBuilder.DRAWN_CROSS_EDGES).doesNotHaveDuplicates();
    assertThat(group.cross()).allMatch(link -> link.weight() == size - link.from());
    assertThat(group.cross().stream().map(Link::from).distinct()).hasSize(size);
    SimpleGraph<Integer, DefaultEdge> drawn = new SimpleGraph<>(DefaultEdge.class);
    group.a().edges().forEach(link -> Graphs.addEdgeWithVertices(drawn, link.from(), link.to()));
    assertThat(drawn.edgeSet()).hasSize(GroupBuilder.DRAWN_SIDE_EDGES);
    assertThat(new ConnectivityInspector<>(drawn).connectedSets())
        .singleElement()
        .matches(set -> set.size() == size);
  }
}
