package io.tripeel.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Launched;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedRoutesITCase {
  private static final String RESULT =
      """
      {"schema":1,"type":"subgraph","id":"all/0-3600000/cdc/1","scope":"all",\
      "window":{"start":"1970-01-01T00:00:00Z","end":"1970-01-01T01:00:00Z"},\
      "pattern":"cdc","rank":1,"algorithm":"auto","density":1.0,"weight":1,"upperBound":1.0,\
      "optimal":true,"a":{"size":1,"connected":true,"nodes":["ann"]},\
      "b":{"size":1,"connected":true,"nodes":["tea"]},"cross":[[0,0,1]]}
      """;

  /** A route's line has its address, its media type, and text that its answer holds. */
  @Test
  void everyReleasedRouteStillAnswers(@TempDir Path folder) throws Exception {
    List<String> routes =
        ReleasedInterfaceTest.released().stream()
            .filter(fact -> fact.startsWith(ReleasedInterfaceTest.ROUTE))
            .toList();
    assertThat(routes).isNotEmpty();
    Files.writeString(folder.resolve("results.jsonl"), RESULT);
    try (Launched server =
        Launched.tripeel(folder, "dashboard", "--results=results.jsonl", "--port=0")) {
      URI home = URI.create(server.awaitErr("Dashboard: (\\S+/)").group(1));
      HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
      for (String route : routes) {
        String[] parts = route.split(" ");
        HttpResponse<String> answer =
            client.send(
                HttpRequest.newBuilder(home.resolve(parts[1])).build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(route).isEqualTo(200);
        assertThat(answer.headers().firstValue("Content-Type").orElse("")).startsWith(parts[2]);
        assertThat(answer.body()).as(route).contains(parts[3]);
      }
    }
  }
}
