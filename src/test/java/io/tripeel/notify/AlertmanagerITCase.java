package io.tripeel.notify;

import static io.tripeel.result.Alert.Status.CLOSED;
import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.Programs;
import io.tripeel.notify.MockReceiver.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's Alertmanager, on loopback and without clustering, passing what it gets to a mock. */
class AlertmanagerITCase {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final URI DASHBOARD = URI.create("https://tripeel.example.org/");
  private static final String CONFIG =
      """
      route: {receiver: pager, group_by: [hot_spot], group_wait: 0s, group_interval: 200ms}
      receivers:
        - name: pager
          webhook_configs: [{url: "%s", send_resolved: true}]
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private Duration skipped = Duration.ZERO;
  private Process alertmanager;
  private URI alerts;

  @Test
  void aHotSpotFiresOnceOutlivesARestartAndResolvesWhenItCloses() throws Exception {
    Path program = Programs.find("prometheus-alertmanager", "alertmanager");
    try (MockReceiver pager = new MockReceiver(body -> new Reply(200, ""))) {
      Files.writeString(folder.resolve("config.yml"), CONFIG.formatted(pager.address()));
      start(program);
      AlertForwarder forwarder = forwarder();
      forwarder.forward(SampleAlerts.of(1, OPENED));
      forwarder.forward(SampleAlerts.of("all", 1, UPDATED, "<!channel>"));
      assertThat(active()).hasSize(1);
      JsonNode firing = active().get(0);
      assertThat(firing.at("/annotations/summary").asText()).contains("from ‹!channel› to zoo");
      assertThat(firing.at("/generatorURL").asText()).isEqualTo(DASHBOARD + "#hotSpot=all%2F1");
      await().atMost(PATIENCE).until(() -> pager.field("/status").contains("firing"));

      stop();
      pager.bodies.clear();
      start(program);
      assertThat(active()).isEmpty();
      skipped = Duration.ofMinutes(1);
      forwarder.repeat();
      // The forwarder's clock stays ahead of Alertmanager's.
      skipped = Duration.ofSeconds(5);
      await().atMost(PATIENCE).until(() -> pager.field("/status").contains("firing"));

      forwarder.forward(SampleAlerts.of(1, CLOSED));
      await().atMost(PATIENCE).until(() -> pager.field("/status").contains("resolved"));
      assertThat(active()).isEmpty();
      assertThat(pager.field("/alerts/0/labels/hot_spot")).containsOnly("all/1");
      assertThat(warnings).noneMatch(warning -> warning.contains("answered"));
    }
  }

  @Test
  void noAlertIsLeftBehindWhenTheLeaderChangesOrTheForwarderIsReplaced() throws Exception {
    Files.writeString(
        folder.resolve("config.yml"), "{route: {receiver: none}, receivers: [{name: none}]}");
    start(Programs.find("prometheus-alertmanager", "alertmanager"));
    AlertForwarder first = forwarder();
    for (String leader : List.of("park", "pier", "park", "dock")) {
      first.forward(SampleAlerts.of("all", 1, UPDATED, leader));
      assertThat(active().findValuesAsText("node")).containsExactly(leader);
    }
    assertThat(active().at("/0/labels").toString())
        .contains("\"kind\":\"pair\"", "\"direction\":\"up\"");

    AlertForwarder second = forwarder();
    second.recall(SampleAlerts.of("all", 1, UPDATED, "dock"));
    skipped = Duration.ofMinutes(1).plusSeconds(1);
    second.forward(SampleAlerts.of("all", 1, CLOSED, "pier").withMute("roadworks"));
    // Its clock is further ahead than an end is backdated, so only a repeat ends the alert.
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofSeconds(2))
        .until(
            () -> {
              skipped = skipped.plusMinutes(1);
              second.repeat();
              return active().isEmpty();
            });
  }

  private AlertForwarder forwarder() {
    return new AlertForwarder(
        new WebhookSettings(alerts, WebhookFormat.of(alerts), Map.of(), null, DASHBOARD),
        "tripeel.alerts",
        folder.resolve("refused.jsonl"),
        warnings::add,
        () -> Instant.now().plus(skipped));
  }

  private void start(Path program) throws IOException {
    if (alerts == null) {
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
        alerts = URI.create("http://127.0.0.1:" + free.getLocalPort() + "/api/v2/alerts");
      }
    }
    alertmanager =
        new ProcessBuilder(
                program.toString(),
                "--config.file=" + folder.resolve("config.yml"),
                "--storage.path=" + Files.createTempDirectory(folder, "storage"),
                "--web.listen-address=" + alerts.getAuthority(),
                "--cluster.listen-address=")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    await().atMost(PATIENCE).ignoreExceptions().until(() -> active().isArray());
  }

  private JsonNode active() throws IOException {
    try (InputStream in = alerts.toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }

  @AfterEach
  void stop() {
    if (alertmanager != null) {
      alertmanager.destroyForcibly().onExit().join();
    }
  }
}
