package io.tripeel.io.avro;

import static io.tripeel.io.avro.FakeRegistry.framed;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WireFormatTest {
  private static final Schema RATING =
      new Schema.Parser()
          .parse(
              """
              {"type":"record","name":"Rating","fields":[
                {"name":"user","type":["null","string"]},
                {"name":"tags","type":{"type":"array","items":"string"}},
                {"name":"time","type":{"type":"long","logicalType":"timestamp-millis"}}]}""");
  private static final GenericRecord ANN =
      new GenericRecordBuilder(RATING)
          .set("user", "ann")
          .set("tags", List.of("a"))
          .set("time", 1000L)
          .build();
  private static final String ANN_JSON =
      "{\"user\":\"ann\",\"tags\":[\"a\"],\"time\":\"1970-01-01T00:00:01Z\"}\n";

  private final FakeRegistry registry = new FakeRegistry();
  private final WireFormat wire =
      new WireFormat(
          Map.of("schema.registry.url", registry.url() + "/", "basic.auth.user.info", "me:s3cret"));

  WireFormatTest() throws IOException {
    registry.put("/schemas/ids/40", Map.of("schema", RATING.toString()));
  }

  @AfterEach
  void close() {
    wire.close();
    registry.close();
  }

  private void assertRejected(byte[] message, String reason, String detail) {
    assertThatThrownBy(() -> wire.unframe("t", message))
        .isInstanceOfSatisfying(
            MalformedRecordException.class, fault -> assertThat(fault.reason()).isEqualTo(reason))
        .hasMessageContaining(detail);
  }

  @Test
  void framedJsonNeedsNoRegistryWhateverItsId() {
    WireFormat alone = new WireFormat(Map.of());
    byte[] json = "{\"user\":\"ann\"}".getBytes(UTF_8);
    for (int id : new int[] {0, 1, 10, 34, 40, 123, 256, 100_001, 0x7B002200, Integer.MAX_VALUE}) {
      assertThat(alone.unframe("t", framed(id, json))).isEqualTo(json);
      assertThat(wire.ready("t", framed(id, json))).isDone();
    }
    assertThat(registry.requests).isEmpty();
    assertThatThrownBy(() -> alone.unframe("t", framed(40, ANN)))
        .hasMessageContainingAll("schema 40", "kafka.schema.registry.url", "Protobuf");
  }

  @Test
  void otherMessagesAreLeftAlone() {
    for (byte[] message :
        List.of(new byte[0], "a,b,1".getBytes(UTF_8), "{\"a\":1}".getBytes(UTF_16BE))) {
      assertThat(wire.unframe("t", message)).isSameAs(message);
    }
  }

  @Test
  void avroBecomesJsonAndItsSchemaIsAskedForOnce() {
    assertThat(wire.unframe("t", framed(40, ANN))).asString(UTF_8).isEqualTo(ANN_JSON);
    assertThat(wire.ready("t", framed(40, ANN))).isDone();
    assertThat(wire.unframe("t", framed(40, ANN))).asString(UTF_8).isEqualTo(ANN_JSON);
    assertThat(registry.requests).containsExactly("/schemas/ids/40 Basic bWU6czNjcmV0");
  }

  @Test
  void followsReferences() {
    Map<String, ?> reference = Map.of("name", "Rating", "subject", "a rating", "version", 3);
    String outer =
        "{\"type\":\"record\",\"name\":\"O\",\"fields\":[{\"name\":\"r\",\"type\":\"Rating\"}]}";
    registry.put("/schemas/ids/41", Map.of("schema", outer, "references", List.of(reference)));
    registry.put("/subjects/a rating/versions/3", Map.of("schema", RATING.toString()));
    assertThat(wire.unframe("t", framed(41, ANN)))
        .asString(UTF_8)
        .isEqualTo("{\"r\":" + ANN_JSON.strip() + "}\n");
  }

  @Test
  void rejectsByName() {
    registry.put("/schemas/ids/7", Map.of("schemaType", "PROTOBUF", "schema", "message M {}"));
    registry.put("/schemas/ids/8", Map.of("schema", "{"));
    byte[] sound = framed(40, ANN);
    assertRejected(framed(7, new byte[] {0, 8, 1}), "Protobuf", "schema 7 is Protobuf");
    assertRejected(framed(8, ANN), "bad Avro", "schema 8");
    wire.unframe("t", framed(40, ANN));
    assertRejected(framed(9, ANN), "unknown schema", "has no schema 9");
    assertRejected(
        framed(0, new byte[] {0, 0, 0, 40, 2}), "unknown schema", "Apicurio's own framing");
    assertRejected(Arrays.copyOf(sound, sound.length - 1), "bad Avro", "ends early");
    assertRejected(Arrays.copyOf(sound, sound.length + 1), "bad Avro", "left over");
    assertRejected(framed(40, new byte[] {2, -2, -1, -1, -1, 7}), "too large", "16 MiB");
  }

  @Test
  void damageCostsOnlyItsMessage() {
    Random random = new Random(3);
    int rejected = 0;
    for (int i = 0; i < 2000; i++) {
      byte[] message = framed(40, ANN);
      message[5 + random.nextInt(message.length - 5)] = (byte) random.nextInt();
      try {
        assertThat(wire.unframe("t", message)).asString(UTF_8).startsWith("{\"user\":");
      } catch (MalformedRecordException fault) {
        rejected++;
      }
    }
    assertThat(rejected).isBetween(500, 1900);
  }

  @Test
  void waitsThroughAnOutageAWrongLoginAndAWrongPath() {
    registry.failWith(503);
    CompletableFuture<?> ready = wire.ready("t", framed(40, ANN));
    for (int status : new int[] {503, 401, 404}) {
      registry.failWith(status);
      await()
          .pollInterval(Duration.ofMillis(10))
          .atMost(Duration.ofMinutes(1))
          .until(() -> wire.outage().orElse("").contains("HTTP " + status));
      assertThat(wire.outage().orElse("")).doesNotContain("s3cret");
      assertThat(ready).isNotDone();
    }
    registry.failWith(0);
    assertThat(wire.unframe("t", framed(40, ANN))).asString(UTF_8).isEqualTo(ANN_JSON);
    assertThat(wire.outage()).isEmpty();
  }

  @Test
  void aRegistryThatKnowsNoSchemaOfTheTopicIsWaitedFor() {
    CompletableFuture<?> ready = wire.ready("t", framed(9, ANN));
    await().until(() -> wire.outage().orElse("").contains("knows no schema of the topic t"));
    assertThat(ready).isNotDone();
    registry.put("/subjects/t-value/versions/latest", Map.of("schema", "\"int\""));
    assertRejected(framed(9, ANN), "unknown schema", "has no schema 9");
  }

  @Test
  void eachTopicsSchemaIsLookedUpInItsOwnContext() {
    registry.put("/schemas/ids/40?subject=other-value", Map.of("schema", "\"int\""));
    assertThat(wire.unframe("other", framed(40, new byte[] {14}))).asString(UTF_8).isEqualTo("7\n");
    assertThat(wire.unframe("t", framed(40, ANN))).asString(UTF_8).isEqualTo(ANN_JSON);
  }

  @Test
  void triesEachAddressWithItsToken() throws IOException {
    try (FakeRegistry broken = new FakeRegistry();
        WireFormat both =
            new WireFormat(
                Map.of(
                    "schema.registry.url",
                    broken.url() + ", " + registry.url(),
                    "bearer.auth.token",
                    "t0ken"))) {
      broken.failWith(500);
      assertThat(both.unframe("t", framed(40, ANN))).asString(UTF_8).isEqualTo(ANN_JSON);
      assertThat(registry.requests).containsExactly("/schemas/ids/40 Bearer t0ken");
    }
  }

  @Test
  void trustsAPrivateCertificateOnlyFromItsTrustStore(@TempDir Path folder) throws Exception {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    String flags =
        "-genkeypair -keyalg EC -dname CN=test -ext SAN=ip:127.0.0.1 -keystore keys -storepass secret";
    List<String> command = new ArrayList<>(List.of(flags.split(" ")));
    command.add(0, keytool);
    assertThat(new ProcessBuilder(command).directory(folder.toFile()).start().waitFor()).isZero();
    Path store = folder.resolve("keys");
    char[] password = "secret".toCharArray();
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(KeyStore.getInstance(store.toFile(), password), password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(tls));

    try (FakeRegistry secured = new FakeRegistry(server);
        WireFormat doubting = new WireFormat(Map.of("schema.registry.url", secured.url()));
        WireFormat trusting =
            new WireFormat(
                Map.of(
                    "schema.registry.url", secured.url(),
                    "schema.registry.ssl.truststore.location", store.toString(),
                    "schema.registry.ssl.truststore.password", "secret"))) {
      secured.put("/schemas/ids/40", Map.of("schema", RATING.toString()));
      trusting.ready("t", framed(40, ANN)).get(1, TimeUnit.MINUTES);
      assertThat(trusting.unframe("t", framed(40, ANN))).asString(UTF_8).isEqualTo(ANN_JSON);
      CompletableFuture<?> never = doubting.ready("t", framed(40, ANN));
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> doubting.outage().orElse("").contains("SSLHandshake"));
      assertThat(never).isNotDone();
    }
  }

  @Test
  void refusesAnAddressThatIsNoUrlWithoutRepeatingIt() {
    assertThatThrownBy(() -> new WireFormat(Map.of("schema.registry.url", "me:s3 cret@registry")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("kafka.schema.registry.url")
        .hasMessageNotContaining("cret")
        .hasNoCause();
  }
}
