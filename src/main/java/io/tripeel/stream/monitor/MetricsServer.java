package io.tripeel.stream.monitor;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;

/** Serves {@code /metrics} and {@code /health}. */
final class MetricsServer implements AutoCloseable {
  private static final String PLAIN = "text/plain; charset=utf-8";

  /** A scrape and a health check, with room for a client that hangs. */
  private static final int THREADS = 4;

  /** The answer of the health check. */
  record Health(boolean healthy, String text) {}

  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(THREADS, new ExecutorThreadFactory("tripeel-metrics"));
  private final JobMetrics metrics;
  private final Supplier<Health> health;

  MetricsServer(InetSocketAddress address, JobMetrics metrics, Supplier<Health> health) {
    this.metrics = metrics;
    this.health = health;
    try {
      server = HttpServer.create(address, 0);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot serve metrics on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + ": "
              + e.getMessage()
              + "; check --metrics-port and --metrics-host",
          e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    String host = server.getAddress().getHostString();
    return "http://"
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + server.getAddress().getPort();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      if (!exchange.getRequestMethod().matches("GET|HEAD")) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        send(exchange, HTTP_BAD_METHOD, PLAIN, "only GET and HEAD\n");
      } else if (path.equals("/metrics")) {
        send(exchange, HTTP_OK, PrometheusText.CONTENT_TYPE, PrometheusText.of(metrics));
      } else if (path.equals("/health")) {
        Health now = health.get();
        send(exchange, now.healthy() ? HTTP_OK : HTTP_UNAVAILABLE, PLAIN, now.text());
      } else {
        send(exchange, HTTP_NOT_FOUND, PLAIN, "try /metrics or /health\n");
      }
    }
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      byte[] body = text.getBytes(UTF_8);
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
