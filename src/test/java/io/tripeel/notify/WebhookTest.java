package io.tripeel.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.BadInputException;
import io.tripeel.notify.MockReceiver.Reply;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {
  private static final String ID = "Köln/1/0-3600000";
  private static final byte[] BODY = "{\"n\":1}".getBytes(UTF_8);

  private final List<String> warnings = new ArrayList<>();
  private MockReceiver receiver;

  @AfterEach
  void stop() {
    if (receiver != null) {
      receiver.close();
    }
  }

  private static WebhookSettings settings(URI address, Map<String, String> headers) {
    return new WebhookSettings(address, WebhookFormat.JSON, headers, null, null);
  }

  /** A webhook whose endpoint gives these answers in turn, and then the last again. */
  private Webhook answering(int... statuses) throws IOException {
    AtomicInteger turn = new AtomicInteger();
    receiver =
        new MockReceiver(
            body ->
                new Reply(
                    statuses[Math.min(turn.getAndIncrement(), statuses.length - 1)],
                    "no good\nat /hook/secret with secret-token"));
    return new Webhook(
        settings(receiver.address(), Map.of("Authorization", "Bearer secret-token")),
        Duration.ofMillis(1),
        warnings::add);
  }

  @Test
  void temporaryFaultsAreRetriedUnderTheSameKeyAndHeaders() throws IOException {
    assertThat(answering(503, MockReceiver.HANG_UP, 429, 200).send(ID, BODY)).isEmpty();
    assertThat(receiver.field("/n")).containsExactly("1", "1", "1", "1");
    assertThat(receiver.headers)
        .allSatisfy(
            headers -> {
              assertThat(headers.get("Idempotency-Key")).containsExactly("K%C3%B6ln/1/0-3600000");
              assertThat(headers.get("Authorization")).containsExactly("Bearer secret-token");
            });
    assertThat(warnings).hasSize(3).noneMatch(warning -> warning.contains("secret"));
  }

  /** A lower bound on time, which no load can break. */
  @Test
  void aBacklogIsPaced() throws IOException {
    Webhook webhook = answering(200);
    long began = System.nanoTime();
    for (int i = 0; i < 15; i++) {
      webhook.send(ID, BODY);
    }
    assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThan(Duration.ofMillis(499));
  }

  @Test
  void givingUpIsAFailureThatNamesTheRecord() {
    assertThatThrownBy(() -> answering(500).send(ID, BODY))
        .hasMessageContainingAll("answered 500", ID, "not delivered")
        .hasMessageNotContaining("secret");
    assertThat(receiver.bodies).hasSize(10);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 409, 413, 422})
  void aRefusalOfOneBodyIsReturnedWithTheAnswerButNoSecret(int status) throws IOException {
    assertThat(answering(status).send(ID, BODY).map(Webhook.Refusal::words))
        .hasValue(
            "the webhook at 127.0.0.1 answered " + status + " (no good at [hidden] with [hidden])");
    assertThat(receiver.bodies).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {307, 401, 403, 404, 410})
  void aRefusalOfEverythingFailsAtOnceAndNoRedirectIsFollowed(int status) {
    assertThatThrownBy(() -> answering(status).send(ID, BODY))
        .hasMessageContaining("answered " + status + " (no good");
    assertThat(receiver.bodies).hasSize(1);
  }

  @Test
  void anInterruptEndsTheRetries() throws IOException {
    answering(503);
    Webhook webhook =
        new Webhook(
            settings(receiver.address(), Map.of()),
            Duration.ofMinutes(1),
            warning -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> webhook.send(ID, BODY)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ftp://127.0.0.1/secret", "hook/secret", "http://me:secret@127.0.0.1/"})
  void anUnusableAddressIsRefusedAndNotRepeated(String address) {
    assertThatThrownBy(() -> settings(URI.create(address), Map.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("secret");
  }

  @Test
  void anUnusableHeaderIsRefusedAndNotRepeated() {
    WebhookSettings settings =
        settings(URI.create("http://127.0.0.1/"), Map.of("X-Key", "secret\n1"));
    assertThatThrownBy(() -> new Webhook(settings, Duration.ZERO, warnings::add))
        .hasMessageContaining("X-Key")
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @CsvSource({
    "https://hooks.slack.com/services/T0/B0/x, SLACK",
    "https://hooks.slack.com/triggers/T0/1/x, JSON",
    "https://events.eu.pagerduty.com/v2/enqueue, PAGERDUTY",
    "http://alertmanager:9093/api/v2/alerts, ALERTMANAGER",
    "https://example.org/hooks.slack.com/services/, JSON"
  })
  void aWellKnownAddressTellsItsFormat(URI address, WebhookFormat format) {
    assertThat(WebhookFormat.of(address)).isEqualTo(format);
  }
}
