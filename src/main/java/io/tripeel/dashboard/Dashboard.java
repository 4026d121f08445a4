package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The web server. It changes nothing, and has no log-in. */
public final class Dashboard implements AutoCloseable {
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "leaflet.js", WEBJARS + "leaflet/1.9.4/dist/leaflet.js",
          "leaflet.css", WEBJARS + "leaflet/1.9.4/dist/leaflet.css",
          "d3.js", WEBJARS + "d3/7.9.0/dist/d3.min.js");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
  private static final Pattern ASSET = Pattern.compile("/([a-z0-9-]+\\.(html|css|js|svg))");
  private static final Pattern LOCAL_HOST =
      Pattern.compile("([a-z0-9-]+\\.)*localhost|127(\\.\\d+){3}|\\[[0:]*:1]");
  private static final Pattern HOST_NAME = Pattern.compile("[a-z0-9._-]+|\\[[0-9a-f:.]+]");
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data: https://tile.openstreetmap.org; "
          + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final HttpServer server;
  private final InetAddress host;
  private final Set<String> allowedHosts;
  private final ExecutorService threads = Executors.newFixedThreadPool(8);
  private final Api api;

  private Dashboard(
      HttpServer server, InetAddress host, Set<String> allowedHosts, ResultStore store) {
    this.allowedHosts = allowedHosts;
    this.server = server;
    this.host = host;
    this.api = new Api(store);
  }

  /**
   * Serves the store's results until closed.
   *
   * @param port 0 means any free one
   * @param allowedHosts the names, besides local ones, under which a proxy passes requests on
   */
  public static Dashboard start(
      String host, int port, List<String> allowedHosts, ResultStore store) {
    Set<String> names = new HashSet<>();
    for (String name : allowedHosts) {
      if (!HOST_NAME.matcher(withoutPort(name)).matches()) {
        throw new BadInputException(
            "--allow-host takes a host name, such as tripeel.example.org, not '" + name + "'");
      }
      names.add(withoutPort(name));
    }
    if (port < 0 || port > 65_535) {
      throw new BadInputException("--port must be from 0 to 65535, not " + port);
    }
    try {
      InetAddress address = InetAddress.getByName(host);
      HttpServer server = HttpServer.create(new InetSocketAddress(address, port), 0);
      Dashboard dashboard = new Dashboard(server, address, names, store);
      server.createContext("/", dashboard::serve);
      server.setExecutor(dashboard.threads);
      server.start();
      return dashboard;
    } catch (IOException e) {
      throw new BadInputException(
          "cannot serve the dashboard on %s:%d (%s); choose another --port or --host"
              .formatted(host, port, e.getMessage()),
          e);
    }
  }

  /** The address to open. */
  public String url() {
    String name = host.isAnyLocalAddress() ? "localhost" : host.getHostAddress();
    return "http://"
        + (name.contains(":") ? "[" + name + "]" : name)
        + ":"
        + server.getAddress().getPort()
        + "/";
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-cache");
      String path = exchange.getRequestURI().getRawPath();
      String named = String.valueOf(exchange.getRequestHeaders().getFirst("Host"));
      if (!answersTo(withoutPort(named))) {
        refuse(
            403,
            "This dashboard does not answer to the name "
                + named
                + ". Behind a proxy, start it with --allow-host and the proxy's name.",
            exchange);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        headers.set("Allow", "GET");
        exchange.sendResponseHeaders(405, -1);
      } else if (path.startsWith("/api/")) {
        api.serve(path.substring("/api/".length()), exchange);
      } else {
        asset(path.equals("/") ? "/index.html" : path, exchange);
      }
    }
  }

  /**
   * Guards against DNS rebinding, by which any site could read the results through a name of its
   * own that points at loopback. A server that is open to the network is held to a list only if
   * given one.
   */
  private boolean answersTo(String name) {
    return LOCAL_HOST.matcher(name).matches()
        || allowedHosts.contains(name)
        || (allowedHosts.isEmpty() && !host.isLoopbackAddress());
  }

  private static String withoutPort(String host) {
    return host.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
  }

  private static void asset(String path, HttpExchange exchange) throws IOException {
    Matcher name = ASSET.matcher(path);
    try (InputStream in =
        name.matches()
            ? Dashboard.class.getResourceAsStream(
                LIBRARIES.getOrDefault(name.group(1), name.group(1)))
            : null) {
      if (in == null) {
        refuse(404, "There is no such page.", exchange);
      } else {
        send(200, TYPES.get(name.group(2)) + "; charset=utf-8", in.readAllBytes(), exchange);
      }
    }
  }

  static void refuse(int status, String why, HttpExchange exchange) throws IOException {
    send(status, "text/plain; charset=utf-8", (why + "\n").getBytes(UTF_8), exchange);
  }

  static void send(int status, String type, byte[] body, HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
