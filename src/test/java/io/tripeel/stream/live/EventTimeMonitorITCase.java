package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.live.LiveRig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Programs;
import io.tripeel.broker.TestBroker;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.monitor.JobMonitor;
import io.tripeel.stream.source.topic.StartPosition;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the operator sees of a live job: its lines, its health check, and a real Prometheus. */
@Tag("slow")
class EventTimeMonitorITCase {
  private static final Path RULES = Path.of("deploy/monitoring/alerts.yml").toAbsolutePath();
  private static final long DAY = 24 * HOUR;

  @TempDir Path folder;
  private final HttpClient http = HttpClient.newHttpClient();
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private TestBroker broker;
  private JobMonitor monitor;
  private String url;

  @BeforeEach
  void start() {
    broker = new TestBroker(folder);
    monitor = new JobMonitor(Duration.ofSeconds(1), List.of(folder), lines::add);
    url = monitor.serve(new InetSocketAddress("127.0.0.1", 0));
  }

  @AfterEach
  void stop() {
    monitor.close();
    broker.close();
  }

  private HttpResponse<String> get(String address) throws IOException, InterruptedException {
    return http.send(
        HttpRequest.newBuilder(URI.create(address)).build(), HttpResponse.BodyHandlers.ofString());
  }

  /** Does what {@code run} does, until the condition holds. */
  private void watch(LocalJob job, Callable<Boolean> condition) {
    await()
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(
            () -> {
              monitor.update(job.status());
              return condition.call();
            });
  }

  private String awaitLine(LocalJob job, String regex) {
    Pattern line = Pattern.compile("^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ " + regex);
    watch(job, () -> lines.stream().anyMatch(line.asPredicate()));
    return lines.stream().filter(line.asPredicate()).findFirst().orElseThrow();
  }

  @Test
  void aClockSavedInTheFutureIsReportedAndTheWayOutWorks() throws Exception {
    assertThat(get(url + "/health").statusCode()).isEqualTo(503);
    LiveRig rig = new LiveRig(broker, folder, "ahead", 1);
    long now = System.currentTimeMillis() / HOUR * HOUR - Jobs.START;
    rig.send(Jobs.edges(50, now + 9 * HOUR, now + 10 * HOUR, 1));
    List<String> right = Jobs.edges(100, now - 3 * DAY, now - 3 * DAY + HOUR, 1);
    long mended;
    try (LocalJob job = rig.job().start(monitor.attach(rig.flink))) {
      assertThat(awaitLine(job, "WARNING clock_offset")).contains("ahead of", "--time-zone");
      awaitLine(
          job, "STATUS .* 50 read, lag 0; last closed window ended .* from now\\); lateness 1m");
      assertThat(get(url + "/health").body()).startsWith("ok\nclock_offset: ");
      mended = System.currentTimeMillis();
      rig.send(right);
      assertThat(awaitLine(job, "WARNING records_late")).contains("records were late");
      assertThat(awaitLine(job, "WARNING closed_ahead")).contains("--state-dir", "--start-from");
      awaitLine(job, "STATUS .* 100.0% late, 0.0% rejected");
      awaitLine(job, "RESOLVED clock_offset");
      assertThat(get(url + "/health").statusCode()).isEqualTo(503);
      assertThat(lines).anyMatch(line -> line.contains(" NOTE "));
    }
    LiveRig fresh = new LiveRig(broker, folder.resolve("fresh"), "ahead", 1, "mended");
    fresh.startFrom = new StartPosition(mended);
    try (LocalJob job = fresh.start()) {
      fresh.expect(job, Jobs.replay(right, fresh.settings));
      assertThat(job.finish().count(Outcome.LATE)).isZero();
    }
  }

  /** The connector's own lag is 0 here, since it ends at the open transaction. */
  @Test
  void aStallShowsInTheLagAndTheHealthCheck() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "stuck", 2);
    rig.send(Jobs.edges(100, 0, HOUR / 2, 1));
    broker.abandonTransaction("upstream", "stuck", "never committed");
    rig.send(Jobs.edges(200, HOUR / 2, 2 * HOUR, 1));
    try (LocalJob job = rig.job().start(monitor.attach(rig.flink));
        Admin admin = broker.admin()) {
      awaitLine(job, "STATUS .* 200 read, lag 101;");
      assertThat(awaitLine(job, "WARNING stalled")).contains("101 records that wait in stuck-");
      assertThat(get(url + "/health").statusCode()).isEqualTo(503);
      admin.fenceProducers(Set.of("upstream")).all().get();
      awaitLine(job, "STATUS .* 300 read, lag 0; last closed window");
      watch(job, () -> get(url + "/health").statusCode() == 200);
    }
  }

  @Test
  void anOutageShowsInTheLinesTheHealthCheckAndPrometheus() throws Exception {
    Path program = Programs.find("prometheus");
    LiveRig rig = new LiveRig(broker, folder, "outage", 1);
    rig.send(Jobs.edges(100, 0, 2 * HOUR, 1));
    int port = freePort();
    String api = "http://127.0.0.1:" + port + "/api/v1/query?query=";
    String firing = api + URLEncoder.encode("ALERTS{alertstate=\"firing\"}", UTF_8);
    Process prometheus = startPrometheus(program, port);
    try (LocalJob job = rig.job().start(monitor.attach(rig.flink))) {
      awaitLine(job, "STATUS .* 100 read, lag 0; last closed window ended .* ago\\)");
      assertThat(get(url + "/health").body()).isEqualTo("ok\n");
      for (String metric : metricsIn(RULES, RULES.resolveSibling("grafana-dashboard.json"))) {
        watch(job, () -> get(api + metric).body().contains("\"job\":\"tripeel\""));
      }
      assertThat(get(firing).body()).contains("\"result\":[]");

      broker.close();
      try {
        assertThat(awaitLine(job, "WARNING broker_down")).contains("Kafka broker", "Check");
        assertThat(get(url + "/health").statusCode()).isEqualTo(503);
        watch(job, () -> get(firing).body().contains("\"critical\",\"trouble\":\"broker_down\""));
      } finally {
        broker.start();
      }
      awaitLine(job, "RESOLVED broker_down");
      watch(job, () -> get(url + "/health").statusCode() == 200);
      watch(job, () -> !get(firing).body().contains("broker_down"));
    } finally {
      prometheus.destroyForcibly().waitFor();
    }
  }

  private static List<String> metricsIn(Path rules, Path dashboard) throws IOException {
    return Pattern.compile("flink_[a-z]\\w+")
        .matcher(Files.readString(rules) + Files.readString(dashboard))
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  private Process startPrometheus(Path program, int port) throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("prometheus.yml"),
            """
            global: {scrape_interval: 2s, evaluation_interval: 1s}
            rule_files: ['%s']
            scrape_configs: [{job_name: tripeel, static_configs: [{targets: ['%s']}]}]
            """
                .formatted(RULES, URI.create(url).getAuthority()));
    return new ProcessBuilder(
            program.toString(),
            "--config.file=" + config,
            "--storage.tsdb.path=" + folder.resolve("tsdb"),
            "--web.listen-address=127.0.0.1:" + port)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("prometheus.log").toFile())
        .start();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
