package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.Jobs.START;
import static io.tripeel.stream.live.LiveRig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.broker.TestBroker;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.Pace;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.history.Backfill;
import io.tripeel.stream.history.CutOver;
import io.tripeel.stream.history.TopicStart;
import io.tripeel.stream.source.topic.TopicSelection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A job that starts from files, held against a replay of the whole feed. */
class HistoryITCase {
  /** The hour at which the files end. There are surges five hours before it, and right after. */
  private static final int LIVE = 60;

  private static final int END = LIVE + 3;
  private static final AtomicInteger PASSED = new AtomicInteger();

  @TempDir static Path folder;
  private static TestBroker broker;
  private static List<String> whole;

  private final List<String> said = new ArrayList<>();

  @BeforeAll
  static void startBroker() throws Exception {
    broker = new TestBroker(folder);
    whole = Jobs.replay(hours(0, END), alertsOnly());
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private static JobSettings alertsOnly() {
    return Jobs.unmined(Jobs.HOURLY, FeedOptions.defaults());
  }

  /** Three blocks of history in all. */
  private static List<String> hours(int from, int to) {
    List<String> events = new ArrayList<>();
    for (int hour = from; hour < to; hour++) {
      Random random = new Random(hour);
      for (int i = 0; i < 600; i++) {
        long time = hour * HOUR + i * 6_000L;
        events.add(Jobs.edge(time, "s", "cross", "a" + random.nextInt(6), "b" + random.nextInt(6)));
        if ((hour == LIVE - 5 || hour == LIVE) && i % 4 == 0) {
          events.add(Jobs.edge(time, "s", "cross", "from" + hour, "to" + hour));
        }
      }
    }
    return events;
  }

  private LiveRig rig(String name) {
    LiveRig rig = new LiveRig(broker, folder, name, 2);
    rig.settings = alertsOnly();
    return rig;
  }

  private Path learn(LiveRig rig, int hours) throws Exception {
    Path file = Files.write(folder.resolve(rig.topics.events() + ".jsonl"), hours(0, hours));
    long topicStart =
        TopicStart.find(
            broker.cluster(), List.of(rig.topics.events()), rig.startFrom, rig.settings.feed());
    rig.history =
        new CutOver(List.of(file.toString()), rig.settings.feed(), said::add)
            .meet(topicStart, HOUR);
    return file;
  }

  private static Result decode(String record) {
    return ResultJson.decode(record.getBytes(UTF_8));
  }

  private static List<String> live() {
    List<String> live =
        whole.stream()
            .filter(record -> decode(record).window().start() >= START + LIVE * HOUR)
            .toList();
    assertThat(whole).anyMatch(record -> record.contains("from" + (LIVE - 5)));
    assertThat(live).anyMatch(r -> decode(r) instanceof Alert && r.contains("from" + LIVE));
    return live;
  }

  @Test
  void anOverlapCountsOnceAndTheFirstLiveHourIsJudgedAsInAReplay() throws Exception {
    LiveRig rig = rig("overlap");
    rig.send(hours(LIVE - 10, END));
    learn(rig, LIVE);
    assertThat(said.get(said.size() - 1)).contains("overlaps");
    try (LocalJob job = rig.start()) {
      rig.expect(job, live());
      assertThat(job.finish().count(Outcome.USED)).isEqualTo(hours(0, END).size());
    }
  }

  @Test
  @Tag("slow")
  void aJobKilledWhileLearningGoesOnAndThenNeedsTheFilesNoMore() throws Exception {
    LiveRig rig = rig("killed");
    Path file = learn(rig, LIVE);
    try (LocalJob job =
        rig.start(
            records ->
                HotSpotJob.live(rig.settings, Pace.LIVE, "killed", rig.maxMessageBytes)
                    .attach(
                        records.filter(
                            record -> {
                              // The first block takes so long that a checkpoint is due at its end.
                              int passed = PASSED.incrementAndGet();
                              LockSupport.parkNanos(passed < 20_000 ? 200_000 : 20_000_000);
                              return true;
                            })))) {
      await()
          .until(
              () ->
                  PASSED.get() > 20_020 && !rig.state.snapshots(rig.state.properties()).isEmpty());
    }
    rig.history = Backfill.NONE;
    Path moved = Files.move(file, folder.resolve("moved"));
    try (LocalJob job = rig.start()) {
      assertThatThrownBy(job::finish).hasMessageContaining("has yet to learn its history");
    }
    Files.move(moved, file);
    rig.flink.put("parallelism.default", "3");
    try (LocalJob job = rig.start()) {
      LiveRig.awaitRead(job, hours(0, LIVE).size());
      rig.state.stop(job);
    }
    Files.delete(file);
    rig.send(hours(LIVE - 10, END));
    try (LocalJob job = rig.start()) {
      rig.expect(job, live());
    }
  }

  @Test
  @Tag("slow")
  void aGapThatRetentionLeftInOnePartitionIsToldAndRaisesNoDrop() throws Exception {
    LiveRig rig = rig("gap");
    rig.send(hours(LIVE - 2, END));
    try (Admin admin = broker.admin()) {
      admin
          .deleteRecords(Map.of(new TopicPartition("gap", 1), RecordsToDelete.beforeOffset(600)))
          .all()
          .get();
    }
    learn(rig, LIVE - 4);
    assertThat(said.get(said.size() - 1)).contains("there is a gap", "T12:00:00Z");
    try (LocalJob job = rig.start()) {
      assertThat(rig.awaitTrouble("history_gap")).contains("T07:59:54Z", "T12:00:00Z");
      await().until(() -> broker.committed(rig.topics.subgraphs()).size() == 5);
      // The history ends in a surge, which a forwarder must hear of to pass over its end.
      assertThat(broker.committed(rig.topics.alerts()))
          .map(record -> (Alert) decode(record))
          .filteredOn(alert -> alert.status() == Alert.Status.OPENED)
          .extracting(alert -> (alert.window().start() - START) / HOUR + " " + alert.muted())
          .containsExactlyInAnyOrder(LIVE - 5 + " history", LIVE + " null");
    }
  }

  @Test
  @Tag("slow")
  void aTopicCanLeaveTheListAndBeDeleted() throws Exception {
    LiveRig rig = rig("staying");
    broker.topics("leaving", 1);
    broker.send("leaving", hours(0, 2), i -> 0);
    rig.inputs = TopicSelection.of(List.of("staying", "leaving"));
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(hours(0, 2), rig.settings));
    }
    try (Admin admin = broker.admin()) {
      admin.deleteTopics(Set.of("leaving")).all().get();
    }
    rig.inputs = null;
    rig.send(hours(2, 4));
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(hours(0, 4), rig.settings));
    }
  }
}
