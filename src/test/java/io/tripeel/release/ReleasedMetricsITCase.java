package io.tripeel.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tripeel.Launched;
import io.tripeel.broker.TestBroker;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users' alert rules and dashboards name these metrics. */
class ReleasedMetricsITCase {
  private static final Pattern OWN_LABEL =
      Pattern.compile("\\b(outcome|severity|trouble)=\"(\\w+)\"");

  /** Leaves what the job serves in {@code target/metrics.txt}, for the next release's list. */
  @Test
  void aRunningJobServesEveryReleasedMetric(@TempDir Path folder) throws Exception {
    List<String> released =
        ReleasedInterfaceTest.released().stream()
            .filter(fact -> fact.startsWith(ReleasedInterfaceTest.METRIC))
            .toList();
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    try (TestBroker broker = new TestBroker(folder)) {
      broker.topics("events", 1);
      try (Launched job =
          Launched.tripeel(
              folder,
              "run",
              "--bootstrap-server=" + broker.cluster(),
              "--topic=events",
              "--parallelism=1",
              "--metrics-port=0")) {
        URI home = URI.create(job.awaitErr("Serving (\\S+)/metrics").group(1));
        await()
            .atMost(Duration.ofMinutes(2))
            .pollInterval(Duration.ofMillis(300))
            .until(() -> get(client, home, "/health").startsWith("ok"));
        Set<String> served = facts(get(client, home, "/metrics"));
        Files.write(Path.of("target", "metrics.txt"), served);
        assertThat(released).isNotEmpty().filteredOn(fact -> !served.contains(fact)).isEmpty();
      }
    }
  }

  private static String get(HttpClient client, URI home, String path) throws Exception {
    return client
        .send(
            HttpRequest.newBuilder(home.resolve(path)).build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }

  private static Set<String> facts(String page) {
    return page.lines()
        .filter(line -> !line.startsWith("#"))
        .map(
            line ->
                ReleasedInterfaceTest.METRIC
                    + line.substring(0, line.indexOf('{'))
                    + OWN_LABEL
                        .matcher(line)
                        .results()
                        .map(label -> " " + label.group(1) + "=" + label.group(2))
                        .collect(Collectors.joining()))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
