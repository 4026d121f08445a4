package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tripeel.Launched;
import io.tripeel.broker.EmbeddedBroker;
import io.tripeel.notify.MockReceiver;
import io.tripeel.notify.MockReceiver.Reply;
import io.tripeel.notify.SampleAlerts;
import io.tripeel.result.Alert;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code tail --webhook} on a real broker, which forgets offsets after a minute, not a week. */
class ForwardingITCase {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Reply OK = new Reply(200, "");

  private static EmbeddedBroker broker;
  private static Admin admin;

  @TempDir Path folder;
  private final String topic = "alerts-" + UUID.randomUUID();

  @BeforeAll
  static void startBroker(@TempDir Path data) throws IOException {
    broker =
        EmbeddedBroker.start(
            data,
            0,
            Map.of("offsets.retention.minutes", "1", "offsets.retention.check.interval.ms", "500"));
    admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
  }

  @AfterAll
  static void stopBroker() {
    admin.close();
    broker.close();
  }

  @BeforeEach
  void createTopic() throws Exception {
    admin.createTopics(List.of(new NewTopic(topic, Optional.of(1), Optional.empty()))).all().get();
  }

  private void publish(int... hotSpots) {
    publish(
        Duration.ZERO,
        Arrays.stream(hotSpots).mapToObj(n -> SampleAlerts.of(n, Alert.Status.OPENED)).toList());
  }

  private void publish(Duration ago, List<Alert> alerts) {
    try (var producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker.address()),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      long time = System.currentTimeMillis() - ago.toMillis();
      alerts.forEach(
          alert ->
              producer.send(new ProducerRecord<>(topic, 0, time, null, ResultJson.encode(alert))));
    }
  }

  private String[] tail(MockReceiver receiver, String... more) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "tail",
                "--bootstrap-server=" + broker.address(),
                "--alerts-topic=" + topic,
                "--webhook=" + receiver.address(),
                "--webhook-refused=" + folder.resolve("refused.jsonl")));
    words.addAll(List.of(more));
    return words.toArray(String[]::new);
  }

  private Run forward(MockReceiver receiver, String... more) {
    List<String> words = new ArrayList<>(List.of(tail(receiver, more)));
    words.add("--exit");
    return Run.of(words.toArray());
  }

  /** The name that the first release gave the group, under which users' offsets lie. */
  private static String group(MockReceiver receiver) {
    return "tripeel-webhook-"
        + UUID.nameUUIDFromBytes(receiver.address().toString().getBytes(UTF_8));
  }

  private static boolean hasOffsets(MockReceiver receiver) throws Exception {
    return !admin
        .listConsumerGroupOffsets(group(receiver))
        .partitionsToOffsetAndMetadata()
        .get()
        .isEmpty();
  }

  @Test
  void one400IsShownAndSetAsideAndTheRestFollow() throws Exception {
    publish(1, 2, 3);
    try (MockReceiver receiver =
        new MockReceiver(
            alert -> alert.get("hotSpot").asText().equals("all/2") ? new Reply(400, "odd") : OK)) {
      Run run = forward(receiver);
      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(run.err()).contains("answered 400 (odd); all/2/", "is set aside in");
      assertThat(folder.resolve("refused.jsonl")).content().hasLineCount(1).contains("all/2");
      publish(4);
      forward(receiver);
      assertThat(receiver.field("/hotSpot")).containsExactly("all/1", "all/2", "all/3", "all/4");
    }
  }

  @Test
  void aReceiverThatTakesNothingStopsTheForwarderAtThatAlert() throws Exception {
    publish(1, 2, 3);
    AtomicBoolean revoked = new AtomicBoolean(true);
    try (MockReceiver receiver =
        new MockReceiver(
            alert ->
                alert.get("hotSpot").asText().equals("all/2") && revoked.getAndSet(false)
                    ? new Reply(403, "invalid_token")
                    : OK)) {
      Run run = forward(receiver);
      assertThat(run.err()).contains("answered 403 (invalid_token)");
      assertThat(run.exit()).isEqualTo(1);
      forward(receiver);
      assertThat(receiver.field("/hotSpot")).containsExactly("all/1", "all/2", "all/2", "all/3");
    }
  }

  @Test
  void theGroupsOffsetsWinAndTheirCopyStandsInOnceTheyAreGone() throws Exception {
    publish(1, 2);
    try (MockReceiver receiver = new MockReceiver(alert -> OK)) {
      admin
          .alterConsumerGroupOffsets(
              group(receiver), Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(1)))
          .all()
          .get();
      forward(receiver);
      admin.deleteConsumerGroups(List.of(group(receiver))).all().get();
      publish(3);
      forward(receiver);
      assertThat(receiver.field("/hotSpot")).containsExactly("all/2", "all/3");
    }
  }

  @Test
  void theConfigGivesFormatHeadersAndLinkAndANewForwarderCanSkipOldAlerts() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("job.yaml"),
            """
            window: 1h
            webhook-format: slack
            webhook-header: {Authorization: Basic dXNlcg==}
            webhook-new-only: true
            dashboard-url: https://tripeel.example.org/
            """);
    publish(1);
    try (MockReceiver receiver = new MockReceiver(alert -> OK)) {
      forward(receiver, "--config=" + config);
      publish(2);
      forward(receiver, "--config=" + config);
      assertThat(receiver.field("/text")).singleElement().asString().endsWith("#hotSpot=all%2F2");
      assertThat(receiver.headers.get(0).getFirst("Authorization")).isEqualTo("Basic dXNlcg==");
    }
  }

  @Test
  void aFirstStartPostsOnlyTheLastDaysAlertsAndSaysSo() throws Exception {
    publish(Duration.ofDays(3), List.of(SampleAlerts.of(1, Alert.Status.OPENED)));
    publish(2);
    try (MockReceiver receiver = new MockReceiver(alert -> OK);
        MockReceiver archive = new MockReceiver(alert -> OK)) {
      assertThat(forward(receiver).err()).contains("older alerts are passed over (1 in all)");
      publish(Duration.ofDays(2), List.of(SampleAlerts.of(3, Alert.Status.OPENED)));
      assertThat(forward(receiver).err()).doesNotContain("passed over");
      assertThat(receiver.field("/hotSpot")).containsExactly("all/2", "all/3");

      forward(archive, "--webhook-backlog=90d");
      assertThat(archive.bodies).hasSize(3);
    }
  }

  @Test
  void theNextForwarderKnowsWhichMutedHotSpotWasPosted() throws Exception {
    publish(1);
    publish(Duration.ZERO, List.of(SampleAlerts.of(2, Alert.Status.OPENED).withMute("fair")));
    try (MockReceiver receiver = new MockReceiver(alert -> OK)) {
      forward(receiver);
      publish(
          Duration.ZERO,
          List.of(
              SampleAlerts.of(2, Alert.Status.CLOSED).withMute("fair"),
              SampleAlerts.of(1, Alert.Status.CLOSED).withMute("fair")));
      forward(receiver);
      assertThat(receiver.field("/hotSpot")).containsExactly("all/1", "all/1");
      assertThat(receiver.field("/status")).containsExactly("opened", "closed");
    }
  }

  @Tag("slow")
  @Test
  void noAlertIsPostedAgainAfterASilenceLongerThanTheOffsetsRetention() throws Exception {
    publish(1);
    try (MockReceiver running = new MockReceiver(alert -> OK);
        MockReceiver stopped = new MockReceiver(alert -> OK);
        Launched forwarder = Launched.tripeel(folder, tail(running))) {
      await().atMost(PATIENCE).ignoreExceptions().until(() -> hasOffsets(running));
      forward(stopped);
      await()
          .atMost(PATIENCE)
          .pollInterval(Duration.ofSeconds(1))
          .until(() -> !hasOffsets(stopped));
      assertThat(hasOffsets(running)).as("the idle forwarder renews its older offsets").isTrue();
      forwarder.stop();
      publish(2);
      for (MockReceiver receiver : List.of(running, stopped)) {
        forward(receiver);
        assertThat(receiver.field("/hotSpot")).containsExactly("all/1", "all/2");
      }
    }
  }
}
