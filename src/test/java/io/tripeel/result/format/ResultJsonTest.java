package io.tripeel.result.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.feed.Rejection;
import io.tripeel.geo.LatLon;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Alert;
import io.tripeel.result.Finding;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Place;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResultJsonTest {
  private static final SubgraphResult SMALL =
      Samples.subgraph("all", Samples.HOUR, List.of("007"), List.of("x", "y"));

  private static String text(Result result) {
    return new String(ResultJson.encode(result), UTF_8);
  }

  @Test
  void aSubgraphHasTheFieldsOfTheContract() {
    assertThat(text(SMALL).replace('"', '\''))
        .isEqualTo(
            "{'schema':1,'type':'subgraph','id':'all/1740960000000-1740963600000/cdc/1','scope':'all',"
                + "'window':{'start':'2025-03-03T00:00:00Z','end':'2025-03-03T01:00:00Z'},"
                + "'pattern':'cdc','rank':1,'algorithm':'auto','density':1.5,'weight':3,"
                + "'upperBound':2.0,'optimal':false,'a':{'size':1,'connected':true,'nodes':['007']},"
                + "'b':{'size':2,'connected':true,'nodes':['x','y']},'cross':[[0,0,3]]}");
  }

  @Test
  void mineLeavesOutScopeAndWindowAndAllHasNoTimes() {
    assertThat(text(Samples.subgraph(null, null, List.of("a"), List.of("b"))))
        .contains("\"id\":\"cdc/1\"")
        .doesNotContain("scope", "window");
    Result all = Samples.subgraph("s", Window.ALL, List.of("a"), List.of("b"));
    assertThat(text(all)).contains("\"window\":{\"start\":null,\"end\":null}");
    assertThat(ResultJson.decode(ResultJson.encode(all))).isEqualTo(all);
  }

  @Test
  void aScoreIsAddedAsIfTheWindowHadBeenEncodedWithIt() {
    List<String> notes = List.of("n".repeat(500));
    WindowResult window =
        new WindowResult(
            "é,\"crossEdges\":1", Samples.HOUR, "trips", 9, 3, 4, 5, notes, notes, null);
    for (double score : new double[] {0, 12, 0.4856}) {
      for (int limit : new int[] {Integer.MAX_VALUE, ResultJson.encode(window).length}) {
        assertThat(ResultJson.withScore(ResultJson.encode(window), score, limit))
            .isEqualTo(ResultJson.encode(window.withScore(score), limit));
      }
    }
  }

  @Test
  void everyRecordOfARunIsReadBackAsItWasAndHasItsOwnId() {
    for (Result result : Samples.city()) {
      assertThat(ResultJson.decode(ResultJson.encode(result))).isEqualTo(result);
    }
    assertThat(Samples.city()).map(Result::id).doesNotHaveDuplicates();
  }

  @Test
  void coordinatesNearZeroKeepTheirSignAndZeros() {
    List<Place> places =
        List.of(
            new Place(0, null, new LatLon(0, -0.000012), List.of()),
            new Place(1, null, new LatLon(51.5, -180), List.of()));
    Group group =
        new Group(
            new GroupSide(2, true, List.of("a", "b"), places, List.of()), null, List.of(), false);
    assertThat(
            text(new SubgraphResult(null, null, "dcs", 1, "auto", 1, 1, 1, true, Map.of(), group)))
        .contains("[-0.000012,0.000000]", "[-180.000000,51.500000]");
  }

  @Test
  void aLargeResultLosesItsOutlinesBeforeItsNodes() {
    Alert alert =
        (Alert) Samples.city().stream().filter(Alert.class::isInstance).findFirst().orElseThrow();
    int size = ResultJson.encode(alert).length;
    assertThat(ResultJson.encode(alert, size)).hasSize(size);
    Group cut = ((Alert) ResultJson.decode(ResultJson.encode(alert, size - 1))).group();
    assertThat(cut.truncated()).isTrue();
    assertThat(cut.a().nodes()).isEqualTo(alert.group().a().nodes());
    assertThat(cut.a().places()).isNotEmpty().allMatch(place -> place.outline().isEmpty());
    assertThat(cut.cross()).isEqualTo(alert.group().cross());
  }

  @Test
  void aTruncatedResultFitsAndKeepsItsTrueSize() {
    List<String> many = IntStream.range(0, 20_000).mapToObj(i -> "né\"" + i).toList();
    for (int limit : new int[] {400, 4_096, 100_000}) {
      byte[] bytes =
          ResultJson.encode(Samples.subgraph("s", Samples.HOUR, many, List.of("b")), limit);
      Group cut = ((Finding) ResultJson.decode(bytes)).group();
      assertThat(bytes.length).isBetween(limit * 3 / 4, limit);
      assertThat(cut.truncated()).isTrue();
      assertThat(cut.a().size()).isEqualTo(20_000);
      assertThat(cut.a().nodes()).isEqualTo(many.subList(0, cut.a().nodes().size()));
    }
  }

  @Test
  void aRejectedRecordIsCutBetweenCharacters() throws IOException {
    byte[] bytes =
        RejectionJson.encode(
            new Rejection("bad", "why", "f.csv", 7, "😀\0".repeat(9_000)), false, 1_000);
    JsonNode json = new ObjectMapper().readTree(bytes);
    assertThat(bytes.length).isLessThanOrEqualTo(1_000);
    assertThat(json.get("truncated").asBoolean()).isTrue();
    assertThat(json.get("text").asText()).matches("[😀\0]+\\.\\.\\.");
  }

  @Test
  void unknownFieldsArePassedOverAndOtherFaultsAreNamed() {
    String good = text(SMALL);
    assertThat(ResultJson.decode(good.replace("\"rank\"", "\"new\":[1],\"rank\"").getBytes(UTF_8)))
        .isEqualTo(SMALL);
    Map.of(
            good.replace("\"schema\":1", "\"schema\":2"),
            "schema 2",
            good.replace("\"density\":1.5,", ""),
            "\"density\"",
            good.replace("[[0,0,3]]", "[[0,2,3]]"),
            "does not list",
            good.replace("2025-03-03T00", "soon"),
            "not a time",
            good.substring(0, 50),
            "not a JSON record",
            "",
            "\"type\"")
        .forEach(
            (bad, cause) ->
                assertThatThrownBy(() -> ResultJson.decode(bad.getBytes(UTF_8)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cause));
  }

  @Test
  void aDamagedRecordIsRefusedOrPrintsInEveryFormat() {
    Random random = new Random(1);
    List<Result> results = Samples.city();
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      byte[] bytes = ResultJson.encode(results.get(results.size() - 1 - random.nextInt(30)));
      bytes[random.nextInt(bytes.length)] = (byte) "09-e[]\",x".charAt(random.nextInt(9));
      try {
        Result result = ResultJson.decode(bytes);
        for (Format format : Format.values()) {
          assertThat(Samples.print(format, List.of(result))).endsWith("\n");
        }
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 390);
  }
}
