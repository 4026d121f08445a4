package io.tripeel.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.result.WindowResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Windows that do not fit their heap, against the same windows with all the heap they want. */
class PeelingTest {
  private static final long SMALL_HEAP = 1_900_000;

  /** A connected block of 24 by 24 among 20,000 random edges. */
  private static List<Edge> planted(Random random, EdgeKind dense, EdgeKind links) {
    List<Edge> edges = new ArrayList<>();
    boolean weighted = random.nextBoolean();
    for (int i = 0; i < 20_000; i++) {
      String from = "a" + random.nextInt(1500);
      double weight = weighted ? random.nextDouble(0.1, 1.5) : 1;
      edges.add(new Edge(dense, from, "b" + random.nextInt(2500), weight));
      if (i % 10 == 0) {
        edges.add(new Edge(links, from, "a" + random.nextInt(1500)));
      }
    }
    for (int i = 0; i < 24; i++) {
      edges.add(new Edge(links, "p" + i, "p" + i / 2));
      edges.add(new Edge(links == EdgeKind.SIDE_A ? EdgeKind.SIDE_B : links, "q" + i, "q" + i / 2));
      for (int j = 0; j < 24; j++) {
        edges.add(new Edge(dense, "p" + i, "q" + j));
      }
    }
    if (links == EdgeKind.PHYSICAL) {
      edges.add(new Edge(links, "p0", "q0"));
    }
    return edges;
  }

  private static List<Result> mined(List<Edge> edges, long heap, FeedKind feed, Query query) {
    WindowAssembler window = new WindowAssembler(FeedOptions.defaults()).heap(heap).addAll(edges);
    return WindowReport.of("all", Window.ALL, window.finish(feed, query), 0);
  }

  @ParameterizedTest
  @CsvSource({
    "1,CDC,EDGES",
    "2,CDC,POSTS",
    "4096,OCD_B,EDGES",
    "3,DCS,EDGES",
    "4097,DENSEST,EDGES"
  })
  void thePlantedGroupSurvivesUnderABoundForTheWholeWindowInAnyOrder(
      long seed, Pattern pattern, FeedKind feed) {
    Random random = new Random(seed);
    List<Edge> edges =
        pattern.triple()
            ? planted(random, EdgeKind.CROSS, EdgeKind.SIDE_A)
            : planted(random, EdgeKind.CONCEPTUAL, EdgeKind.PHYSICAL);
    Query query = Query.of(pattern).withEffort(Query.LOW_EFFORT);
    List<Result> whole = mined(edges, 1L << 30, feed, query);
    List<Result> peeled = mined(edges, SMALL_HEAP, feed, query);
    WindowResult all = (WindowResult) whole.get(0);
    WindowResult rest = (WindowResult) peeled.get(0);
    SubgraphResult best = (SubgraphResult) whole.get(1);
    SubgraphResult found = (SubgraphResult) peeled.get(1);

    assertThat(all.minedEdges()).isNull();
    assertThat(rest.minedEdges()).isBetween(576L, all.crossEdges() / 2);
    assertThat(List.of(rest.nodesA(), rest.nodesB(), rest.crossEdges()))
        .isEqualTo(List.of(all.nodesA(), all.nodesB(), all.crossEdges()));
    assertThat(found.group()).isEqualTo(best.group());
    assertThat(found.density()).isEqualTo(best.density());
    assertThat(found.upperBound()).isBetween(best.density(), 1.2 * best.density());
    Collections.shuffle(edges, random);
    assertThat(mined(edges, SMALL_HEAP, feed, query)).isEqualTo(peeled);
  }

  @Test
  void theBoundCoversAStarThatPeelingLoses() {
    List<Edge> edges = planted(new Random(1), EdgeKind.CROSS, EdgeKind.SIDE_A);
    for (int leaf = 0; leaf < 900; leaf++) {
      edges.add(new Edge(EdgeKind.CROSS, "hub", "leaf" + leaf));
    }
    SubgraphResult found =
        (SubgraphResult) mined(edges, 2_400_000, FeedKind.EDGES, Query.of(Pattern.DENSE)).get(1);

    assertThat(found.density()).isEqualTo(24);
    assertThat(found.optimal()).isFalse();
    assertThat(found.upperBound()).isBetween(30.0, 31.0);
  }

  @Test
  void aSeedIsNeverPeeled() {
    List<Edge> edges = planted(new Random(1), EdgeKind.CROSS, EdgeKind.SIDE_A);
    edges.add(new Edge(EdgeKind.CROSS, "p0", "shy"));
    Query query = Query.of(Pattern.DENSE).withSeedsB(List.of("shy"));
    SubgraphResult found = (SubgraphResult) mined(edges, SMALL_HEAP, FeedKind.EDGES, query).get(1);

    assertThat(found.group().b().nodes()).contains("shy", "q0");
  }

  @Test
  void aGroupThatOnlyFarStandingEdgesConnectIsWithinTheBound() {
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < 60_000; i++) {
      edges.add(new Edge(EdgeKind.ADD_A, "u", "friend" + i));
    }
    edges.add(new Edge(EdgeKind.ADD_A, "friend9999", "x"));
    edges.add(new Edge(EdgeKind.ADD_A, "x", "v"));
    edges.add(new Edge(EdgeKind.CROSS, "u", "b", 10));
    edges.add(new Edge(EdgeKind.CROSS, "v", "b", 10.5));
    edges.add(new Edge(EdgeKind.CROSS, "friend9999", "c", 0.5));
    List<Result> records = mined(edges, 1L << 30, FeedKind.EDGES, Query.of(Pattern.CDC));

    assertThat(((WindowResult) records.get(0)).nodesA()).isLessThan(10);
    assertThat(((WindowResult) records.get(0)).defaults()).anyMatch(n -> n.contains("standing"));
    assertThat((SubgraphResult) records.get(1))
        .returns(false, SubgraphResult::optimal)
        .matches(found -> found.upperBound() >= 20.5 / Math.sqrt(2));
  }
}
