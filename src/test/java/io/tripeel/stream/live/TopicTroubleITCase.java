package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.live.LiveRig.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.Publisher;
import io.tripeel.broker.TestBroker;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What others do to a running job's topics is reported, and costs no result. */
@Tag("slow")
class TopicTroubleITCase {
  private static final List<String> EVENTS = Jobs.edges(200, 0, 3 * HOUR, 2);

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
  void aKilledJobsOpenTransactionIsNamed() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "blocked", 1);
    broker.abandonTransaction("tripeel-killed-0-7", rig.topics.subgraphs(), "never committed");
    rig.send(EVENTS);
    try (LocalJob job = rig.start();
        Admin admin = broker.admin()) {
      assertThat(rig.awaitTrouble("readers_blocked"))
          .contains(rig.topics.subgraphs(), "tripeel-killed-0-7 times out at 20");
      admin.fenceProducers(Set.of("tripeel-killed-0-7")).all().get();
      await().until(() -> rig.trouble("readers_blocked").isEmpty());
      rig.expect(job, Jobs.replay(EVENTS, rig.settings));
    }
  }

  @Test
  void resultsWaitWhileATopicRefusesThem() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "refusing", 1);
    limitMessages(rig.topics.subgraphs(), 100);
    rig.send(EVENTS);
    try (LocalJob job = rig.start()) {
      assertThat(rig.awaitTrouble("results_waiting"))
          .contains(rig.topics.subgraphs(), "MESSAGE_TOO_LARGE");
      limitMessages(rig.topics.subgraphs(), 1 << 20);
      await().until(() -> rig.trouble("results_waiting").isEmpty());
      rig.expect(job, Jobs.replay(EVENTS, rig.settings));
      assertThat(job.status().failure()).isEmpty();
    }
  }

  /** The rig takes the limit to be 1 MiB, as a login does that may not see it. */
  @Test
  void batchesShrinkToALimitThatTheJobDoesNotKnow() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "narrow", 1);
    limitMessages(rig.topics.subgraphs(), 8000);
    List<String> events = Jobs.edges(1500, 0, 3 * HOUR, 30);
    rig.send(events);
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(events, rig.settings));
    }
  }

  @Test
  void aBacklogIsProducedToATopicThatTakesLessThanABatch() throws Exception {
    broker.topics("slim", 1);
    limitMessages("slim", 8000);
    try (Publisher publisher = new Publisher(broker.cluster(), "slim", Double.POSITIVE_INFINITY)) {
      for (int i = 0; i < 2000; i++) {
        publisher.send(0, new byte[100]);
      }
    }
    assertThat(broker.committed("slim")).hasSize(2000);
  }

  @Test
  void aDeletedCommitsTopicIsNamedAndTheJobGoesOnWhenItIsBack() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "uncounted", 1);
    rig.send(EVENTS.subList(0, 100));
    rig.idle = LiveRig.NEVER;
    try (LocalJob job = rig.start();
        Admin admin = broker.admin()) {
      await().until(() -> !broker.results(rig.topics).isEmpty());
      admin.deleteTopics(Set.of(rig.topics.commits())).all().get();
      rig.send(EVENTS.subList(100, 200));
      assertThat(rig.awaitTrouble("results_waiting"))
          .contains("'uncounted.subgraphs.commits'", "UNKNOWN_TOPIC_OR_PARTITION");
      broker.topics("uncounted", 1);
      await().until(() -> rig.trouble("results_waiting").isEmpty());
      rig.state.stop(job);
    }
    rig.idle = 1000;
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(EVENTS, rig.settings));
    }
  }

  private static void limitMessages(String topic, int bytes) throws Exception {
    AlterConfigOp limit =
        new AlterConfigOp(
            new ConfigEntry("max.message.bytes", String.valueOf(bytes)), AlterConfigOp.OpType.SET);
    try (Admin admin = broker.admin()) {
      admin
          .incrementalAlterConfigs(
              Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(limit)))
          .all()
          .get();
    }
  }

  /**
   * The new topic's second partition gets its first record while the job is down, and then more
   * than the old one had, so that a stale offset would skip some.
   */
  @Test
  void aTopicRecreatedUnderTheJobIsReadFromItsStartAndTheNextRunResumes() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "recreated", 2);
    List<String> all = new ArrayList<>(Jobs.edges(20, 0, HOUR / 4, 2));
    rig.idle = LiveRig.NEVER;
    rig.send(all);
    try (LocalJob job = rig.start();
        Admin admin = broker.admin()) {
      LiveRig.awaitRead(job, all.size());
      LiveRig.awaitCheckpoint(job);
      admin.deleteTopics(Set.of("recreated")).all().get();
      await().until(() -> !admin.listTopics().names().get().contains("recreated"));
      broker.topics("recreated", 2);
      List<String> during = Jobs.edges(100, HOUR / 4, HOUR / 2, 2);
      broker.send("recreated", during, i -> 0);
      all.addAll(during);
      assertThat(rig.awaitTrouble("topic_recreated")).contains("recreated");
      LiveRig.awaitRead(job, all.size());
      rig.state.stop(job);
    }
    List<String> after = Jobs.edges(100, HOUR / 2, 2 * HOUR, 2);
    rig.send(after);
    all.addAll(after);
    rig.idle = 2000;
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(all, rig.settings));
      assertThat(job.finish().read()).isEqualTo(all.size());
    }
  }
}
