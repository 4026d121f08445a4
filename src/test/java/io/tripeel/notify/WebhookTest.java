package io.tripeel.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WebhookTest {
  private static final Result RESULT =
      Samples.subgraph("Köln", Samples.HOUR, List.of("a"), List.of("b"));
  private static final int HANG_UP = 0;

  private final List<Result> bodies = new CopyOnWriteArrayList<>();
  private final List<String> keys = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private String address;

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.start();
    address = "127.0.0.1:" + server.getAddress().getPort() + "/hook/secret";
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  /** A webhook whose endpoint gives these answers in turn, and then the last again. */
  private Webhook answering(int... statuses) {
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            int status = statuses[Math.min(bodies.size(), statuses.length - 1)];
            bodies.add(ResultJson.decode(exchange.getRequestBody().readAllBytes()));
            keys.add(exchange.getRequestHeaders().getFirst("Idempotency-Key"));
            if (status != HANG_UP) {
              exchange.getResponseHeaders().set("Location", "/elsewhere");
              exchange.sendResponseHeaders(status, -1);
            }
          }
        });
    return new Webhook(URI.create("http://" + address), Duration.ofMillis(1), warnings::add);
  }

  @Test
  void temporaryFaultsAreRetriedUnderTheSameKey() {
    answering(503, HANG_UP, 429, 204).send(RESULT);
    assertThat(bodies).hasSize(4).containsOnly(RESULT);
    assertThat(keys).containsOnly("K%C3%B6ln/1740960000000-1740963600000/cdc/1");
    assertThat(warnings).hasSize(3).noneMatch(warning -> warning.contains("secret"));
  }

  @Test
  void givingUpIsAFailureThatNamesTheRecord() {
    assertThatThrownBy(() -> answering(500).send(RESULT))
        .hasMessageContainingAll("answered 500", RESULT.id(), "not delivered")
        .hasMessageNotContaining("secret");
    assertThat(bodies).hasSize(10);
  }

  @Test
  void aRefusalIsNotRetriedNorARedirectFollowed() {
    Webhook webhook = answering(404, 307);
    assertThatThrownBy(() -> webhook.send(RESULT)).hasMessageContaining("answered 404");
    assertThatThrownBy(() -> webhook.send(RESULT)).hasMessageContaining("answered 307");
    assertThat(bodies).hasSize(2);
  }

  @Test
  void anInterruptEndsTheRetries() {
    answering(503);
    Webhook webhook =
        new Webhook(
            URI.create("http://" + address),
            Duration.ofMinutes(1),
            warning -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> webhook.send(RESULT)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void anUnusableAddressIsRefusedAtOnceAndNotRepeated() {
    for (String bad : List.of("ftp://" + address, "hook/secret", "http://me:secret@" + address)) {
      assertThatThrownBy(() -> new Webhook(URI.create(bad)))
          .isInstanceOf(BadInputException.class)
          .hasMessageNotContaining("secret");
    }
  }
}
