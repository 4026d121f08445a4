package io.tripeel.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import io.tripeel.result.DisplayText;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Posts to an HTTP endpoint, at least once. The header {@code Idempotency-Key} carries the record's
 * id, so that the receiver can drop repeats.
 */
final class Webhook {
  /** With pauses that double from one second, about four minutes. */
  private static final int ATTEMPTS = 10;

  private static final Duration TIMEOUT = Duration.ofSeconds(15);
  private static final long LONGEST_PAUSE_MILLIS = 60_000;

  /** Enough of an answer to tell its reason. */
  private static final int ANSWER_BYTES = 4096;

  private static final int SHOWN_CHARACTERS = 300;

  /** Answers about one request's content. Any other refusal would meet every alert alike. */
  private static final Set<Integer> REFUSALS_OF_CONTENT = Set.of(400, 409, 413, 422);

  /** PagerDuty answers a key that is wrong or deleted with 400 too, and names the key's field. */
  private static final Pattern DEAD_KEY = Pattern.compile("(?i)routing.key");

  /** So many requests go out at once before the format's pace sets in. */
  private static final int BURST = 5;

  /**
   * The receiver's refusal of one body.
   *
   * @param malformed whether it was called invalid, as against a repeat or too large
   */
  record Refusal(String words, boolean malformed) {}

  private final WebhookSettings settings;
  private final Duration firstPause;
  private final Consumer<String> warnings;
  private final HttpRequest.Builder template;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();

  private long due = System.nanoTime();

  Webhook(WebhookSettings settings, Duration firstPause, Consumer<String> warnings) {
    this.settings = settings;
    this.firstPause = firstPause;
    this.warnings = warnings;
    template =
        HttpRequest.newBuilder(settings.address())
            .timeout(TIMEOUT)
            .header("Content-Type", "application/json")
            .header("User-Agent", "tripeel");
    settings.headers().forEach(this::addHeader);
  }

  private void addHeader(String name, String value) {
    try {
      template.setHeader(name, value);
    } catch (IllegalArgumentException quotesTheValue) {
      throw new BadInputException(
          "--webhook-header " + name + " is reserved, or holds a character that HTTP forbids");
    }
  }

  /**
   * Returns once the endpoint has answered 2xx, or has refused this one body. Network faults, 408,
   * 425, 429 and 5xx are retried with growing pauses. Redirects are not followed.
   *
   * @return the refusal, or nothing if the body was delivered
   * @throws IllegalStateException if the endpoint takes nothing
   * @throws CancellationException if the thread is interrupted
   */
  Optional<Refusal> send(String id, byte[] body) {
    HttpRequest request = request(id, body);
    try {
      pace();
      for (int attempt = 1; ; attempt++) {
        WebhookAnswer answer = post(request);
        if (answer.status() / 100 == 2) {
          return Optional.empty();
        }
        String fault = settings + " " + answer.words();
        if (REFUSALS_OF_CONTENT.contains(answer.status())) {
          if (settings.format() == WebhookFormat.PAGERDUTY
              && DEAD_KEY.matcher(answer.words()).find()) {
            throw new IllegalStateException(
                fault + "; check --webhook-routing-key. " + id + " was not delivered");
          }
          return Optional.of(new Refusal(fault, answer.status() == 400 || answer.status() == 422));
        }
        if (!answer.isTemporary() || attempt == ATTEMPTS) {
          throw new IllegalStateException(fault + "; " + id + " was not delivered");
        }
        warnings.accept(fault + "; trying again");
        long pause = Math.max(firstPause.toMillis() << (attempt - 1), answer.retryAfterMillis());
        Thread.sleep(Math.min(pause, LONGEST_PAUSE_MILLIS));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("stopped before " + id + " was delivered");
    }
  }

  private void pace() throws InterruptedException {
    long gap = TimeUnit.SECONDS.toNanos(1) / settings.format().perSecond;
    long now = System.nanoTime();
    due = now + Math.max(0, due - now) + gap;
    TimeUnit.NANOSECONDS.sleep(due - now - BURST * gap);
  }

  /** Posts once, and returns whether that was answered with 2xx. */
  boolean offer(String id, byte[] body) throws InterruptedException {
    return post(request(id, body)).status() / 100 == 2;
  }

  private HttpRequest request(String id, byte[] body) {
    return template
        .copy()
        .setHeader("Idempotency-Key", URLEncoder.encode(id, UTF_8).replace("%2F", "/"))
        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
        .build();
  }

  /** Status 0 stands for no answer. */
  private record WebhookAnswer(int status, String words, long retryAfterMillis) {
    boolean isTemporary() {
      return status == 0 || status == 408 || status == 425 || status == 429 || status >= 500;
    }
  }

  private WebhookAnswer post(HttpRequest request) throws InterruptedException {
    try {
      var response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
      try (InputStream body = response.body()) {
        int status = response.statusCode();
        String reason = status / 100 == 2 ? "" : start(body);
        String wait = response.headers().firstValue("Retry-After").orElse("");
        return new WebhookAnswer(
            status,
            "answered " + status + (reason.isEmpty() ? "" : " (" + reason + ")"),
            wait.matches("\\d{1,6}") ? 1000 * Long.parseLong(wait) : 0);
      }
    } catch (IOException e) {
      return new WebhookAnswer(0, "did not answer (" + e.getClass().getSimpleName() + ")", 0);
    }
  }

  /** The start of a body, on one line. The client's own time limit ends with the headers. */
  private String start(InputStream body) throws InterruptedException {
    FutureTask<byte[]> reading = new FutureTask<>(() -> body.readNBytes(ANSWER_BYTES));
    Thread reader = new Thread(reading, "tripeel-webhook-answer");
    reader.setDaemon(true);
    reader.start();
    try {
      String text = new String(reading.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS), UTF_8);
      return DisplayText.shorten(
          settings.withoutSecrets(text).replaceAll("\\s+", " ").strip(), SHOWN_CHARACTERS);
    } catch (ExecutionException | TimeoutException unreadable) {
      return "";
    }
  }
}
