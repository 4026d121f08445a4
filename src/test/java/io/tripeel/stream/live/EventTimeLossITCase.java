package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.live.LiveRig.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.TestBroker;
import io.tripeel.broker.TopicAdmin;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.Windows;
import io.tripeel.stream.source.EventTimeSettings;
import io.tripeel.stream.source.topic.StartPosition;
import io.tripeel.stream.source.topic.TopicSelection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.flink.metrics.Gauge;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Feeds and topics that could make the live job lose records without a word. */
@Tag("slow")
class EventTimeLossITCase {
  private static final long MINUTE = HOUR / 60;
  private static final long DAY = 24 * HOUR;

  @TempDir static Path folder;
  private static TestBroker broker;

  @BeforeAll
  static void startBroker() {
    broker = new TestBroker(folder);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private static List<String> dated(int count, long time) {
    return Collections.nCopies(count, Jobs.edge(time, "s0", "cross", "wrong", "clock"));
  }

  /** The end of the last closed window, as a time after {@link Jobs#START}. */
  private static long closed(LiveRig rig) {
    return rig.metrics.getMetricsByGroup().values().stream()
        .filter(group -> group.containsKey("lastWindowEnd"))
        .mapToLong(group -> (Long) ((Gauge<?>) group.get("lastWindowEnd")).getValue())
        .map(end -> Math.max(end, 0) - Jobs.START)
        .min()
        .orElse(Long.MIN_VALUE);
  }

  @Test
  void recordsDatedTomorrowMoveNoLiveFeedAlsoAcrossARestart() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "tomorrow", 1);
    rig.settings = Jobs.settings(Windows.of(Duration.ofMinutes(1), Duration.ofMinutes(1)));
    long now = System.currentTimeMillis() / MINUTE * MINUTE - Jobs.START;
    rig.send(Jobs.edges(100, now - 20 * MINUTE, now - 10 * MINUTE, 1));
    rig.send(dated(5, now + DAY));
    try (LocalJob job = rig.start()) {
      assertThat(rig.awaitTrouble("dated_ahead")).contains("tomorrow-0");
      await().until(() -> closed(rig) >= now - 10 * MINUTE);
      rig.state.stop(job);
    }
    rig.send(Jobs.edges(100, now - 10 * MINUTE, now - 5 * MINUTE, 1));
    try (LocalJob job = rig.start()) {
      LiveRig.awaitRead(job, 205);
      await().until(() -> closed(rig) >= now - 5 * MINUTE);
      assertThat(job.status().counts().count(Outcome.LATE)).isZero();
    }
  }

  @Test
  void onAQuietFeedOfPastTimesNeitherARecordDaysAheadNorAPartitionOfLateOnesDecides()
      throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "past", 2);
    rig.idle = 1000;
    List<String> sound = new ArrayList<>(Jobs.edges(100, 0, 2 * HOUR, 1));
    rig.send(sound);
    rig.send(dated(1, 10 * DAY));
    ScheduledExecutorService straggler = Executors.newSingleThreadScheduledExecutor();
    try (KafkaProducer<String, String> producer = broker.producer(Map.of());
        LocalJob job = rig.start()) {
      assertThat(rig.awaitTrouble("dated_ahead")).contains("quiet");
      await().until(() -> closed(rig) == 2 * HOUR);
      String late = dated(1, HOUR).get(0);
      straggler.scheduleAtFixedRate(
          () -> producer.send(new ProducerRecord<>("past", 1, null, late)),
          0,
          50,
          TimeUnit.MILLISECONDS);
      await().until(() -> job.status().counts().count(Outcome.LATE) > 0);
      List<String> later = Jobs.edges(100, 2 * HOUR, 4 * HOUR, 1);
      broker.send("past", later, i -> 0);
      sound.addAll(later);
      rig.expect(job, Jobs.replay(sound, rig.settings));
    } finally {
      straggler.shutdownNow();
    }
  }

  @Test
  void aLearntLatenessKeepsTheTripsThatAMinuteLoses() throws Exception {
    LiveRig auto = new LiveRig(broker, folder.resolve("auto"), "trips", 1, "auto");
    LiveRig fixed = new LiveRig(broker, folder.resolve("fixed"), "trips", 1, "fixed");
    auto.eventTime = EventTimeSettings.auto(Jobs.HOURLY, 0, LiveRig.NEVER);
    fixed.idle = LiveRig.NEVER;
    Random random = new Random(5);
    SortedMap<Long, String> byEnd = new TreeMap<>();
    for (long start = 0; start < 4 * HOUR; start += 5000) {
      long length = (long) (11 * MINUTE * Math.exp(0.7 * random.nextGaussian()));
      byEnd.put(start + length, Jobs.edge(start, "s0", "cross", "n" + start % 7, "m" + length % 7));
    }
    try (LocalJob learning = auto.start();
        LocalJob hasty = fixed.start()) {
      // Each batch ends 20 minutes past the hour, and the next waits until the watermarks
      // have followed, as they would on a live feed.
      long sent = 0;
      for (long hour = 1; hour <= 4; hour++) {
        long until = hour * HOUR + (hour < 4 ? 20 * MINUTE : DAY);
        auto.send(List.copyOf(byEnd.subMap(sent, until).values()));
        LiveRig.awaitRead(learning, byEnd.headMap(until).size());
        LiveRig.awaitRead(hasty, byEnd.headMap(until).size());
        long end = Math.min(hour, 3) * HOUR;
        await().until(() -> closed(fixed) >= end && closed(auto) >= end - HOUR);
        sent = until;
      }
      assertThat(hasty.status().counts().count(Outcome.LATE)).isGreaterThan(byEnd.size() / 50);
      assertThat(learning.status().counts().count(Outcome.LATE)).isLessThan(byEnd.size() / 100);
    }
  }

  @Test
  void whatRetentionDeletedUnreadIsCountedOnceAndTheRestIsRead() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "retained", 2);
    rig.idle = LiveRig.NEVER;
    rig.send(dated(6, 0));
    rig.startFrom = StartPosition.LATEST;
    try (LocalJob job = rig.start()) {
      await()
          .until(
              () -> rig.metrics.findMetrics(job.graph().getJobID(), "currentOffset").size() == 2);
      rig.send(Jobs.edges(20, 0, MINUTE, 1));
      LiveRig.awaitRead(job, 20);
      rig.state.stop(job);
    }
    rig.send(Jobs.edges(100, MINUTE, 2 * MINUTE, 1));
    try (Admin admin = broker.admin()) {
      admin
          .deleteRecords(
              Map.of(
                  new TopicPartition("retained", 0), RecordsToDelete.beforeOffset(13 + 30),
                  new TopicPartition("retained", 1), RecordsToDelete.beforeOffset(13 + 50)))
          .all()
          .get();
    }
    try (LocalJob job = rig.start()) {
      assertThat(rig.awaitTrouble("records_deleted")).contains("retained-");
      LiveRig.awaitRead(job, 120);
      rig.state.stop(job);
    }
    rig.send(Jobs.edges(2, 2 * MINUTE, 3 * MINUTE, 1));
    try (LocalJob job = rig.start()) {
      await().until(() -> job.status().counts().count(Outcome.USED) == 42);
      LiveRig.awaitCheckpoint(job);
      rig.state.stop(job);
      assertThat(job.finish().toString())
          .contains("122 records read: 42 used, 80 skipped", "80 skipped: deleted from Kafka");
    }
  }

  @Test
  void theTopicsOfAPatternAreOneFeedFromAStartTimeAndANewOneJoins() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "city.north", 1);
    rig.kafka.put("partition.discovery.interval.ms", "500");
    create("city.south");
    List<String> events = new ArrayList<>(Jobs.edges(200, 0, 2 * HOUR, 2));
    long start = System.currentTimeMillis() - MINUTE;
    try (KafkaProducer<String, String> producer = broker.producer(Map.of())) {
      producer.send(new ProducerRecord<>("city.south", 0, start - 1, null, dated(1, 0).get(0)));
    }
    rig.send(events.subList(0, 50));
    broker.send("city.south", events.subList(50, 200), i -> 0);
    rig.inputs =
        TopicSelection.matching(
            "city\\..*", rig.topics.outputs().stream().map(NewTopic::name).toList());
    rig.startFrom = new StartPosition(start);
    try (LocalJob job = rig.start()) {
      await().until(() -> closed(rig) == 2 * HOUR);
      create("city.west");
      List<String> west = Jobs.edges(50, 2 * HOUR, 3 * HOUR, 2);
      broker.send("city.west", west, i -> 0);
      events.addAll(west);
      rig.expect(job, Jobs.replay(events, rig.settings));
      assertThat(job.finish().read()).isEqualTo(250);
    }
  }

  private static void create(String topic) {
    try (TopicAdmin admin = new TopicAdmin(broker.cluster())) {
      admin.create(List.of(new NewTopic(topic, 1, (short) 1)));
    }
  }
}
