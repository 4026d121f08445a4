package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.broker.TestBroker;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.Role;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.Windows;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that are delivered twice, and local times that come twice. */
class RepeatsITCase {
  @TempDir static Path folder;
  private static TestBroker broker;

  @BeforeAll
  static void startBroker() {
    broker = new TestBroker(folder, Map.of("log.retention.ms", "-1"));
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  /** Each hour, and each of two scopes, uses the same ids. */
  private static List<String> hour(int hour) {
    List<String> events = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      String edge = Jobs.edge(hour * HOUR + i * 60_000L, "s" + i % 2, "cross", "a" + i % 7, "b");
      events.add(edge.replace("{", "{\"uid\":" + i / 2 + ","));
    }
    return events;
  }

  @Test
  @Tag("slow")
  void aRecordCountsOnceAcrossPartitionsAndRestarts() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "twice", 2);
    FeedOptions dedupe = FeedOptions.builder().column(Role.ID, "uid").build();
    rig.settings = Jobs.unmined(Jobs.HOURLY, dedupe);
    rig.idle = LiveRig.NEVER;
    broker.send("twice", hour(0), i -> 0);
    try (LocalJob job = rig.start()) {
      LiveRig.awaitRead(job, 60);
      LiveRig.awaitCheckpoint(job);
    }
    broker.send("twice", hour(0), i -> 1);
    broker.send("twice", hour(1), i -> 0);
    broker.send("twice", hour(1), i -> 1);
    rig.idle = 2000;
    rig.flink.put("parallelism.default", "3");
    List<String> once = new ArrayList<>(hour(0));
    once.addAll(hour(1));
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(once, Jobs.unmined(Jobs.HOURLY, FeedOptions.defaults())));
      assertThat(job.finish().toString()).contains("120 skipped: repeated id");
    }

    rig.settings = Jobs.unmined(Jobs.HOURLY, FeedOptions.defaults());
    assertThatThrownBy(
            () -> {
              try (LocalJob job = rig.start()) {
                job.finish();
              }
            })
        .hasMessageContaining("give --accept-changes once");
    rig.settings = Jobs.unmined(Jobs.HOURLY, FeedOptions.defaults(), true);
    rig.send(hour(2));
    try (LocalJob job = rig.start()) {
      LiveRig.awaitRead(job, 300);
    }
  }

  @Test
  void kafkasTimestampSettlesTheRepeatedHour() throws Exception {
    ZoneId zone = ZoneId.of("America/New_York");
    Windows quarters = Windows.of(Duration.ofMinutes(15), Duration.ofMinutes(15));
    LiveRig rig = new LiveRig(broker, folder, "autumn", 2);
    rig.settings = Jobs.unmined(quarters, FeedOptions.builder().timeZone(zone).build());
    String edge = "{\"time\":\"%s\",\"kind\":\"cross\",\"from\":\"a\",\"to\":\"b\"}";
    List<String> withOffsets = new ArrayList<>();
    try (KafkaProducer<String, String> producer = broker.producer(Map.of())) {
      for (int i = 0; i < 240; i++) {
        Instant time = Instant.parse("2024-11-03T04:00:00Z").plusSeconds(60L * i);
        withOffsets.add(edge.formatted(time));
        // The second pass opens a partition, so that no order could tell.
        String local = edge.formatted(time.atZone(zone).toLocalDateTime());
        producer.send(
            new ProducerRecord<>("autumn", i / 120, time.toEpochMilli() + 90_000, null, local));
      }
    }
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(withOffsets, rig.settings));
      assertThat(job.finish().count(Outcome.USED)).isEqualTo(240);
    }
  }
}
