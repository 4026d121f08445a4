package io.tripeel.cli;

import static io.tripeel.stream.Jobs.HOUR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.tripeel.Launched;
import io.tripeel.broker.EmbeddedBroker;
import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import io.tripeel.stream.Jobs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Brokers that are secured, missing or incomplete, and what leaves them through {@code tail}. */
class BrokerAccessITCase {
  private static final String SECRET = "correct-horse";
  private static final String MODULE =
      "org.apache.kafka.common.security.plain.PlainLoginModule required";

  @TempDir Path folder;

  private Path config(String name, String login) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        """
        kafka.security.protocol: SASL_PLAINTEXT
        kafka.sasl.mechanism: PLAIN
        kafka.sasl.jaas.config: %s %s
        """
            .formatted(MODULE, login));
  }

  @Test
  void saslPassesThroughAndThePasswordShowsNowhere() throws Exception {
    Map<String, String> sasl =
        Map.of(
            "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.clients.plain.sasl.jaas.config",
                "%s username=job password=\"%s\" user_job=\"%2$s\";".formatted(MODULE, SECRET));
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, sasl)) {
      String server = "--bootstrap-server=" + broker.address();
      Run wrong =
          Run.of("run", server, "--config", config("wrong.yaml", "username=job password=guess;"));
      assertThat(wrong.err()).contains("refused the login").doesNotContain("guess");
      Run malformed =
          Run.of(
              "run", server, "--config", config("malformed.yaml", "username=job " + SECRET + ";"));
      assertThat(malformed.err())
          .contains("kafka.sasl.jaas.config is not of the form")
          .doesNotContain(SECRET);

      String right =
          "--config=" + config("right.yaml", "username=job password=\"" + SECRET + "\";");
      Run missing = Run.of("run", server, right);
      assertThat(missing.err()).contains("has no topic 'tripeel.events'");
      assertThat(missing.exit()).isEqualTo(2);

      Path events = Files.write(folder.resolve("events.jsonl"), Jobs.edges(100, 0, HOUR, 1));
      assertThat(Run.of("produce", events, server, right).err()).contains("Published 100 messages");
      config("job.yaml", "username=job password=\"${PASSWORD}\";");
      try (Launched job =
          Launched.tripeel(
              folder,
              Map.of("PASSWORD", SECRET),
              "run",
              server,
              "--config=job.yaml",
              "--idle=1s",
              "--log=job.log")) {
        await()
            .atMost(Duration.ofMinutes(2))
            .pollInterval(Duration.ofSeconds(1))
            .until(() -> Run.of("tail", server, right, "--exit").out().contains("\"events\":100"));
        assertThat(flinkPages(Files.readString(folder.resolve("job.log"))))
            .contains("rocksdb")
            .doesNotContain(SECRET);
        assertThat(job.stop().err()).doesNotContain(SECRET);
      }
      assertThat(Files.readString(folder.resolve("job.log")))
          .contains("sasl.jaas.config")
          .doesNotContain(SECRET);
    }
  }

  /** What the job's own Flink web server shows of its settings. */
  private static String flinkPages(String log) throws Exception {
    String root = "http://" + find("Rest endpoint listening at (127\\.0\\.0\\.1:\\d+)", log);
    String job = "/jobs/" + find("\"id\":\"(\\w+)\"", get(root + "/jobs"));
    return get(root + "/jobmanager/config") + get(root + job) + get(root + job + "/config");
  }

  private static String find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().findFirst().orElseThrow().group(1);
  }

  private static String get(String url) throws Exception {
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(URI.create(url)).build(), BodyHandlers.ofString())
        .body();
  }

  @Test
  void aPortWhereNoBrokerAnswersIsNamed() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + silent.getLocalPort();
      Run run = Run.of("run", "--bootstrap-server", address);
      assertThat(run.err()).contains("cannot reach Kafka at " + address);
      assertThat(run.exit()).isEqualTo(1);
      assertThat(Run.of("kafka", "--port", silent.getLocalPort()).err())
          .contains("choose another with --port");
    }
  }

  @Test
  void tailForwardsAlertsAndGoesOnWhereItLeftOff() throws Exception {
    List<String> alerts =
        Jobs.replay(Jobs.trips(), Jobs.settings(Jobs.HOURLY)).stream()
            .filter(record -> record.contains("\"type\":\"alert\""))
            .toList();
    assertThat(alerts).hasSizeGreaterThan(1);
    List<String> received = new CopyOnWriteArrayList<>();
    HttpServer hook =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    hook.createContext(
        "/",
        exchange -> {
          received.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    hook.start();
    try (TestBroker broker = new TestBroker(folder)) {
      Topics topics = broker.topics("hooked", 1);
      for (List<String> batch : List.of(alerts.subList(0, 1), alerts.subList(1, alerts.size()))) {
        broker.send(topics.alerts(), batch, i -> 0);
        Run tail =
            Run.of(
                "tail",
                "--bootstrap-server",
                broker.cluster(),
                "--topic",
                topics.alerts(),
                "--exit",
                "--webhook",
                "http://127.0.0.1:" + hook.getAddress().getPort());
        assertThat(tail.exit()).as(tail.err()).isZero();
      }
      assertThat(received).isEqualTo(alerts);
    } finally {
      hook.stop(0);
    }
  }
}
