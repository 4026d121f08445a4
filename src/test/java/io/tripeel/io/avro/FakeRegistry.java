package io.tripeel.io.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** A schema registry on loopback for what a real one will not do on demand, such as failing. */
public final class FakeRegistry implements AutoCloseable {
  /** The path and the Authorization header of each request. */
  public final List<String> requests = new CopyOnWriteArrayList<>();

  private final Map<String, Map<String, ?>> answers = new ConcurrentHashMap<>();
  private final HttpServer server;
  private volatile int failure;

  public FakeRegistry() throws IOException {
    this(HttpServer.create());
  }

  FakeRegistry(HttpServer unbound) throws IOException {
    server = unbound;
    server.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  public String url() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return scheme + "://127.0.0.1:" + server.getAddress().getPort();
  }

  public void put(String path, Map<String, ?> answer) {
    answers.put(path, answer);
  }

  /** Answers every request with this status and a page of HTML, or as usual again for 0. */
  public void failWith(int status) {
    failure = status;
  }

  private void answer(HttpExchange call) throws IOException {
    String path = call.getRequestURI().getPath();
    requests.add(path + " " + call.getRequestHeaders().getFirst("Authorization"));
    int status = failure;
    Map<String, ?> found = answers.getOrDefault(call.getRequestURI().toString(), answers.get(path));
    Object missing = Map.of("error_code", 40403, "message", "Schema not found");
    byte[] body =
        status != 0
            ? "<html>no</html>".getBytes(UTF_8)
            : new ObjectMapper().writeValueAsBytes(found == null ? missing : found);
    if (status == 401) {
      call.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"registry\"");
    }
    call.sendResponseHeaders(status != 0 ? status : found == null ? 404 : 200, body.length);
    try (call) {
      call.getResponseBody().write(body);
    }
  }

  public static byte[] framed(int id, byte[] payload) {
    return ByteBuffer.allocate(5 + payload.length).put((byte) 0).putInt(id).put(payload).array();
  }

  public static byte[] framed(int id, GenericRecord record) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(out, null);
    try {
      new GenericDatumWriter<GenericRecord>(record.getSchema()).write(record, encoder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return framed(id, out.toByteArray());
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
