package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.live.LiveRig.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.TestBroker;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.Windows;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the live job closes windows, and when it must not. */
class EventTimeITCase {
  private static final CountDownLatch RELIEF = new CountDownLatch(1);
  private static final AtomicInteger READ_OF_LEADER = new AtomicInteger();
  private static final AtomicInteger LEAD = new AtomicInteger();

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

  @Test
  void emptyPartitionsAndSpareReadersStallNothingAndLaterRecordsAreLate() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "sparse", 2);
    rig.flink.put("parallelism.default", "3");
    rig.settings = Jobs.settings(Windows.of(Duration.ofHours(1), Duration.ofMinutes(20)));
    List<String> events = Jobs.edges(1500, 0, 3 * HOUR, 30);
    broker.send("sparse", events, i -> 0);
    List<String> expected = Jobs.replay(events, rig.settings);
    try (LocalJob job = rig.start()) {
      await().until(() -> broker.results(rig.topics).size() >= expected.size());
      broker.send("sparse", List.of(Jobs.edge(3 * HOUR - 1, "s0", "cross", "tardy", "x")), i -> 1);
      await().until(() -> !broker.committed(rig.topics.rejected()).isEmpty());
      rig.expect(job, expected);
      assertThat(broker.committed(rig.topics.rejected()))
          .singleElement()
          .asString()
          .contains("\"outcome\":\"late\"", "sparse-1", "tardy");
      assertThat(job.finish().summary())
          .isEqualTo("1,501 records read: 1,500 used, 0 skipped, 0 rejected, 1 late");
    }
  }

  @Test
  void aRecordYearsAheadMakesNothingLateAndAGapOfDaysIsCrossed() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "outlier", 1);
    List<String> sound = new ArrayList<>(Jobs.edges(100, 0, 2 * HOUR, 1));
    List<String> sent = new ArrayList<>(sound);
    for (int at : new int[] {0, 50, 102}) {
      sent.add(at, Jobs.edge(400 * 24 * HOUR, "s0", "cross", "wrong", "date"));
    }
    rig.send(sent);
    List<String> beforeGap = Jobs.replay(sound, rig.settings);
    try (LocalJob job = rig.start()) {
      await().until(() -> broker.results(rig.topics).size() >= beforeGap.size());
      List<String> afterGap = Jobs.edges(100, 9 * 24 * HOUR, 9 * 24 * HOUR + 2 * HOUR, 1);
      rig.send(afterGap);
      sound.addAll(afterGap);
      rig.expect(job, Jobs.replay(sound, rig.settings));
      assertThat(job.finish().count(Outcome.LATE)).isZero();
    }
  }

  @Test
  void aPartitionWhoseFirstEventsAreDatedAheadIsNotPausedForGood() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "fallen", 2);
    rig.maxLead = 100;
    rig.idle = LiveRig.NEVER;
    rig.kafka.put("max.poll.records", "50");
    broker.send("fallen", Jobs.edges(100, 0, HOUR / 2, 1), i -> 0);
    broker.send("fallen", Jobs.edges(5, 24 * HOUR, 24 * HOUR + 5, 1), i -> 1);
    try (LocalJob job = rig.start(readings -> Jobs.attach(rig.settings, readings, end -> {}))) {
      LiveRig.awaitRead(job, 105);
      LiveRig.awaitCheckpoint(job);
      rig.send(Jobs.edges(600, HOUR / 2, 3 * HOUR / 4, 1));
      LiveRig.awaitRead(job, 705);
      LiveRig.awaitCheckpoint(job);
      rig.send(Jobs.edges(600, 3 * HOUR / 4, 3 * HOUR / 2, 1));
      LiveRig.awaitRead(job, 1305);
      await().until(() -> !broker.results(rig.topics).isEmpty());
    }
  }

  @Test
  void anOpenTransactionIsNotQuietAndMarkersDoNotHideTheEnd() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "transactional", 1);
    List<String> events = Jobs.edges(50, 0, HOUR, 1);
    rig.idle = 1000;
    rig.send(events.subList(0, 25));
    try (KafkaProducer<String, String> producer =
        broker.producer(Map.of("transactional.id", "upstream"))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(
          new ProducerRecord<>("transactional", Jobs.edge(0, "s0", "cross", "aborted", "x")));
      producer.flush();
      producer.abortTransaction();
      producer.beginTransaction();
      events
          .subList(25, 50)
          .forEach(event -> producer.send(new ProducerRecord<>("transactional", event)));
      producer.flush();
      try (LocalJob job = rig.start()) {
        LiveRig.awaitRead(job, 25);
        await()
            .during(Duration.ofMillis(4 * rig.idle))
            .until(() -> broker.results(rig.topics).isEmpty());
        producer.commitTransaction();
        rig.expect(job, Jobs.replay(events, rig.settings));
      }
    }
  }

  @Test
  void aPartitionBusyWithUnusableRecordsStallsNothing() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "noisy", 2);
    List<String> events = Jobs.edges(100, 0, 2 * HOUR, 1);
    broker.send("noisy", events, i -> 0);
    List<String> expected = Jobs.replay(events, rig.settings);
    ScheduledExecutorService noise = Executors.newSingleThreadScheduledExecutor();
    try (KafkaProducer<String, String> producer = broker.producer(Map.of());
        LocalJob job = rig.start()) {
      noise.scheduleAtFixedRate(
          () -> producer.send(new ProducerRecord<>("noisy", 1, null, "noise")),
          0,
          5,
          TimeUnit.MILLISECONDS);
      rig.expect(job, expected);
    } finally {
      noise.shutdownNow();
    }
  }

  @Test
  void backPressureIsNotQuiet() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "pressed", 2);
    rig.idle = 1000;
    List<String> events = Jobs.edges(400, 0, 4 * HOUR, 1);
    rig.send(events);
    try (LocalJob job =
        rig.start(
            readings ->
                Jobs.attach(
                    rig.settings,
                    readings.map(EventTimeITCase::jam, ParsedRecord.TYPE),
                    end -> {}))) {
      await().until(() -> job.status().counts().read() >= 200);
      await()
          .during(Duration.ofMillis(3 * rig.idle))
          .until(() -> job.status().counts().read() < 400);
      RELIEF.countDown();
      rig.expect(job, Jobs.replay(events, rig.settings));
    }
  }

  /** Holds one partition up half way, while the other is read to its end. */
  private static ParsedRecord jam(ParsedRecord reading) throws InterruptedException {
    if (reading.source().equals("pressed-1") && reading.line() == 110) {
      RELIEF.await();
    }
    return reading;
  }

  @Test
  void aBacklogFromSkewedPartitionsEqualsTheReplayAndTheLeaderIsHeldBack() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "skewed", 2);
    rig.maxLead = 100;
    rig.kafka.put("max.poll.records", "50");
    List<String> events = new ArrayList<>(Jobs.edges(4000, 0, HOUR, 1));
    events.addAll(Jobs.edges(4000, 0, 100 * HOUR, 1));
    broker.send("skewed", events, i -> i / 4000);
    try (LocalJob job =
        rig.start(
            readings ->
                Jobs.attach(
                    rig.settings,
                    readings.map(EventTimeITCase::measureLead, ParsedRecord.TYPE),
                    end -> {}))) {
      rig.expect(job, Jobs.replay(events, rig.settings));
      assertThat(LEAD.get()).isBetween(1, 2000);
    }
  }

  /** Reads both partitions at one slow pace, so that without a pause they would end together. */
  private static ParsedRecord measureLead(ParsedRecord reading) {
    LockSupport.parkNanos(500_000);
    if (reading.source().equals("skewed-1")) {
      READ_OF_LEADER.incrementAndGet();
    } else {
      LEAD.set(READ_OF_LEADER.get());
    }
    return reading;
  }
}
