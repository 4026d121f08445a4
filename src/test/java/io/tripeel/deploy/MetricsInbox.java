package io.tripeel.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Takes what a scrape of Flink would give. Its Prometheus reporter listens on every interface, so
 * tests use the variant that pushes the same registry, in the same format, to this loopback server.
 */
final class MetricsInbox implements AutoCloseable {
  private static final Pattern NAME = Pattern.compile("flink_\\w+");
  private static final Pattern LABEL =
      Pattern.compile("quantile=\"[\\d.]+\"|\\w+(?==~)|(?<=by \\()\\w+|(?<=\\{\\{)\\w+");

  private final HttpServer server;
  private final Set<String> series = ConcurrentHashMap.newKeySet();

  MetricsInbox() throws IOException {
    server = HttpServer.create(new InetSocketAddress(FlinkCluster.HOST, 0), 0);
    server.createContext(
        "/",
        exchange -> {
          new String(exchange.getRequestBody().readAllBytes(), UTF_8)
              .lines()
              .filter(line -> line.startsWith("flink_"))
              .forEach(line -> series.add(line.substring(0, line.lastIndexOf(' '))));
          exchange.sendResponseHeaders(202, -1);
          exchange.close();
        });
    server.start();
  }

  /** Turns the reporter named {@code prometheus} in these settings into its pushing variant. */
  void redirect(Map<String, String> settings) throws ClassNotFoundException {
    String prefix = "metrics.reporter.prometheus.";
    String factory = Class.forName(settings.get(prefix + "factory.class")).getPackageName();
    settings.put(prefix + "factory.class", factory + ".PrometheusPushGatewayReporterFactory");
    settings.put(
        prefix + "hostUrl", "http://" + FlinkCluster.HOST + ":" + server.getAddress().getPort());
    settings.put(prefix + "interval", "3s");
  }

  /** The Grafana dashboard's queries for which no series has the name and the labels. */
  List<String> emptyQueries() throws IOException {
    JsonNode dashboard =
        new ObjectMapper().readTree(new File("deploy/monitoring/grafana-dashboard.json"));
    List<String> empty = new ArrayList<>();
    for (JsonNode panel : dashboard.required("panels")) {
      for (JsonNode target : panel.required("targets")) {
        String query = target.required("expr").asText() + target.path("legendFormat").asText();
        String name = NAME.matcher(query).results().findFirst().orElseThrow().group();
        List<String> labels = LABEL.matcher(query).results().map(MatchResult::group).toList();
        if (series.stream().noneMatch(one -> has(one, name, labels))) {
          empty.add(query);
        }
      }
    }
    return empty;
  }

  private static boolean has(String series, String name, List<String> labels) {
    return series.startsWith(name + "{")
        && labels.stream().allMatch(label -> series.matches(".*[{,]" + label + "[=,].*"));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
