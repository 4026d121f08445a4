package io.tripeel.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.result.Alert;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Posts a topic's alerts to a webhook, and sets aside those that it refuses. A muted alert is not
 * posted, unless it closes a hot spot that the receiver has heard of.
 */
public final class AlertForwarder {
  /** Alertmanager keeps alerts in memory only, and asks clients to repeat them about this often. */
  private static final Duration REPEAT_EVERY = Duration.ofMinutes(1);

  /** A receiver that refuses so many hot spots in a row as malformed would refuse all. */
  private static final int REFUSED_IN_A_ROW = 3;

  private final Webhook webhook;
  private final WebhookBodies bodies;
  private final @Nullable AlertmanagerAlerts alertmanager;
  private final Path refused;
  private final Consumer<String> warnings;
  private final InstantSource clock;

  /** The last alert that was posted for each open hot spot; none if all its alerts were muted. */
  private final Map<String, Optional<Alert>> open = new HashMap<>();

  private final Set<String> refusedInARow = new HashSet<>();
  private Instant lastRepeat;

  /**
   * Checks the settings and posts nothing yet.
   *
   * @param refused the file to which refused alerts are added, as JSON lines
   */
  public AlertForwarder(
      WebhookSettings settings,
      String topic,
      Path refused,
      Consumer<String> warnings,
      InstantSource clock) {
    this.webhook = new Webhook(settings, Duration.ofSeconds(1), warnings);
    this.bodies = new WebhookBodies(settings, topic);
    this.alertmanager =
        settings.format() == WebhookFormat.ALERTMANAGER ? new AlertmanagerAlerts(bodies) : null;
    this.refused = refused;
    this.warnings = warnings;
    this.clock = clock;
    lastRepeat = clock.instant();
  }

  /** Takes note of an alert that an earlier forwarder has dealt with. Give them in order. */
  public void recall(Alert alert) {
    follow(alert, alert.muted() == null);
  }

  private void follow(Alert alert, boolean posted) {
    if (alert.status() == Alert.Status.CLOSED) {
      open.remove(alert.hotSpot());
    } else if (posted) {
      open.put(alert.hotSpot(), Optional.of(alert));
    } else {
      open.putIfAbsent(alert.hotSpot(), Optional.empty());
    }
  }

  /**
   * Returns once the alert is delivered, set aside or passed over as muted.
   *
   * @throws IllegalStateException if the webhook takes nothing, so that going on would lose all
   */
  public void forward(Alert alert) {
    Optional<Alert> before = open.getOrDefault(alert.hotSpot(), Optional.empty());
    boolean wanted =
        (alert.status() == Alert.Status.CLOSED && open.containsKey(alert.hotSpot()))
            ? before.isPresent()
            : alert.muted() == null;
    follow(alert, wanted && post(alert, before));
  }

  private boolean post(Alert alert, Optional<Alert> before) {
    JsonNode update =
        alertmanager == null ? null : alertmanager.update(alert, before, clock.instant());
    Webhook.Refusal refusal =
        webhook
            .send(alert.id(), update == null ? bodies.of(alert) : WebhookBodies.bytes(update))
            .orElse(null);
    if (refusal == null) {
      refusedInARow.clear();
      if (alertmanager != null && update != null) {
        alertmanager.delivered(update);
      }
      return true;
    }
    if (refusal.malformed()
        && refusedInARow.add(alert.hotSpot())
        && refusedInARow.size() >= REFUSED_IN_A_ROW) {
      throw new IllegalStateException(
          "%s; that makes %d hot spots in a row, so check the address, the key and --webhook-format. %s was not delivered, and those before it are in %s"
              .formatted(refusal.words(), REFUSED_IN_A_ROW, alert.id(), refused));
    }
    warnings.accept(refusal.words() + "; " + alert.id() + " " + setAside(alert));
    return false;
  }

  private String setAside(Alert alert) {
    String record = new String(ResultJson.encode(alert), UTF_8);
    try {
      Files.createDirectories(refused.toAbsolutePath().getParent());
      Files.writeString(
          refused,
          record + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND,
          StandardOpenOption.SYNC);
      return "is set aside in " + refused;
    } catch (IOException e) {
      return "cannot be set aside in " + refused + " (" + e + "), so here it is: " + record;
    }
  }

  /**
   * Posts Alertmanager's alerts again when that is due, in case it has restarted or missed an end.
   */
  public void repeat() throws InterruptedException {
    Instant now = clock.instant();
    if (alertmanager == null || now.isBefore(lastRepeat.plus(REPEAT_EVERY))) {
      return;
    }
    lastRepeat = now;
    JsonNode standing = alertmanager.standing(now);
    if (!standing.isEmpty()
        && !webhook.offer("repeat/" + now.toEpochMilli(), WebhookBodies.bytes(standing))) {
      warnings.accept("Alertmanager did not take the hot spots again; trying in a minute");
    }
  }
}
