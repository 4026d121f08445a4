package io.tripeel.deploy;

import static io.tripeel.result.Alert.Status.CLOSED;
import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static io.tripeel.result.Samples.alert;
import static io.tripeel.result.Samples.group;
import static io.tripeel.result.Samples.hour;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import io.tripeel.result.Alert.Kind;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Place;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Tracks;
import io.tripeel.result.Window;
import io.tripeel.result.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableEnvironment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of {@code deploy/sql}, on Flink, Kafka, PostgreSQL and DuckDB. */
class SqlITCase {
  private static final List<String> TABLES =
      List.of("windows", "subgraphs", "alerts", "members", "hot_spots");

  @TempDir private Path folder;

  private static String file(String name) throws IOException {
    return Files.readString(Path.of("deploy/sql", name));
  }

  /** A city's results, some odd ones, and those of release 1.0. */
  private static List<String> records() throws IOException {
    List<Result> results = new ArrayList<>();
    Tracks tracks = Tracks.read(null);
    for (Result result : Samples.city()) {
      results.add(result instanceof SubgraphResult it ? tracks.follow(List.of(it)).get(0) : result);
    }
    GroupSide partlyNamed =
        new GroupSide(
            3,
            true,
            List.of("x", "y'\"", "z"),
            List.of(new Place(1, "Why é", null, List.of())),
            List.of());
    results.add(Samples.best("dcs", Window.ALL, new Group(partlyNamed, null, List.of(), false)));
    results.add(Samples.trips(hour(99), 7).withScore(2, 5.5).withMinedEdges(3));
    results.add(Samples.drop("down", OPENED, hour(1)).withMute("roadworks"));
    results.add(alert("h", Kind.PAIR, OPENED, hour(1), 10, 5, group("a", "x")));
    results.add(alert("h", Kind.PAIR, UPDATED, hour(2), 0, 9, group("a", "x")));
    results.add(alert("h", Kind.PAIR, UPDATED, hour(3), 10, 6, group("a", "x")));
    results.add(alert("h", Kind.PAIR, CLOSED, hour(3), 0, 20, group("a", "x")));
    List<String> lines = new ArrayList<>(Samples.print(Format.JSONL, results).lines().toList());
    for (String old :
        Files.readAllLines(Path.of("src/test/resources/io/tripeel/report/version-1.jsonl"))) {
      lines.add(old.replace("\"id\":\"", "\"id\":\"" + lines.size()));
    }
    return lines;
  }

  private Connection duckDb(List<String> records) throws Exception {
    Connection duck = DriverManager.getConnection("jdbc:duckdb:");
    Path results = Files.write(folder.resolve("results.jsonl"), records);
    execute(duck, "SET VARIABLE results = '" + results + "'");
    execute(duck, file("duckdb.sql"));
    return duck;
  }

  private static void execute(Connection database, String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Each row as its columns' names and values. */
  private static List<String> rows(Connection database, String query) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = database.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object value = result.getObject(i);
          value = value instanceof Timestamp time ? time.toInstant() : value;
          value = value instanceof OffsetDateTime time ? time.toInstant() : value;
          row.add(result.getMetaData().getColumnName(i) + "=" + value);
        }
        rows.add(String.join(" ", row));
      }
    }
    return rows;
  }

  @Test
  void duckDbShowsAFileAsTables() throws Exception {
    try (Connection duck = duckDb(records())) {
      assertThat(
              rows(
                  duck,
                  "SELECT status, first_window, peak_window, score FROM hot_spots WHERE hot_spot = 'h'"))
          .containsExactly(
              "status=closed first_window=2025-03-03T01:00:00Z peak_window=2025-03-03T02:00:00Z score=9.0");
      assertThat(rows(duck, "SELECT direction, muted FROM hot_spots WHERE hot_spot = 'down'"))
          .containsExactly("direction=down muted=roadworks");
      assertThat(
              rows(
                  duck,
                  "SELECT node, name FROM members WHERE record_id = 'all/all/dcs/1' ORDER BY ordinal"))
          .containsExactly("node=x name=null", "node=y'\" name=Why é", "node=z name=null");
      assertThat(rows(duck, "SELECT events, expected FROM windows WHERE mined_edges = 3"))
          .containsExactly("events=7 expected=5.5");
      assertThat(rows(duck, "SELECT id FROM subgraphs WHERE track IS NOT NULL"))
          .hasSameSizeAs(Samples.city().stream().filter(SubgraphResult.class::isInstance).toList());
    }
  }

  @Test
  @Tag("slow")
  void flinkFillsPostgresWithTheSameRowsAndEveryPanelHasSome(@TempDir Path server)
      throws Exception {
    List<String> records = records();
    records.add(
        Samples.print(
                Format.JSONL,
                List.of(Samples.subgraph("n\0l", hour(0), List.of("\0u"), List.of("v"))))
            .strip());
    try (Postgres postgres = new Postgres(server);
        Connection database = postgres.connect("tripeel");
        Connection duck = duckDb(records.stream().map(r -> r.replace("\\u0000", "")).toList());
        TestBroker broker = new TestBroker(folder)) {
      execute(database, file("postgres.sql") + file("postgres.sql") + file("grafana-role.sql"));
      Topics topics = broker.topics("tripeel", 1);
      broker.send(topics.subgraphs(), records, i -> 0);
      broker.send(topics.alerts(), records, i -> 0); // Each record comes twice.
      broker.abandonTransaction(
          "killed", topics.alerts(), records.get(0).replace("\"id\":\"", "\"id\":\"uncommitted"));
      JobClient job =
          submit(
              file("flink.sql")
                  .replace("kafka:19092", broker.cluster().toString())
                  .replace("postgres:5432", postgres.address));
      try {
        for (String table : TABLES) {
          List<String> wanted = rows(duck, "FROM " + table).stream().sorted().toList();
          await()
              .atMost(Duration.ofMinutes(1))
              .untilAsserted(
                  () ->
                      assertThat(rows(database, "SELECT * FROM " + table).stream().sorted())
                          .isNotEmpty()
                          .isEqualTo(wanted));
        }
      } finally {
        job.cancel().join();
      }
      try (Connection grafana = postgres.connect("grafana")) {
        runBoard(grafana);
        assertThatThrownBy(() -> execute(grafana, "DELETE FROM alerts"))
            .hasMessageContaining("permission denied");
      }
    }
  }

  /** Runs a script's statements in turn. SET is a command of the SQL client, not of the planner. */
  private static JobClient submit(String script) {
    TableEnvironment flink = TableEnvironment.create(EnvironmentSettings.inStreamingMode());
    flink.getConfig().set("parallelism.default", "2").set("rest.bind-address", FlinkCluster.HOST);
    String[] parts = script.replaceAll("(?m)^--.*", "").split("(?=EXECUTE STATEMENT SET)");
    for (String statement : parts[0].strip().split("(?m);$")) {
      Matcher set = Pattern.compile("SET '(.*)' = '(.*)'").matcher(statement.strip());
      if (set.matches()) {
        flink.getConfig().set(set.group(1), set.group(2));
      } else {
        flink.executeSql(statement);
      }
    }
    return flink.executeSql(parts[1]).getJobClient().orElseThrow();
  }

  /** Fills in the board's variable and macros as Grafana's documentation describes them. */
  private static void runBoard(Connection database) throws Exception {
    JsonNode board = new ObjectMapper().readTree(file("grafana-hot-spots.json"));
    String scopes =
        rows(database, board.at("/templating/list/1/query").asText()).stream()
            .map(row -> row.replace("scope_name=", "'") + "'")
            .collect(joining(","));
    assertThat(board.get("panels")).isNotEmpty();
    for (JsonNode panel : board.get("panels")) {
      String query =
          panel
              .at("/targets/0/rawSql")
              .asText()
              .replaceAll(
                  "\\$__timeFilter\\((\\w+)\\)", "$1 BETWEEN \\$__timeFrom() AND \\$__timeTo()")
              .replace("$__timeFrom()", "'2025-03-03T00:00:00Z'")
              .replace("$__timeTo()", "'2025-03-10T00:00:00Z'")
              .replace("${scope:sqlstring}", scopes);
      assertThat(rows(database, query))
          .as(panel.get("title").asText())
          .isNotEmpty()
          .doesNotContain("open=0");
    }
  }
}
