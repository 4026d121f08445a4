package io.tripeel.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** An HTTP endpoint on loopback that keeps what it is sent, and answers as a test says. */
public final class MockReceiver implements AutoCloseable {
  /** A status that stands for closing the connection without an answer. */
  static final int HANG_UP = 0;

  /** A status with the body that goes with it. */
  public record Reply(int status, String body) {}

  public final List<JsonNode> bodies = new CopyOnWriteArrayList<>();
  public final List<Headers> headers = new CopyOnWriteArrayList<>();

  private final HttpServer server;

  public MockReceiver(Function<JsonNode, Reply> replies) throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            JsonNode body = new ObjectMapper().readTree(exchange.getRequestBody());
            Reply reply = replies.apply(body);
            headers.add(exchange.getRequestHeaders());
            bodies.add(body);
            if (reply.status() != HANG_UP) {
              byte[] text = reply.body().getBytes(UTF_8);
              exchange.getResponseHeaders().set("Location", "/elsewhere");
              exchange.sendResponseHeaders(reply.status(), text.length == 0 ? -1 : text.length);
              exchange.getResponseBody().write(text);
            }
          }
        });
    server.start();
  }

  public URI address() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/hook/secret");
  }

  /** One field of each body, by its JSON pointer. */
  public List<String> field(String pointer) {
    return bodies.stream().map(body -> body.at(pointer).asText()).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
