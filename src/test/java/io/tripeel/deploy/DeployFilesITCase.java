package io.tripeel.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.Launched;
import io.tripeel.Programs;
import io.tripeel.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The deployment's files, each by itself. */
class DeployFilesITCase {
  private static final String SECRET = "correct-horse";

  @TempDir private Path folder;

  private static String project(String file) {
    return Path.of(file).toAbsolutePath().toString();
  }

  @Test
  void composeAcceptsItsFile() throws Exception {
    Programs.find("docker-compose");
    try (Image image = new Image(folder)) {
      image.run(
          Map.of("COMPOSE_PROFILES", "prometheus,sql"),
          List.of("docker-compose", "-f", project("docker-compose.yml"), "config", "-q"));
    }
  }

  @Test
  void portsAreOnLoopbackMountsExistAndWhatStaysUpIsChecked() throws IOException {
    Map<String, Service> services = Service.all(Map.of(), UnaryOperator.identity());
    for (Service service : services.values()) {
      assertThat(Service.words(service.spec().path("ports")))
          .allMatch(port -> port.startsWith("127.0.0.1:"));
      assertThat(Service.words(service.spec().path("volumes")))
          .filteredOn(mount -> mount.startsWith("."))
          .allMatch(mount -> Files.exists(Path.of(mount.split(":")[0])));
      // The SQL client has no port to ask, and ends when its job does.
      assertThat(service.spec().has("healthcheck") || service.equals(services.get("sql")))
          .isEqualTo(service.spec().has("restart"));
    }
    Map<String, String> flink = services.get("taskmanager").flinkProperties();
    assertThat(flink).containsEntry("metrics.reporters", "none");
    JsonNode scraped =
        Service.yaml(Files.readString(Path.of("deploy/monitoring/prometheus.yml")))
            .at("/scrape_configs/0/dns_sd_configs/0");
    assertThat(services.keySet()).containsAll(Service.words(scraped.required("names")));
    assertThat(flink)
        .containsEntry("metrics.reporter.prometheus.port", scraped.get("port").asText());
  }

  @Test
  void oneServiceBuildsTheImageAndAllThatUseItComeAfter() throws IOException {
    Map<String, Service> services = Service.all(Map.of(), UnaryOperator.identity());
    assertThat(services.keySet())
        .filteredOn(name -> services.get(name).spec().has("build"))
        .containsExactly("topics");
    JsonNode image = services.get("topics").spec().get("image");
    assertThat(services.keySet())
        .filteredOn(name -> !name.equals("topics"))
        .filteredOn(name -> services.get(name).spec().get("image").equals(image))
        .hasSize(5)
        .allMatch(name -> services.get(name).spec().path("pull_policy").asText().equals("never"))
        .allMatch(name -> waitsFor(services, name, "topics"));
  }

  private static boolean waitsFor(Map<String, Service> services, String name, String other) {
    return services.get(name).spec().path("depends_on").properties().stream()
        .map(Map.Entry::getKey)
        .anyMatch(next -> next.equals(other) || waitsFor(services, next, other));
  }

  @Test
  void theOperatorRestartsAFailedJobAndLeavesItsCheckpointIntervalAlone() throws IOException {
    JsonNode deployment = Service.yaml(Files.readString(Path.of("deploy/flink-deployment.yaml")));
    assertThat(Service.pairs(deployment.at("/spec/flinkConfiguration")))
        .containsEntry("kubernetes.operator.job.restart.failed", "true")
        .containsEntry("execution.checkpointing.interval", "5s");
  }

  @Test
  void theImageHasTheVersionsOfTheBuild() throws IOException {
    String pom = Files.readString(Path.of("pom.xml"));
    String image = "image: tripeel:" + first(pom, "version");
    assertThat(Path.of("deploy/Dockerfile"))
        .content()
        .contains("FROM flink:" + first(pom, "flink.version") + "-");
    assertThat(Path.of("deploy/flink-deployment.yaml")).content().contains(image);
    assertThat(Path.of("docker-compose.yml"))
        .content()
        .contains(image, "apache/kafka:" + first(pom, "kafka.version"));
  }

  private static String first(String xml, String element) {
    return xml.split("</?" + element + ">")[1];
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"posts, 6", "ratings, 48"})
  void aJobConfigMinesItsFeed(String feed, int hours) throws Exception {
    Launched.tripeel(
            folder,
            "generate",
            feed,
            "--hours=" + hours,
            "--rate=200",
            "--groups=0",
            "--out=feed.jsonl")
        .exits(0);

    Launched replay =
        Launched.tripeel(
                folder,
                "replay",
                "feed.jsonl",
                "--config",
                project("deploy/jobs/" + feed + ".yaml"))
            .exits(0);

    assertThat(replay.out()).anyMatch(record -> record.contains("\"type\":\"subgraph\""));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"sasl", "tls"})
  void securedClientSettingsReachABrokerThatDemandsThem(String kind) throws Exception {
    String keys = folder.resolve("keys.p12").toString();
    String store = "keytool -keystore keys.p12 -storepass " + SECRET + " -alias broker ";
    try (Image image = new Image(folder)) {
      image.run(
          Map.of(),
          List.of(
              (store + "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1")
                  .split(" ")));
      image.run(Map.of(), List.of((store + "-exportcert -rfc -file ca.pem").split(" ")));
    }
    Map<String, String> secured = new HashMap<>();
    secured.put(
        "listener.security.protocol.map",
        "CONTROLLER:PLAINTEXT,CLIENTS:" + (kind.equals("tls") ? "SSL" : "SASL_SSL"));
    for (String role : List.of("keystore", "truststore")) {
      secured.put("ssl." + role + ".location", keys);
      secured.put("ssl." + role + ".password", SECRET);
    }
    secured.put("ssl.client.auth", "required");
    secured.put("sasl.enabled.mechanisms", "PLAIN");
    secured.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    secured.put(
        "listener.name.clients.plain.sasl.jaas.config",
        "org.apache.kafka.common.security.plain.PlainLoginModule required username=job password=\"%s\" user_job=\"%1$s\";"
            .formatted(SECRET));
    Files.writeString(
        folder.resolve("job.yaml"),
        Files.readString(Path.of("deploy/jobs/posts.yaml"))
            + Files.readString(Path.of("kafka/client-" + kind + ".yaml")));

    try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, secured)) {
      Map<String, String> environment =
          Map.of(
              "KAFKA_BOOTSTRAP",
              broker.address(),
              "KAFKA_CA_FILE",
              "ca.pem",
              "KAFKA_USER",
              "job",
              "KAFKA_PASSWORD",
              SECRET,
              "KAFKA_KEYSTORE",
              keys,
              "KAFKA_KEYSTORE_PASSWORD",
              SECRET);
      assertThat(
              Launched.tripeel(folder, environment, "topics", "--config=job.yaml").exits(0).err())
          .contains("Created", "tripeel.posts.events");
    }
  }
}
