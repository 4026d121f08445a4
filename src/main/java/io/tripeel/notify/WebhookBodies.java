package io.tripeel.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.format.ResultJson;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** Puts an alert in the form that its receiver takes. */
final class WebhookBodies {
  /** Within PagerDuty's 1,024 for a summary even if each takes four bytes. */
  private static final int SUMMARY_CHARACTERS = 250;

  /** PagerDuty's limit on a {@code dedup_key}. */
  private static final int KEY_BYTES = 255;

  private static final int SCOPE_CHARACTERS = 100;

  /** The members that the details name on each side. */
  private static final int MEMBERS = 10;

  /** Each window brings word of an open hot spot; this many may fail to before it is given up. */
  private static final int LEASE_WINDOWS = 3;

  /** Covers lateness and a restart of the job, where windows are short. */
  private static final Duration LEASE_MARGIN = Duration.ofHours(1);

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final WebhookSettings settings;
  private final String topic;

  /** The topic tells apart the hot spots of jobs that share a receiver. */
  WebhookBodies(WebhookSettings settings, String topic) {
    this.settings = settings;
    this.topic = topic;
  }

  byte[] of(Alert alert, Instant now) {
    return switch (settings.format()) {
      case JSON -> ResultJson.encode(alert);
      case SLACK -> bytes(slack(alert));
      case PAGERDUTY -> bytes(pagerDuty(alert));
      case ALERTMANAGER -> bytes(NODES.arrayNode().add(alertmanager(alert, now)));
    };
  }

  /** When Alertmanager is to resolve the hot spot if it hears no more of it. */
  static Instant firesUntil(Alert alert, Instant now) {
    long window = alert.window().end() - alert.window().start();
    return isClosed(alert) ? now : now.plus(LEASE_MARGIN).plusMillis(LEASE_WINDOWS * window);
  }

  private JsonNode slack(Alert alert) {
    String heading =
        switch (alert.status()) {
          case OPENED -> "Hot spot";
          case UPDATED -> "Hot spot goes on";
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
        .put("summary", summary(alert))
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

  /** The labels are the hot spot's identity, so all that can change is an annotation. */
  private JsonNode alertmanager(Alert alert, Instant now) {
    ObjectNode posted = NODES.objectNode();
    posted
        .putObject("labels")
        .put("alertname", "TripeelHotSpot")
        .put("severity", "warning")
        .put("topic", topic)
        .put("scope", scope(alert))
        .put("hot_spot", key(alert.hotSpot()));
    posted.set("annotations", details(alert).put("summary", summary(alert)));
    // A start must be given, or it is taken to be the end, and it must not lie ahead.
    long start = Math.min(alert.window().start(), now.toEpochMilli());
    posted.put("startsAt", Instant.ofEpochMilli(start).toString());
    posted.put("endsAt", firesUntil(alert, now).toString());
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
    details.put("kind", alert.kind().label());
    details.put("a", InertText.of(alert.group().a().describe(MEMBERS)));
    Optional.ofNullable(alert.group().b())
        .ifPresent(side -> details.put("b", InertText.of(side.describe(MEMBERS))));
    return details;
  }

  private static String summary(Alert alert) {
    return DisplayText.shorten(InertText.of(alert.summary()), SUMMARY_CHARACTERS);
  }

  private static String scope(Alert alert) {
    return DisplayText.shorten(InertText.of(alert.scope()), SCOPE_CHARACTERS);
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

  private static byte[] bytes(JsonNode json) {
    return json.toString().getBytes(UTF_8);
  }
}
