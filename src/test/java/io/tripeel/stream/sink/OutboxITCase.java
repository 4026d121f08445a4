package io.tripeel.stream.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** The sink, failed at each step of a commit, on a broker that soon forgets transactions. */
class OutboxITCase {
  private static final long TIMEOUT_MILLIS = 1500;

  @TempDir static Path folder;
  private static TestBroker broker;

  private Topics topics;
  private String id;

  /** One start of the sink's task. */
  private final class SinkTask implements AutoCloseable {
    private final KeyedOneInputStreamOperatorTestHarness<Integer, OutputRecord, OutputRecord> task;

    SinkTask(OperatorSubtaskState restored) throws Exception {
      KafkaCluster cluster =
          new KafkaCluster(broker.cluster().bootstrapServers(), BeforeCommit.SETTINGS);
      task =
          new KeyedOneInputStreamOperatorTestHarness<>(
              new OutboxOperator(new SinkSettings(cluster, topics, id, TIMEOUT_MILLIS, 1 << 17)),
              record -> OutboxOperator.KEY,
              Types.INT);
      task.setup();
      task.initializeState(restored);
      task.open();
    }

    /** Takes a checkpoint after a window and its alert, which both have this text. */
    OperatorSubtaskState checkpoint(long checkpoint, String text) throws Exception {
      for (Channel channel : List.of(Channel.SUBGRAPHS, Channel.ALERTS)) {
        task.processElement(new OutputRecord(channel, "key", text.getBytes(UTF_8), "", 0, 0), 0);
      }
      return task.snapshot(checkpoint, 0);
    }

    void complete(long checkpoint) throws Exception {
      task.notifyOfCompletedCheckpoint(checkpoint);
    }

    @Override
    public void close() throws Exception {
      task.close();
    }
  }

  @BeforeAll
  static void startBroker() {
    broker = new TestBroker(folder, TestBroker.FORGETFUL);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void createTopics(TestInfo test) {
    id = test.getTestMethod().orElseThrow().getName();
    topics = broker.topics(id, 1);
  }

  private void awaitTransaction(Predicate<TransactionState> state) {
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> state.test(broker.transactions(id).get(id)));
  }

  private void assertPublished(String... texts) {
    assertThat(broker.written(topics.subgraphs())).containsExactly(texts);
    assertThat(broker.written(topics.alerts())).containsExactly(texts);
  }

  @Test
  void onlyCompleteCheckpointsArePublishedAndInOrder() throws Exception {
    OperatorSubtaskState third;
    try (SinkTask sink = new SinkTask(null)) {
      sink.checkpoint(1, "one");
      sink.checkpoint(2, "two");
      third = sink.checkpoint(3, "three");
      sink.checkpoint(4, "never complete");
      assertPublished();
      sink.complete(2);
      sink.complete(1);
      assertPublished("one", "two");
    }
    new SinkTask(third).close();
    assertPublished("one", "two", "three");
  }

  @Test
  void aPausePastTheTimeOutInMidTransactionLosesNothing() throws Exception {
    BeforeCommit.once(
        topics.commits(),
        () -> {
          awaitTransaction(state -> state == TransactionState.ONGOING);
          awaitTransaction(state -> state != TransactionState.ONGOING);
        });
    try (SinkTask sink = new SinkTask(null)) {
      sink.checkpoint(1, "one");
      sink.complete(1);
    }
    assertPublished("one");
  }

  @Test
  void aCrashInMidTransactionLosesNothing() throws Exception {
    BeforeCommit.once(
        topics.commits(),
        () -> {
          awaitTransaction(state -> state == TransactionState.ONGOING);
          throw new LinkageError("crash");
        });
    OperatorSubtaskState saved;
    try (SinkTask sink = new SinkTask(null)) {
      saved = sink.checkpoint(1, "one");
      assertThatThrownBy(() -> sink.complete(1)).hasMessage("crash");
    }
    new SinkTask(saved).close();
    assertPublished("one");
  }

  @Test
  void aCommitIsNotRepeatedOnceTheBrokerHasForgottenItAndItsRecords() throws Exception {
    OperatorSubtaskState saved;
    try (SinkTask sink = new SinkTask(null)) {
      saved = sink.checkpoint(1, "one");
      sink.complete(1);
    }
    assertPublished("one");
    awaitTransaction(state -> state == null);
    try (Admin admin = broker.admin()) {
      RecordsToDelete all = RecordsToDelete.beforeOffset(-1);
      admin
          .deleteRecords(
              Map.of(
                  new TopicPartition(topics.subgraphs(), 0), all,
                  new TopicPartition(topics.alerts(), 0), all))
          .all()
          .get();
    }
    new SinkTask(saved).close();
    assertPublished();
  }

  @Test
  void anIdleSinkWhoseIdHasExpiredGoesOnUnderTheSameId() throws Exception {
    try (SinkTask sink = new SinkTask(null)) {
      sink.checkpoint(1, "one");
      sink.complete(1);
      awaitTransaction(state -> state == null);
      sink.checkpoint(2, "two");
      sink.complete(2);
      assertThat(broker.transactions(id).keySet()).isSubsetOf(id);
    }
    assertPublished("one", "two");
  }

  @Test
  void aTaskThatWasGivenUpForDeadAndWakesDoublesNothing() throws Exception {
    try (SinkTask zombie = new SinkTask(null)) {
      zombie.checkpoint(1, "one");
      zombie.complete(1);
      try (SinkTask successor = new SinkTask(zombie.checkpoint(2, "two"))) {
        zombie.complete(2);
        successor.checkpoint(3, "three");
        successor.complete(3);
      }
    }
    assertPublished("one", "two", "three");
  }

  @Test
  void countsFromBeforeGoingBackToASavepointHideNothing() throws Exception {
    OperatorSubtaskState savepoint;
    try (SinkTask sink = new SinkTask(null)) {
      savepoint = sink.checkpoint(1, "one");
      sink.checkpoint(2, "two");
      sink.complete(2);
    }
    OperatorSubtaskState unpublished;
    try (SinkTask sink = new SinkTask(savepoint)) {
      unpublished = sink.checkpoint(2, "two again");
    }
    new SinkTask(unpublished).close();
    assertPublished("one", "two", "two again");
  }
}
