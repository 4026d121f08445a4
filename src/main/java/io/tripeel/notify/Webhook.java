package io.tripeel.notify;

import io.tripeel.graph.BadInputException;
import io.tripeel.result.Result;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Posts results to an HTTP endpoint, at least once. The header {@code Idempotency-Key} carries the
 * record's id, so that the receiver can drop repeats. A webhook's path and query are often its
 * secret, so messages name only its host.
 */
public final class Webhook {
  private static final int ATTEMPTS = 10;
  private static final Duration TIMEOUT = Duration.ofSeconds(15);
  private static final long LONGEST_PAUSE_MILLIS = 60_000;

  private final URI address;
  private final Duration firstPause;
  private final Consumer<String> warnings;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();

  /** Retries for about four minutes, and says so on standard error. */
  public Webhook(URI address) {
    this(address, Duration.ofSeconds(1), System.err::println);
  }

  Webhook(URI address, Duration firstPause, Consumer<String> warnings) {
    String scheme = String.valueOf(address.getScheme());
    boolean web = scheme.equalsIgnoreCase("http") || scheme.equalsIgnoreCase("https");
    if (!web || address.getHost() == null) {
      throw new BadInputException("a webhook is an http:// or https:// address with a host");
    }
    if (address.getUserInfo() != null) {
      throw new BadInputException(
          "a user and password in a webhook's address are not sent; use a token in its path or query");
    }
    this.address = address;
    this.firstPause = firstPause;
    this.warnings = warnings;
  }

  /**
   * Returns once the endpoint has answered 2xx. Network faults, 408, 425, 429 and 5xx are retried
   * with growing pauses. Redirects are not followed.
   *
   * @throws IllegalStateException if the result was not delivered
   * @throws CancellationException if the thread is interrupted
   */
  public void send(Result result) {
    HttpRequest request =
        HttpRequest.newBuilder(address)
            .timeout(TIMEOUT)
            .header("Content-Type", "application/json")
            .header("User-Agent", "tripeel")
            .header(
                "Idempotency-Key",
                URLEncoder.encode(result.id(), StandardCharsets.UTF_8).replace("%2F", "/"))
            .POST(HttpRequest.BodyPublishers.ofByteArray(ResultJson.encode(result)))
            .build();
    try {
      for (int attempt = 1; ; attempt++) {
        Response answer = post(request);
        if (answer.status() / 100 == 2) {
          return;
        }
        String fault = "the webhook at " + address.getHost() + " " + answer.words();
        if (!answer.isTemporary() || attempt == ATTEMPTS) {
          throw new IllegalStateException(fault + "; " + result.id() + " was not delivered");
        }
        warnings.accept(fault + "; trying again");
        long pause = Math.max(firstPause.toMillis() << (attempt - 1), answer.retryAfterMillis());
        Thread.sleep(Math.min(pause, LONGEST_PAUSE_MILLIS));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("stopped before " + result.id() + " was delivered");
    }
  }

  /** Status 0 stands for no answer. */
  private record Response(int status, String words, long retryAfterMillis) {
    boolean isTemporary() {
      return status == 0 || status == 408 || status == 425 || status == 429 || status >= 500;
    }
  }

  private Response post(HttpRequest request) throws InterruptedException {
    try {
      // The body is left unread, since the time limit ends with the headers.
      var response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
      response.body().close();
      String wait = response.headers().firstValue("Retry-After").orElse("");
      long millis = wait.matches("\\d{1,6}") ? 1000 * Long.parseLong(wait) : 0;
      return new Response(response.statusCode(), "answered " + response.statusCode(), millis);
    } catch (IOException e) {
      return new Response(0, "did not answer (" + e.getClass().getSimpleName() + ")", 0);
    }
  }
}
