package io.tripeel.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.result.Alert;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Posts a topic's alerts to a webhook, and sets aside those that it refuses. */
public final class AlertForwarder {
  /** Alertmanager keeps alerts in memory only, and asks clients to repeat them about this often. */
  private static final Duration REPEAT_EVERY = Duration.ofMinutes(1);

  private record FiringAlert(Alert alert, Instant posted) {}

  private final Webhook webhook;
  private final WebhookBodies bodies;
  private final boolean repeats;
  private final Path refused;
  private final Consumer<String> warnings;
  private final InstantSource clock;

  /** What was last posted for each open hot spot. */
  private final Map<String, FiringAlert> firing = new LinkedHashMap<>();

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
    this.repeats = settings.format() == WebhookFormat.ALERTMANAGER;
    this.refused = refused;
    this.warnings = warnings;
    this.clock = clock;
    lastRepeat = clock.instant();
  }

  /**
   * Returns once the alert is delivered or set aside.
   *
   * @throws IllegalStateException if the webhook takes nothing, so that going on would lose all
   */
  public void forward(Alert alert) {
    Instant now = clock.instant();
    Optional<String> refusal = webhook.send(alert.id(), bodies.of(alert, now));
    firing.remove(alert.hotSpot());
    if (refusal.isPresent()) {
      warnings.accept(refusal.get() + "; " + alert.id() + " " + setAside(alert));
    } else if (repeats) {
      firing.put(alert.hotSpot(), new FiringAlert(alert, now));
    }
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

  /** Posts open hot spots again when that is due, in case Alertmanager has restarted. */
  public void repeatFiring() throws InterruptedException {
    Instant now = clock.instant();
    if (now.isBefore(lastRepeat.plus(REPEAT_EVERY))) {
      return;
    }
    lastRepeat = now;
    firing
        .values()
        .removeIf(last -> !WebhookBodies.firesUntil(last.alert(), last.posted()).isAfter(now));
    for (FiringAlert last : firing.values()) {
      if (!webhook.offer(last.alert().id(), bodies.of(last.alert(), last.posted()))) {
        warnings.accept("Alertmanager did not take the open hot spots again; trying in a minute");
        return;
      }
    }
  }
}
