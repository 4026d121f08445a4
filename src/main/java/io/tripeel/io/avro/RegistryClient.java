package io.tripeel.io.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.tripeel.graph.BadInputException;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Calls a schema registry's REST interface. The settings have the names that Confluent's clients
 * use. No message of this class holds a login.
 */
final class RegistryClient {
  static final String URL = "schema.registry.url";
  private static final String LOGIN = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";
  private static final String TRUST_STORE = "schema.registry.ssl.truststore.location";
  private static final String TRUST_STORE_PASSWORD = "schema.registry.ssl.truststore.password";

  /** A schema is small, so a registry that takes longer is better asked again. */
  private static final int TIMEOUT_SECONDS = 10;

  private static final int OK = 200;
  private static final int NOT_FOUND = 404;
  private static final ObjectMapper JSON = new ObjectMapper();

  private record RegistryAddress(String url, @Nullable String authorization) {}

  private final Map<String, String> settings;
  private final List<RegistryAddress> addresses = new ArrayList<>();
  private int current;
  private @Nullable HttpClient http;

  RegistryClient(Map<String, String> settings) {
    this.settings = Map.copyOf(settings);
    for (String url : settings.getOrDefault(URL, "").split(",", -1)) {
      addresses.add(address(url.strip(), settings));
    }
  }

  private static RegistryAddress address(String url, Map<String, String> settings) {
    URI uri;
    try {
      uri = new URI(url);
    } catch (URISyntaxException mayHoldALogin) {
      uri = URI.create("");
    }
    if (uri.getHost() == null || !String.valueOf(uri.getScheme()).matches("https?")) {
      throw new BadInputException(
          "kafka." + URL + " must be one or more URLs, as in https://registry:8081");
    }
    String login = settings.getOrDefault(LOGIN, uri.getUserInfo());
    String token = settings.get(TOKEN);
    if (token != null && !token.strip().matches("\\p{Graph}+")) {
      throw new BadInputException("kafka." + TOKEN + " must be one word of ASCII");
    }
    String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
    return new RegistryAddress(
        uri.getScheme() + "://" + uri.getHost() + port + uri.getRawPath().replaceFirst("/+$", ""),
        token != null
            ? "Bearer " + token.strip()
            : login == null
                ? null
                : "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
  }

  /**
   * Gets a schema, or null if the registry says that there is none.
   *
   * @throws IOException on any other outcome; the next call then goes to the next address
   */
  @Nullable JsonNode get(String path) throws IOException, InterruptedException {
    RegistryAddress address = addresses.get(current);
    try {
      HttpResponse<byte[]> response = send(address, path);
      int status = response.statusCode();
      JsonNode body = parse(response.body());
      if (status == OK && body.path("schema").isTextual()) {
        return body;
      } else if (status == NOT_FOUND && body.path("error_code").asText().matches("404\\d\\d")) {
        // A wrong path gives a 404 too, but without a code such as 40403.
        return null;
      }
      throw new IOException(
          status == 401 || status == 403
              ? "refuses the login (HTTP " + status + ")"
              : "answers HTTP " + status + " and no schema");
    } catch (IOException e) {
      current = (current + 1) % addresses.size();
      throw new IOException("the schema registry at " + address.url + " " + e.getMessage(), e);
    }
  }

  private HttpResponse<byte[]> send(RegistryAddress address, String path)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(address.url + path))
            .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
    if (address.authorization != null) {
      request.header("Authorization", address.authorization);
    }
    Future<HttpResponse<byte[]>> answer =
        http().sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    try {
      return answer.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new IOException("has not answered within " + TIMEOUT_SECONDS + " s", e);
    } catch (ExecutionException e) {
      throw new IOException("cannot be reached (" + e.getCause() + ")", e);
    } finally {
      answer.cancel(true);
    }
  }

  private static JsonNode parse(byte[] body) {
    try {
      return JSON.readTree(new String(body, UTF_8));
    } catch (JsonProcessingException notJson) {
      return MissingNode.getInstance();
    }
  }

  private HttpClient http() throws IOException {
    if (http == null) {
      HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
      String trustStore = settings.get(TRUST_STORE);
      http = (trustStore == null ? builder : builder.sslContext(trusting(trustStore))).build();
    }
    return http;
  }

  private SSLContext trusting(String trustStore) throws IOException {
    String password = settings.get(TRUST_STORE_PASSWORD);
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(
          KeyStore.getInstance(
              new File(trustStore), password == null ? null : password.toCharArray()));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new IOException(
          "needs kafka.%s, which cannot be read (%s)"
              .formatted(TRUST_STORE, Objects.toString(e.getMessage(), "")),
          e);
    }
  }
}
