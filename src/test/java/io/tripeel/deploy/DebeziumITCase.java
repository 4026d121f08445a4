package io.tripeel.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tripeel.Programs;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.feed.reader.MessageParser;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.avro.FakeRegistry;
import io.tripeel.io.avro.WireFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What Debezium really sends for a PostgreSQL table, as JSON and as Avro with Apicurio's registry.
 * The services come from {@code mvn -f src/test/services package}.
 */
@Tag("slow")
class DebeziumITCase {
  private static final Path SERVICES = Path.of("target", "services").toAbsolutePath();
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final String TABLE =
      """
      CREATE TABLE ratings (id int PRIMARY KEY, user_id int, item_id int, rating numeric,
        price numeric(6, 2), rated_at timestamp, day date, clock time, zoned timestamptz);
      INSERT INTO ratings VALUES
        (1, 40, 7, 4.5, 12.25, '2016-03-01 08:15', '2016-03-01', '08:15', '2016-03-01 08:15+01');
      """;

  private static final String CHANGES =
      """
      INSERT INTO ratings SELECT 2, 41, item_id, rating, price, rated_at, day, clock, zoned FROM ratings;
      UPDATE ratings SET user_id = 42 WHERE id = 2;
      """;

  /** A row of the snapshot, an insert and an update, by the form in which they were sent. */
  private static final Map<String, List<byte[]>> MESSAGES = new HashMap<>();

  private static Process registry;
  private static String registryUrl;

  @BeforeAll
  static void capture(@TempDir Path folder) throws Exception {
    Programs.require(
        Files.isDirectory(SERVICES.resolve("debezium")),
        "run mvn -f src/test/services package first");
    int port = FlinkCluster.freePort();
    registryUrl = "http://127.0.0.1:" + port;
    Path log = folder.resolve("registry.log");
    try (Stream<Path> files = Files.list(SERVICES.resolve("apicurio"))) {
      Path jar =
          files.filter(file -> file.toString().endsWith("runner.jar")).findFirst().orElseThrow();
      registry =
          start(
              log,
              "-Dquarkus.http.host=127.0.0.1",
              "-Dquarkus.http.port=" + port,
              "-Dquarkus.oidc.tenant-enabled=false",
              "-jar",
              jar.toString());
    }
    try (Postgres database = new Postgres(folder);
        Connection connection = database.connect("tripeel");
        Statement statement = connection.createStatement()) {
      statement.execute(TABLE);
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> !registry.isAlive() || Files.readString(log).contains("Listening on"));
      Path sent = folder.resolve("sent");
      Process debezium =
          start(
              folder.resolve("debezium.log"),
              "-cp",
              SERVICES.resolve("debezium") + "/*",
              "src/test/services/Capture.java",
              database.address.split(":", 2)[1],
              registryUrl,
              CHANGES,
              "3",
              sent.toString());
      try {
        assertThat(debezium.waitFor(2, TimeUnit.MINUTES) && debezium.exitValue() == 0)
            .as(Files.readString(folder.resolve("debezium.log")))
            .isTrue();
      } finally {
        debezium.destroyForcibly();
      }
      for (String line : Files.readAllLines(sent)) {
        String[] parts = line.split(" ", 2);
        MESSAGES
            .computeIfAbsent(parts[0], form -> new ArrayList<>())
            .add(Base64.getDecoder().decode(parts[1]));
      }
    }
  }

  private static Process start(Path log, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                JAVA, "-XX:TieredStopAtLevel=1", "-Xmx512m", "-Dquarkus.log.file.enable=false"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  @AfterAll
  static void stop() {
    if (registry != null) {
      registry.destroyForcibly();
    }
  }

  private static WireFormat wire() {
    return new WireFormat(Map.of("schema.registry.url", registryUrl + "/apis/ccompat/v6"));
  }

  private static RecordingSink read(String form, FeedOptions.Builder builder) {
    FeedOptions options = builder.timeZone(ZoneId.of("Europe/Berlin")).build();
    RecordingSink heard = new RecordingSink(options);
    try (WireFormat wire = wire()) {
      MessageParser parser = new MessageParser(options, wire);
      MESSAGES.get(form).forEach(message -> parser.parse(form, message, Event.NO_TIME, heard));
      heard.report.addAll(parser.understanding());
    }
    return heard;
  }

  @ParameterizedTest
  @ValueSource(strings = {"json-change", "avro-change", "json-flat-op", "avro-flat-op"})
  void everyTypeIsReadAndAnUpdateIsNoEvent(String form) {
    for (FeedOptions.Builder options :
        List.of(
            FeedOptions.builder(),
            FeedOptions.builder().column(Role.TIME, "day+clock"),
            FeedOptions.builder().column(Role.TIME, "zoned"))) {
      RecordingSink heard = read(form, options);
      assertThat(heard.rejections).isEmpty();
      assertThat(heard.events)
          .extracting(Event::time)
          .containsOnly(Instant.parse("2016-03-01T07:15:00Z").toEpochMilli());
      assertThat(heard.events)
          .flatExtracting(Event::edges)
          .containsExactly(
              new Edge(EdgeKind.CROSS, "40", "7", 4.5), new Edge(EdgeKind.CROSS, "41", "7", 4.5));
      assertThat(heard.skips).containsExactly("not a new row");
      assertThat(heard.report).noneMatch(line -> line.contains("warning"));
    }
    assertThat(
            read(form, FeedOptions.builder().column(Role.RATING, "price"))
                .events
                .get(0)
                .edges()
                .get(0)
                .weight())
        .isEqualTo(12.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"json-flat", "avro-flat"})
  void flattenedRowsWithoutTheirOperationGetAWarning(String form) {
    RecordingSink heard = read(form, FeedOptions.builder());
    assertThat(heard.events).hasSize(3);
    assertThat(heard.report).anyMatch(line -> line.contains("add.fields=op"));
  }

  @Test
  void apicuriosOwnFramingIsNamed() {
    assertThat(read("apicurio-change", FeedOptions.builder()).rejections)
        .hasSize(3)
        .allMatch(rejection -> rejection.detail().contains("as-confluent=true"));
  }

  @Test
  void anUnknownSchemaIsRejectedOnlyInATopicThatTheRegistryKnows() {
    byte[] stray = FakeRegistry.framed(9999, new byte[] {2});
    try (WireFormat wire = wire()) {
      assertThatThrownBy(() -> wire.unframe("avro-change", stray))
          .hasMessageContaining("has no schema 9999");
      CompletableFuture<?> ready = wire.ready("elsewhere", stray);
      await()
          .until(() -> wire.outage().orElse("").contains("knows no schema of the topic elsewhere"));
      assertThat(ready).isNotDone();
    }
  }
}
