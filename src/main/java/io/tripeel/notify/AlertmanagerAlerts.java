package io.tripeel.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tripeel.result.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What Alertmanager has been told. It knows an alert by its labels, so when a hot spot's labels
 * change, the alert with the old ones must be ended.
 */
final class AlertmanagerAlerts {
  /** Each window brings word of an open hot spot; this many may fail to before it is given up. */
  private static final int LEASE_WINDOWS = 3;

  /** Covers lateness and a restart of the job, where windows are short. */
  private static final Duration LEASE_MARGIN = Duration.ofHours(1);

  /** Alertmanager ignores an end that its own clock has not reached, and keeps the lease. */
  private static final Duration BACKDATING = Duration.ofMinutes(1);

  /** An end is repeated for this long, which gets it past a clock that is further behind. */
  private static final Duration REPEAT_ENDED = Duration.ofMinutes(15);

  /** The labels that releases before 1.2 gave an alert. */
  private static final List<String> FIRST_LABELS =
      List.of("alertname", "severity", "topic", "scope", "hot_spot");

  private final WebhookBodies bodies;

  /** The last that was delivered under each set of labels. */
  private final Map<JsonNode, JsonNode> delivered = new LinkedHashMap<>();

  AlertmanagerAlerts(WebhookBodies bodies) {
    this.bodies = bodies;
  }

  /** What to post for an alert, given the last one that was posted for its hot spot. */
  JsonNode update(Alert alert, Optional<Alert> before, Instant now) {
    ArrayNode update = JsonNodeFactory.instance.arrayNode();
    Instant ended = now.minus(BACKDATING);
    ObjectNode labels = bodies.labels(alert);
    ObjectNode earlier = bodies.labels(before.orElse(alert));
    if (alert.status() == Alert.Status.CLOSED) {
      update.add(bodies.alertmanager(alert, earlier, ended, ended));
    } else {
      long window = alert.window().end() - alert.window().start();
      Instant lease = now.plus(LEASE_MARGIN).plusMillis(LEASE_WINDOWS * window);
      update.add(bodies.alertmanager(alert, labels, ended, lease));
      if (!earlier.equals(labels)) {
        update.add(bodies.alertmanager(before.orElseThrow(), earlier, ended, ended));
      }
    }
    if (before.isPresent() && !delivered.containsKey(earlier)) {
      // An earlier forwarder posted it, which may have been of such a release.
      update.add(
          bodies.alertmanager(before.get(), earlier.deepCopy().retain(FIRST_LABELS), ended, ended));
    }
    return update;
  }

  void delivered(JsonNode update) {
    update.forEach(alert -> delivered.put(alert.get("labels"), alert));
  }

  /** The alerts that fire or have lately ended, to be posted again. */
  JsonNode standing(Instant now) {
    delivered
        .values()
        .removeIf(
            alert -> Instant.parse(alert.get("endsAt").asText()).plus(REPEAT_ENDED).isBefore(now));
    return JsonNodeFactory.instance.arrayNode().addAll(delivered.values());
  }
}
