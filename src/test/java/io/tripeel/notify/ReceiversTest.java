package io.tripeel.notify;

import static io.tripeel.result.Alert.Status.CLOSED;
import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.notify.MockReceiver.Reply;
import io.tripeel.result.Alert;
import io.tripeel.result.Samples;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Slack and PagerDuty are mocks that keep the rules of their documentation. */
class ReceiversTest {
  private static final String KEY = "0123456789abcdef0123456789abcdef";
  private static final String LINK = "https://tripeel.example.org/#hotSpot=all%2F1";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> incidents = ConcurrentHashMap.newKeySet();
  private Instant now = Instant.parse("2026-01-05T12:00:00Z");

  private AlertForwarder forwarder(MockReceiver receiver, WebhookFormat format, String topic) {
    URI dashboard = URI.create("https://tripeel.example.org/");
    return new AlertForwarder(
        new WebhookSettings(receiver.address(), format, Map.of(), KEY, dashboard),
        topic,
        folder.resolve("aside/refused.jsonl"),
        warnings::add,
        () -> now);
  }

  private static Reply slack(JsonNode message) {
    return message.path("text").asText().isEmpty()
        ? new Reply(400, "no_text")
        : new Reply(200, "ok");
  }

  private Reply pagerDuty(JsonNode event) {
    String key = event.path("dedup_key").asText();
    String action = event.path("event_action").asText();
    JsonNode payload = event.path("payload");
    int summary = payload.path("summary").asText().getBytes(UTF_8).length;
    boolean complete =
        summary > 0
            && summary <= 1024
            && payload.hasNonNull("source")
            && payload.path("severity").asText().matches("critical|error|warning|info");
    if (!event.path("routing_key").asText().equals(KEY)
        || key.getBytes(UTF_8).length > 255
        || !(action.equals("trigger") ? complete : action.equals("resolve") && !key.isEmpty())) {
      return new Reply(400, "{\"status\":\"invalid event\"}");
    }
    if (action.equals("trigger")) {
      incidents.add(key);
    } else {
      incidents.remove(key);
    }
    return new Reply(202, "{\"status\":\"success\"}");
  }

  @Test
  void slackGetsTextWithALinkAndHearsOfTheEnd() throws IOException {
    try (MockReceiver slack = new MockReceiver(ReceiversTest::slack)) {
      AlertForwarder forwarder = forwarder(slack, WebhookFormat.SLACK, "alerts");
      forwarder.forward(SampleAlerts.of(1, OPENED));
      forwarder.forward(SampleAlerts.of(1, CLOSED));
      assertThat(slack.field("/text").get(0).lines())
          .containsExactly(
              "Hot spot: 42 trips from park to zoo; about 2 expected",
              "2025-03-03 00:00 to 01:00 UTC, scope all, score 9.5",
              LINK);
      assertThat(slack.field("/text").get(1)).startsWith("Resolved: ");
      assertThat(slack.field("/mrkdwn")).containsOnly("false");
      assertThat(warnings).isEmpty();
    }
  }

  @Test
  void pagerDutyHasOneIncidentForEachHotSpotOfEachJobUntilItCloses() throws IOException {
    try (MockReceiver pagerDuty = new MockReceiver(this::pagerDuty)) {
      AlertForwarder trips = forwarder(pagerDuty, WebhookFormat.PAGERDUTY, "trips");
      trips.forward(SampleAlerts.of(1, OPENED));
      trips.forward(SampleAlerts.of(1, UPDATED));
      forwarder(pagerDuty, WebhookFormat.PAGERDUTY, "posts").forward(SampleAlerts.of(1, OPENED));
      assertThat(incidents).containsOnly("trips/all/1", "posts/all/1");
      assertThat(pagerDuty.field("/links/0/href")).containsOnly(LINK);
      trips.forward(SampleAlerts.of(1, CLOSED));
      assertThat(incidents).containsOnly("posts/all/1");
    }
  }

  @Test
  void textOfAnyLengthFitsPagerDutysLimits() throws IOException {
    String huge = "🚕".repeat(2000);
    try (MockReceiver pagerDuty = new MockReceiver(this::pagerDuty)) {
      AlertForwarder forwarder = forwarder(pagerDuty, WebhookFormat.PAGERDUTY, "alerts");
      forwarder.forward(SampleAlerts.of(huge, 1, OPENED, huge));
      forwarder.forward(SampleAlerts.of(huge, 2, OPENED, huge));
      forwarder.forward(SampleAlerts.of(huge, 1, CLOSED, huge));
      assertThat(incidents).hasSize(1);
      assertThat(warnings).isEmpty();
    }
  }

  @Test
  void aRoutingKeyThatPagerDutyWouldRefuseIsRefusedAtTheStart() {
    URI address = URI.create("http://127.0.0.1/");
    assertThatThrownBy(
            () -> new WebhookSettings(address, WebhookFormat.PAGERDUTY, Map.of(), "hunter2", null))
        .hasMessageContaining("--webhook-routing-key")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @EnumSource(names = "JSON", mode = EnumSource.Mode.EXCLUDE)
  void usersTextIsNeitherMentionNorMarkup(WebhookFormat format) throws IOException {
    try (MockReceiver receiver = new MockReceiver(body -> new Reply(200, ""))) {
      forwarder(receiver, format, "alerts")
          .forward(SampleAlerts.of(SampleAlerts.MARKUP, 1, OPENED, SampleAlerts.MARKUP));
      assertThat(receiver.bodies.get(0).toString().replaceAll("https://tripeel[\\w./#=%+-]*", ""))
          .contains("channel", "slant")
          .doesNotContain("<", ">", "@", "*", " _", "~", "`", "](", "://", "&");
    }
  }

  @Test
  void plainNamesStayAsTheyAre() {
    assertThat(InertText.of("ann_b, #jam, Köln (Süd) 1.5"))
        .isEqualTo("ann_b, #jam, Köln (Süd) 1.5");
  }

  @Test
  void aRefusedAlertIsSetAsideWhole() throws IOException {
    try (MockReceiver receiver = new MockReceiver(body -> new Reply(400, "too odd"))) {
      AlertForwarder forwarder = forwarder(receiver, WebhookFormat.SLACK, "alerts");
      List<Alert> alerts = List.of(SampleAlerts.of(1, OPENED), SampleAlerts.of(2, OPENED));
      alerts.forEach(forwarder::forward);
      assertThat(Files.readAllLines(folder.resolve("aside/refused.jsonl")))
          .map(line -> ResultJson.decode(line.getBytes(UTF_8)))
          .isEqualTo(alerts);
      assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("400 (too odd)"));
    }
  }

  @Test
  void withNoPlaceToSetItAsideTheWarningHoldsTheAlert() throws IOException {
    Files.writeString(folder.resolve("aside"), "a file");
    try (MockReceiver receiver = new MockReceiver(body -> new Reply(400, ""))) {
      forwarder(receiver, WebhookFormat.JSON, "alerts").forward(SampleAlerts.of(1, OPENED));
      assertThat(warnings).singleElement().asString().contains("\"hotSpot\":\"all/1\"");
    }
  }

  @Test
  void alertmanagerHearsOfHotSpotsEachMinuteUntilSoonAfterTheirEnd() throws Exception {
    try (MockReceiver receiver = new MockReceiver(body -> new Reply(200, ""))) {
      AlertForwarder forwarder = forwarder(receiver, WebhookFormat.ALERTMANAGER, "alerts");
      forwarder.forward(SampleAlerts.of(1, OPENED));
      forwarder.forward(SampleAlerts.of(2, OPENED));
      forwarder.forward(SampleAlerts.of(1, CLOSED));
      receiver.bodies.clear();
      for (String step : List.of("PT59S", "PT1S", "PT30S", "PT3H", "PT2H")) {
        now = now.plus(Duration.parse(step));
        forwarder.repeat();
      }
      assertThat(receiver.bodies)
          .map(body -> body.findValuesAsText("hot_spot"))
          .containsExactly(List.of("all/1", "all/2"), List.of("all/2"));
      assertThat(receiver.field("/0/endsAt"))
          .containsExactly("2026-01-05T11:59:00Z", "2026-01-05T16:00:00Z");
    }
  }

  @Test
  void aDeadRoutingKeyStopsTheForwarderAtOnce() throws IOException {
    try (MockReceiver receiver = new MockReceiver(body -> new Reply(400, "Invalid routing key"))) {
      assertThatThrownBy(
              () ->
                  forwarder(receiver, WebhookFormat.PAGERDUTY, "alerts")
                      .forward(SampleAlerts.of(1, OPENED)))
          .hasMessageContainingAll("Invalid routing key", "--webhook-routing-key");
      assertThat(folder.resolve("aside")).doesNotExist();
    }
  }

  @Test
  void aReceiverThatCallsEveryHotSpotMalformedStopsTheForwarder() throws IOException {
    try (MockReceiver receiver =
        new MockReceiver(
            body -> new Reply(body.get("hotSpot").asText().equals("all/3") ? 200 : 400, ""))) {
      AlertForwarder forwarder = forwarder(receiver, WebhookFormat.JSON, "alerts");
      List.of(1, 1, 1, 2, 3, 4, 5).forEach(n -> forwarder.forward(SampleAlerts.of(n, OPENED)));
      assertThatThrownBy(() -> forwarder.forward(SampleAlerts.of(6, OPENED)))
          .hasMessageContaining("3 hot spots in a row");
      assertThat(folder.resolve("aside/refused.jsonl")).content().hasLineCount(6);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SLACK, /text, Drop: only 2 trips",
    "PAGERDUTY, /payload/summary, Drop: only 2 trips",
    "ALERTMANAGER, /0/labels/direction, down"
  })
  void aDropIsCalledADrop(WebhookFormat format, String field, String start) throws IOException {
    try (MockReceiver receiver = new MockReceiver(body -> new Reply(200, ""))) {
      forwarder(receiver, format, "alerts").forward(Samples.drop("all/1", OPENED, Samples.HOUR));
      assertThat(receiver.field(field)).singleElement().asString().startsWith(start);
    }
  }

  @ParameterizedTest
  @EnumSource
  void nothingMutedIsPostedButTheEndOfAHotSpotThatWas(WebhookFormat format) throws IOException {
    try (MockReceiver receiver = new MockReceiver(body -> new Reply(200, ""))) {
      AlertForwarder forwarder = forwarder(receiver, format, "alerts");
      forwarder.forward(SampleAlerts.of(1, OPENED).withMute("roadworks"));
      forwarder.forward(SampleAlerts.of(1, CLOSED));
      forwarder.forward(SampleAlerts.of(2, CLOSED).withMute("roadworks"));
      assertThat(receiver.bodies).isEmpty();

      forwarder.forward(SampleAlerts.of(3, OPENED));
      forwarder.forward(SampleAlerts.of(3, UPDATED).withMute("roadworks"));
      forwarder.forward(SampleAlerts.of(3, CLOSED).withMute("roadworks"));
      assertThat(receiver.headers)
          .map(headers -> headers.getFirst("Idempotency-Key"))
          .containsExactly(SampleAlerts.of(3, OPENED).id(), SampleAlerts.of(3, CLOSED).id());
    }
  }
}
