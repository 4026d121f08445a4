package io.tripeel.result.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.tripeel.feed.Rejection;
import io.tripeel.geo.LatLon;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.SubgraphResults;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.result.WindowResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SchemaTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, Schema> SCHEMAS = new HashMap<>();

  private static JsonNode published(String type) throws IOException {
    return JSON.readTree(Path.of("kafka", "schemas", type + ".schema.json").toFile());
  }

  /** The published schemas allow new fields; these copies do not, so that none goes undescribed. */
  @BeforeAll
  static void load() throws IOException {
    SchemaRegistry registry = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    for (String type : List.of("window", "subgraph", "alert", "rejected")) {
      JsonNode schema = published(type);
      close(schema);
      SCHEMAS.put(type, registry.getSchema(schema));
    }
  }

  private static void close(JsonNode schema) {
    schema.forEach(SchemaTest::close);
    if (schema.has("properties")) {
      ((ObjectNode) schema).put("additionalProperties", false);
    }
  }

  private static List<?> faults(byte[] record) throws IOException {
    JsonNode json = JSON.readTree(record);
    return SCHEMAS.get(json.path("type").asText()).validate(json);
  }

  private static void assertValid(List<Result> results) throws IOException {
    assertThat(results).isNotEmpty();
    for (Result result : results) {
      assertThat(faults(ResultJson.encode(result))).as(result.id()).isEmpty();
      assertThat(faults(ResultJson.encode(result, 700))).as(result.id()).isEmpty();
    }
  }

  @Test
  void aCitysWindowsSubgraphsAndAlertsAreValid() throws IOException {
    assertThat(Samples.city()).map(Result::type).contains("window", "subgraph", "alert");
    assertValid(Samples.city());
  }

  @Test
  void otherFeedsAndNetworksAreValid() throws IOException {
    assertValid(
        Samples.window(
            Query.of().withMinSize(1), "{'time':1740960001,'user':'u','text':'#x #y @v'}"));
    assertValid(
        Samples.window(
            Query.of().withSeedsA(List.of("absent")),
            "{'time':1740960001,'user':'u','item':'i','rating':5}"));
    assertValid(
        Samples.window(
            Query.of(),
            "{'time':1740960001,'kind':'physical','from':'a','to':'b'}",
            "{'time':1740960001,'kind':'conceptual','from':'a','to':'b'}"));
    assertValid(List.of(WindowReport.setAside("all", Window.ALL, 7, "too large", "folder")));
    SingleNetwork.Builder builder = SingleNetwork.builder();
    builder.edges().add("a", "b");
    SingleNetwork graph = builder.build();
    assertValid(SubgraphResults.of(graph, Miner.mine(graph, Query.of())));
  }

  @Test
  void everyKindOfEarlyAlertAndAWindowsContextAreValidAndReadBack() throws IOException {
    List<Result> results = new ArrayList<>();
    results.add(
        Samples.trips(Samples.HOUR, 9)
            .withScore(0.25, 8.5)
            .withMinedEdges(40)
            .withContext(
                ZoneId.of("Pacific/Fiji"),
                List.of(new WindowResult.BusyPlace(new LatLon(-16.8, 179.9), 7))));
    for (Alert.Kind kind : Alert.Kind.values()) {
      results.add(
          Samples.alert(
              "h",
              kind,
              Alert.Status.OPENED,
              Samples.HOUR,
              5 * kind.ordinal(),
              4,
              Samples.group("a", "b")));
    }
    results.add(Samples.linkedWindow());
    results.add(Samples.best("ocd-a", Window.ALL, Samples.linked()));
    results.add(Samples.drop("d", Alert.Status.OPENED, Samples.HOUR).withMute("roadworks"));
    assertValid(results);
    assertThat(results).map(Result::id).doesNotHaveDuplicates();
    assertThat(results)
        .allMatch(result -> ResultJson.decode(ResultJson.encode(result)).equals(result));
  }

  @Test
  void rejectedRecordsAreValid() throws IOException {
    assertThat(
            faults(
                RejectionJson.encode(
                    new Rejection("late", "", "events-0", 0, "{}"), true, Integer.MAX_VALUE)))
        .isEmpty();
    assertThat(
            faults(
                RejectionJson.encode(
                    new Rejection("too large", "d", "f", 3, "x".repeat(99_999)),
                    false,
                    Integer.MAX_VALUE)))
        .isEmpty();
  }

  @Test
  void aWrongRecordIsNotValid() throws IOException {
    String good =
        new String(
            ResultJson.encode(Samples.subgraph("s", Samples.HOUR, List.of("a"), List.of("b"))),
            UTF_8);
    assertThat(faults(good.getBytes(UTF_8))).isEmpty();
    for (String bad :
        List.of(
            good.replace("[\"a\"]", "[1]"),
            good.replace("\"rank\":1,", ""),
            good.replace("\"size\"", "\"new\":1,\"size\""))) {
      assertThat(faults(bad.getBytes(UTF_8))).as(bad).isNotEmpty();
    }
  }

  @Test
  void schemasStandAloneYetAgreeOnWhatTheyShare() throws IOException {
    JsonNode shared = published("subgraph").get("$defs");
    assertThat(published("alert").get("$defs")).isEqualTo(shared);
    assertThat(published("window").at("/$defs/window")).isEqualTo(shared.get("window"));
  }

  @Test
  void version1RecordsStayValidAndLoseNothingWhenRead() throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of("src/test/resources/io/tripeel/report/version-1.jsonl"));
    assertThat(lines).hasSizeGreaterThan(5);
    for (String line : lines) {
      byte[] record = line.getBytes(UTF_8);
      assertThat(faults(record)).as(line).isEmpty();
      if (!line.contains("\"type\":\"rejected\"")) {
        JsonNode again = JSON.readTree(ResultJson.encode(ResultJson.decode(record)));
        assertThat(again.properties()).containsAll(JSON.readTree(record).properties());
        assertThat(again.path("kind").asText()).isEqualTo(again.has("hotSpot") ? "group" : "");
      }
    }
  }
}
