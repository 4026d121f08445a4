package io.tripeel.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.GroupSide;
import io.tripeel.result.format.ResultJson;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** Puts an alert in the form that its receiver takes. */
final class WebhookBodies {
  /** Within PagerDuty's 1,024 for a summary even if each takes four bytes. */
  private static final int SUMMARY_CHARACTERS = 250;

  /** PagerDuty's limit on a {@code dedup_key}. */
  private static final int KEY_BYTES = 255;

  private static final int LABEL_CHARACTERS = 100;

  /** The members that the details name on each side. */
  private static final int MEMBERS = 10;

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final WebhookSettings settings;
  private final String topic;

  /** The topic tells apart the hot spots of jobs that share a receiver. */
  WebhookBodies(WebhookSettings settings, String topic) {
    this.settings = settings;
    this.topic = topic;
  }

  /** The body for any receiver but Alertmanager, whose body depends on what it was told before. */
  byte[] of(Alert alert) {
    return switch (settings.format()) {
      case JSON -> ResultJson.encode(alert);
      case SLACK -> bytes(slack(alert));
      case PAGERDUTY -> bytes(pagerDuty(alert));
      case ALERTMANAGER -> throw new IllegalStateException("see AlertmanagerAlerts");
    };
  }

  private JsonNode slack(Alert alert) {
    boolean drop = alert.direction() == Alert.Direction.DOWN;
    String heading =
        switch (alert.status()) {
          case OPENED -> drop ? "Drop" : "Hot spot";
          case UPDATED -> drop ? "Drop goes on" : "Hot spot goes on";
          case CLOSED -> "Resolved";
        };
    String text =
        "%s: %s\n%s, scope %s, score %s%s"
            .formatted(
                heading,
                summary(alert),
                when(alert),
                scope(alert),
                DisplayText.number(alert.score()),
                link(alert).map(link -> "\n" + link.replace("&", "&amp;")).orElse(""));
    return NODES.objectNode().put("text", text).put("mrkdwn", false).put("unfurl_links", false);
  }

  private JsonNode pagerDuty(Alert alert) {
    ObjectNode event =
        NODES
            .objectNode()
            .put("routing_key", settings.routingKey())
            .put("event_action", isClosed(alert) ? "resolve" : "trigger")
            .put("dedup_key", key(topic + "/" + alert.hotSpot()));
    if (isClosed(alert)) {
      return event;
    }
    Long asOf = alert.asOf();
    event
        .put("client", "Tripeel")
        .putObject("payload")
        .put(
            "summary", (alert.direction() == Alert.Direction.DOWN ? "Drop: " : "") + summary(alert))
        .put("source", topic)
        .put("severity", "warning")
        .put(
            "timestamp",
            Instant.ofEpochMilli(asOf == null ? alert.window().end() : asOf).toString())
        .put("group", scope(alert))
        .set("custom_details", details(alert));
    link(alert)
        .ifPresent(
            link -> event.putArray("links").addObject().put("href", link).put("text", "Dashboard"));
    return event;
  }

  /** What Alertmanager's routes and silences can match. */
  ObjectNode labels(Alert alert) {
    ObjectNode labels =
        NODES
            .objectNode()
            .put("alertname", "TripeelHotSpot")
            .put("severity", "warning")
            .put("topic", topic)
            .put("scope", scope(alert))
            .put("hot_spot", key(alert.hotSpot()))
            .put("kind", alert.kind().label())
            .put("direction", alert.direction().label());
    GroupSide side = alert.kind() == Alert.Kind.FAN_IN ? alert.group().b() : alert.group().a();
    if (alert.kind() != Alert.Kind.SCOPE && side != null && !side.nodes().isEmpty()) {
      labels.put("node", label(side.nodes().get(0)));
    }
    return labels;
  }

  /** One of Alertmanager's alerts, which starts with its window or at {@code latestStart}. */
  JsonNode alertmanager(Alert alert, JsonNode labels, Instant latestStart, Instant end) {
    ObjectNode posted = NODES.objectNode();
    posted.set("labels", labels);
    posted.set("annotations", details(alert).put("summary", summary(alert)));
    // A start must be given, or it is taken to be the end.
    long start = Math.min(alert.window().start(), latestStart.toEpochMilli());
    posted.put("startsAt", Instant.ofEpochMilli(start).toString());
    posted.put("endsAt", end.toString());
    link(alert).ifPresent(link -> posted.put("generatorURL", link));
    return posted;
  }

  private static ObjectNode details(Alert alert) {
    ObjectNode details =
        NODES
            .objectNode()
            .put("window", when(alert))
            .put("observed", DisplayText.number(alert.observed()))
            .put("expected", DisplayText.number(alert.expected()))
            .put("score", DisplayText.number(alert.score()));
    details.put("kind", alert.kind().label()).put("direction", alert.direction().label());
    details.put("a", InertText.of(alert.group().a().describe(MEMBERS)));
    Optional.ofNullable(alert.group().b())
        .ifPresent(side -> details.put("b", InertText.of(side.describe(MEMBERS))));
    return details;
  }

  private static String summary(Alert alert) {
    return DisplayText.shorten(InertText.of(alert.summary()), SUMMARY_CHARACTERS);
  }

  private static String scope(Alert alert) {
    return label(alert.scope());
  }

  private static String label(String text) {
    return DisplayText.shorten(InertText.of(text), LABEL_CHARACTERS);
  }

  private static String when(Alert alert) {
    Long asOf = alert.asOf();
    return alert.window().describe()
        + (asOf == null ? "" : " (early, as of " + Instant.ofEpochMilli(asOf) + ")");
  }

  /** The id itself, or its digest if it is too long or holds what could act as markup. */
  private static String key(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    return bytes.length <= KEY_BYTES && InertText.of(id).equals(id)
        ? id
        : UUID.nameUUIDFromBytes(bytes).toString();
  }

  private Optional<String> link(Alert alert) {
    String fragment = "#hotSpot=" + URLEncoder.encode(alert.hotSpot(), UTF_8).replace("*", "%2A");
    return Optional.ofNullable(settings.dashboard())
        .map(page -> page.toASCIIString().replaceFirst("#.*", "") + fragment);
  }

  private static boolean isClosed(Alert alert) {
    return alert.status() == Alert.Status.CLOSED;
  }

  static byte[] bytes(JsonNode json) {
    return json.toString().getBytes(UTF_8);
  }
}
