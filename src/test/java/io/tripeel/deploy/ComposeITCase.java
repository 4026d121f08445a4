package io.tripeel.deploy;

import static io.tripeel.deploy.ClusterITCase.upTo;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.Launched;
import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.ResultReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the command lines, settings and health checks of {@code docker-compose.yml} and {@code
 * deploy/flink-deployment.yaml} as plain processes.
 */
@Tag("slow")
class ComposeITCase {
  private static final String QUICK = "-XX:TieredStopAtLevel=1";

  @TempDir private Path root;
  private final List<AutoCloseable> running = new ArrayList<>();
  private final List<String> feeds = new ArrayList<>();
  private Image image;
  private Map<String, Service> services;

  private <T extends AutoCloseable> T kept(T closeable) {
    running.add(0, closeable);
    return closeable;
  }

  @AfterEach
  void stop() throws Exception {
    IOUtils.closeAll(running);
  }

  @Test
  void theStackRunsOutlivesItsJobManagerAndIsUpgradedThroughASavepoint() throws Exception {
    image = kept(new Image(root));
    services =
        Service.all(Map.of("SPEED", "100000", "COMPOSE_PROFILES", "prometheus"), image::local);
    startKafka(services.get("kafka"));
    run(services.get("topics"));

    Service jobManager = services.get("jobmanager");
    MetricsInbox metrics = kept(new MetricsInbox());
    Map<String, String> settings = jobManager.flinkProperties();
    metrics.redirect(settings);
    FlinkCluster flink = flink(settings, jobManager.environment());
    assertThat(jobManager.command()).startsWith("standalone-job");
    List<String> job = jobManager.command().subList(1, jobManager.command().size());
    Launched first = flink.application(job);
    assertThat(services.get("taskmanager").command()).containsExactly("taskmanager");
    flink.taskManager();
    flink.taskManager("-D", "taskmanager.rpc.port=0");
    Service dashboard = services.get("dashboard");
    image.start(dashboard.environment(), dashboard.command(), root.resolve("dashboard.log"));
    for (String name : List.of("jobmanager", "taskmanager", "dashboard")) {
      flink.awaitThat(name + "'s health", () -> image.succeeds(services.get(name).healthCheck()));
    }
    run(services.get("feed"));
    // As a second "up" does. It must send nothing.
    run(services.get("feed"));
    feeds.add(image.local("/var/lib/tripeel/city.jsonl"));
    awaitHours(flink, 47);
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(metrics.emptyQueries()).isEmpty());

    first.close();
    publishDay("2025-03-05");
    flink.application(job).awaitErr("Resuming from .*/trips/checkpoints/");
    awaitHours(flink, 71);

    List<String> stopped = flink.flink("stop", flink.runningJob()).exits(0).out();
    String savepoint = stopped.get(stopped.size() - 1).replaceFirst(".*Path: ", "");
    flink.close();
    // Moved, so that only the operator's setting can lead to it.
    Path moved =
        Files.move(Path.of(savepoint.replaceFirst("^file:", "")), root.resolve("savepoint"));
    publishDay("2025-03-06");
    FlinkCluster upgraded = startAsTheOperatorDoes(moved);
    awaitHours(upgraded, 95);
    assertThat(
            upgraded
                .get("/jobs/" + upgraded.runningJob() + "/checkpoints")
                .at("/latest/restored/external_path")
                .asText())
        .endsWith(moved.toString());

    List<String> replay = new ArrayList<>(List.of("replay", "--config", config()));
    replay.addAll(feeds);
    List<String> replayed = Launched.tripeel(root, replay.toArray(String[]::new)).exits(0).out();
    assertThat(upTo(replayed, 95)).anyMatch(record -> record.contains("\"type\":\"alert\""));
    assertThat(upTo(tail("tripeel.subgraphs", "tripeel.alerts"), 95))
        .containsExactlyInAnyOrderElementsOf(upTo(replayed, 95));
    assertThat(tail("tripeel.rejected")).isEmpty();
  }

  /** The image's own start-up class merges the mounted file with the environment. */
  private void startKafka(Service kafka) throws Exception {
    String[] mount = kafka.spec().at("/volumes/0").asText().split(":");
    image.copy(Path.of(mount[0]), mount[1].substring(root.toString().length()));
    Path settings = image.inside("/opt/kafka/config/server.properties");
    String setup = "setup -D /etc/kafka/docker -M /mnt/shared/config -F /opt/kafka/config";
    java(kafka, "kafka.docker.KafkaDockerWrapper", List.of(image.local(setup).split(" "))).exits(0);
    java(kafka, "kafka.Kafka", List.of(settings.toString()));
    List<String> check = kafka.healthCheck();
    assertThat(check.get(0)).endsWith("/opt/kafka/bin/kafka-broker-api-versions.sh");
    await()
        .atMost(Duration.ofMinutes(2))
        .untilAsserted(
            () ->
                java(kafka, "kafka.admin.BrokerApiVersionsCommand", check.subList(1, check.size()))
                    .exits(0));
  }

  private Launched java(Service service, String main, List<String> arguments) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(QUICK, "-cp", Launched.TARGET.resolve("tripeel.jar").toString(), main));
    words.addAll(arguments);
    return kept(new Launched(root, service.environment(), words));
  }

  private FlinkCluster flink(Map<String, String> settings, Map<String, String> environment)
      throws IOException {
    settings.put("rest.port", image.local("8081"));
    FlinkCluster flink = kept(new FlinkCluster(image.inside("/opt/flink"), settings, QUICK));
    flink.environment.putAll(environment);
    return flink;
  }

  /** The operator turns the spec into these settings. High availability needs Kubernetes. */
  private FlinkCluster startAsTheOperatorDoes(Path savepoint) throws IOException {
    JsonNode spec =
        Service.yaml(image.local(Files.readString(Path.of("deploy/flink-deployment.yaml"))))
            .get("spec");
    assertThat(spec.at("/job/upgradeMode").asText()).isEqualTo("savepoint");
    assertThat(Path.of(spec.at("/job/jarURI").asText().replaceFirst("^local://", ""))).exists();
    Map<String, String> settings = Service.pairs(spec.get("flinkConfiguration"));
    // What the operator adds under last-state, and the job would refuse.
    settings.putIfAbsent("execution.checkpointing.interval", "5min");
    settings.remove("high-availability.type");
    settings.put(
        "taskmanager.memory.process.size", spec.at("/taskManager/resource/memory").asText());
    settings.put("parallelism.default", spec.at("/job/parallelism").asText());
    settings.put("execution.savepoint.path", savepoint.toUri().toString());
    Map<String, String> environment = new HashMap<>();
    spec.at("/podTemplate/spec/containers/0/env")
        .forEach(
            variable ->
                environment.put(variable.get("name").asText(), variable.get("value").asText()));
    FlinkCluster flink = flink(settings, environment);
    List<String> job =
        new ArrayList<>(List.of("--job-classname", spec.at("/job/entryClass").asText()));
    job.addAll(Service.words(spec.at("/job/args")));
    flink.application(job);
    flink.taskManager();
    flink.taskManager();
    return flink;
  }

  private void run(Service service) throws Exception {
    image.run(service.environment(), service.command());
  }

  private String config() {
    return image.local("/etc/tripeel/trips.yaml");
  }

  /** Through the port that is published to the host. */
  private void publishDay(String day) throws Exception {
    feeds.add(day + ".jsonl");
    Launched.tripeel(
            root,
            "generate",
            "city",
            "--start",
            day,
            "--hours=24",
            "--groups=0",
            "--out",
            day + ".jsonl")
        .exits(0);
    Launched.tripeel(root, "produce", day + ".jsonl", "--bootstrap-server", published()).exits(0);
  }

  private String published() {
    return services.get("kafka").spec().at("/ports/0").asText().replaceFirst(":\\d+$", "");
  }

  private List<String> tail(String... topics) {
    List<String> records = new ArrayList<>();
    try (ResultReader reader = ResultReader.open(new KafkaCluster(published()), List.of(topics))) {
      while (!reader.caughtUp()) {
        reader
            .poll(Duration.ofMillis(100))
            .forEach(record -> records.add(new String(record, UTF_8)));
      }
    }
    return records;
  }

  private void awaitHours(FlinkCluster flink, int hours) {
    flink.awaitThat(
        hours + " windows",
        () ->
            tail("tripeel.subgraphs").stream()
                    .filter(record -> record.contains("\"type\":\"window\""))
                    .count()
                >= hours);
  }
}
