package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.BadInputException;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.format.Format;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DashboardTest {
  private static Dashboard dashboard;
  private static int port;

  @BeforeAll
  static void serve() {
    dashboard =
        Dashboard.start(
            "127.0.0.1",
            0,
            List.of("Tripeel.example.invalid"),
            ResultStoreTest.filled(new ResultStore("test"), Samples.city()));
    port = URI.create(dashboard.url()).getPort();
  }

  @AfterAll
  static void stop() {
    dashboard.close();
  }

  /** Spelled out, since an HTTP client would tidy the path and choose the Host header itself. */
  private static String ask(String request, String host) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      socket
          .getOutputStream()
          .write((request + " HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static String get(String path) throws IOException {
    return ask("GET " + path, "localhost:" + port);
  }

  @Test
  void thePageAndItsLibrariesComeFromTheJar() throws IOException {
    for (String path :
        List.of("/", "/app.js", "/page.css", "/leaflet.js", "/leaflet.css", "/d3.js")) {
      assertThat(get(path))
          .as(path)
          .startsWith("HTTP/1.1 200")
          .contains("default-src 'self'", "nosniff");
    }
  }

  @Test
  void nothingElseOnTheClassPathIsServed() throws IOException {
    for (String path :
        List.of(
            "/Dashboard.class",
            "/../dashboard/app.js",
            "/%2e%2e/dashboard/app.js",
            "/absent.js",
            "/api/absent")) {
      assertThat(get(path)).as(path).startsWith("HTTP/1.1 404");
    }
  }

  @Test
  void onLoopbackOnlyLocalNamesAreAnswered() throws IOException {
    assertThat(ask("GET /api/progress", "127.0.0.1:" + port)).startsWith("HTTP/1.1 200");
    assertThat(ask("GET /api/progress", "localhost.example.invalid")).startsWith("HTTP/1.1 403");
    assertThat(ask("POST /api/progress", "localhost")).startsWith("HTTP/1.1 405");
  }

  @Test
  void aProxysNameIsAnsweredOnceItIsAllowed() throws IOException {
    assertThat(ask("GET /", "tripeel.example.invalid")).startsWith("HTTP/1.1 200");
    assertThat(ask("GET /", "TRIPEEL.example.invalid:8443")).startsWith("HTTP/1.1 200");
    for (String other : List.of("x.tripeel.example.invalid", "tripeel.example.invalid.test")) {
      assertThat(ask("GET /", other)).startsWith("HTTP/1.1 403").contains(other, "--allow-host");
    }
    assertThatThrownBy(
            () ->
                Dashboard.start(
                    "127.0.0.1", 0, List.of("https://example.invalid/"), new ResultStore("test")))
        .hasMessageContaining("--allow-host takes a host name");
  }

  @Test
  void downloadsAreWhatTheCommandsPrint() throws IOException {
    Result one = Samples.city().get(1);
    assertThat(get("/api/tripeel.csv?scope=all"))
        .contains("attachment")
        .endsWith(Samples.print(Format.CSV, Samples.city()));
    assertThat(get("/api/tripeel.geojson?id=" + one.id()))
        .endsWith(Samples.print(Format.GEOJSON, List.of(one)));
    assertThat(get("/api/tripeel.csv?id=gone")).startsWith("HTTP/1.1 404");
  }

  @Test
  void aPortInUseIsNamed() {
    assertThatThrownBy(() -> Dashboard.start("127.0.0.1", port, List.of(), new ResultStore("test")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("127.0.0.1:" + port, "--port");
  }
}
