package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.live.LiveRig.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.TestBroker;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.RecordCounts;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.sink.BeforeCommit;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever fails, a {@code read_committed} consumer sees what a replay prints, once. */
class FaultITCase {
  private static final List<String> TRIPS = Jobs.trips();
  private static final AtomicBoolean MINING_FAILED = new AtomicBoolean();
  private static final CountDownLatch MINING_BEGAN = new CountDownLatch(1);
  private static final CountDownLatch MINING_MAY_END = new CountDownLatch(1);

  @TempDir static Path folder;
  private static TestBroker broker;
  private static List<String> replayed;

  @BeforeAll
  static void startBroker() throws Exception {
    broker = new TestBroker(folder);
    replayed = Jobs.replay(TRIPS, Jobs.settings(Jobs.HOURLY));
    assertThat(replayed).anyMatch(record -> record.contains("\"status\":\"opened\""));
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void aFailureDuringMining() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "mining", 2);
    rig.send(TRIPS);
    Jobs.BeforeMining failOnce =
        end -> {
          if (end == Jobs.START + 30 * HOUR && !MINING_FAILED.getAndSet(true)) {
            throw new IllegalStateException("planted failure");
          }
        };
    try (LocalJob job = rig.start(records -> Jobs.attach(rig.settings, records, failOnce))) {
      await().until(() -> job.status().failure().orElse("").equals("planted failure"));
      rig.expect(job, replayed);
      assertThat(job.finish().read()).isEqualTo(TRIPS.size());
      assertThat(broker.committed(rig.topics.subgraphs()))
          .as("in the replay's order")
          .isEqualTo(
              replayed.stream().filter(record -> !record.contains("\"type\":\"alert\"")).toList());
    }
  }

  @Test
  void aFailureBetweenACheckpointAndItsCommit() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "commit", 2);
    rig.send(TRIPS);
    rig.kafka.putAll(BeforeCommit.SETTINGS);
    BeforeCommit.once(
        rig.topics.commits(),
        () -> {
          throw new AssertionError("commit lost");
        });
    try (LocalJob job = rig.start()) {
      await().until(() -> job.status().failure().orElse("").endsWith("commit lost"));
      rig.expect(job, replayed);
      assertThat(broker.transactions(rig.jobId())).as("after many checkpoints").hasSize(1);
    }
  }

  @Test
  void checkpointsGoOnDuringLongMining() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "slow", 2);
    rig.send(TRIPS);
    Jobs.BeforeMining stall =
        end -> {
          MINING_BEGAN.countDown();
          MINING_MAY_END.await();
        };
    try (LocalJob job = rig.start(records -> Jobs.attach(rig.settings, records, stall))) {
      await().until(() -> MINING_BEGAN.getCount() == 0);
      LiveRig.awaitCheckpoint(job);
      assertThat(broker.committed(rig.topics.subgraphs())).isEmpty();
      MINING_MAY_END.countDown();
      rig.expect(job, replayed);
    }
  }

  @Test
  void aBrokerOutageLongerThanTheIdleTimeClosesNoWindow() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "outage", 1);
    rig.idle = 6000;
    List<String> events = new ArrayList<>(Jobs.edges(200, 0, 3 * HOUR, 1));
    rig.send(events);
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    // By default, Kafka 4's producer forgets the topic in an outage and cannot queue events for it.
    Map<String, String> queueing = Map.of("metadata.recovery.strategy", "none");
    try (LocalJob job = rig.start();
        KafkaProducer<String, String> producer = broker.producer(queueing)) {
      // The feed stays in its last window, and lively, for as long as the broker lets it.
      Runnable feed =
          () -> {
            events.add(Jobs.edge(3 * HOUR - 1, "s0", "cross", "n" + events.size(), "x"));
            sent.add(producer.send(new ProducerRecord<>("outage", events.get(events.size() - 1))));
          };
      await()
          .until(
              () -> {
                feed.run();
                return !broker.results(rig.topics).isEmpty();
              });
      feed.run();
      producer.flush();
      broker.close();
      await().during(Duration.ofMillis(rig.idle + 1000)).untilAsserted(feed::run);
      broker.start();
      assertThat(sent).allSatisfy(event -> assertThat(event).succeedsWithin(LiveRig.PATIENCE));
      rig.expect(job, Jobs.replay(events, rig.settings));
    }
  }

  @Test
  void badMessagesAreRejectedAndHugeResultsCutWithoutARestart() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "bad", 1);
    rig.maxMessageBytes = 4096;
    List<String> bad =
        List.of(
            "",
            "{\"time\":",
            "[".repeat(100_000),
            "\"" + "x".repeat(5_000_000) + "\"",
            "{\"kind\":\"cross\"}");
    List<String> events = new ArrayList<>(bad);
    events.add(null); // A tombstone, which change feeds send after a deletion.
    for (int i = 0; i < 2000; i++) {
      events.add(Jobs.edge(i, "s", "cross", "hub", "leaf " + i));
    }
    rig.send(events);
    try (LocalJob job = rig.start()) {
      await()
          .until(
              () ->
                  broker.results(rig.topics).stream().anyMatch(record -> record.contains("ocd-a")));
      rig.state.stop(job);
      assertThat(job.status().failure()).isEmpty();
      RecordCounts counts = job.finish();
      assertThat(counts.count(Outcome.REJECTED)).isEqualTo(bad.size());
      assertThat(counts.count(Outcome.SKIPPED)).isEqualTo(1);
      assertThat(broker.committed(rig.topics.rejected()))
          .hasSameSizeAs(bad)
          .allMatch(record -> record.length() < 4096);
      assertThat(broker.results(rig.topics))
          .allMatch(record -> record.length() < 4096)
          .anySatisfy(record -> assertThat(record).contains("\"truncated\":true", "\"size\":2000"));
    }
  }

  @Test
  void twoJobsOnOneTopicDoNotFenceEachOther() throws Exception {
    LiveRig one = new LiveRig(broker, folder.resolve("one"), "shared", 2);
    LiveRig other = new LiveRig(broker, folder.resolve("other"), "shared", 2);
    one.send(TRIPS);
    try (LocalJob first = one.start();
        LocalJob second = other.start()) {
      one.expect(first, Stream.concat(replayed.stream(), replayed.stream()).toList());
      assertThat(first.status().failure()).isEmpty();
      assertThat(second.status().failure()).isEmpty();
    }
  }
}
