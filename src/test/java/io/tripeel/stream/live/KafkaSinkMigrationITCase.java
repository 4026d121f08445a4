package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.live.LiveRig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.TestBroker;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.StreamMap;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Checkpoints that Flink's {@code KafkaSink} wrote, as in Tripeel 1.0, with a transaction still to
 * commit. No fixture can hold one, since half of it is on the broker.
 */
class KafkaSinkMigrationITCase {
  private static final List<String> EVENTS = Jobs.edges(200, 0, 4 * HOUR, 2);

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
  void thePendingTransactionIsCommittedAndALaterOneAborted() throws Exception {
    LiveRig rig = crashedBeforeItsCommit("pending");
    broker.abandonTransaction(rig.jobId() + "-0-1000000", rig.topics.subgraphs(), "too late");
    try (LocalJob job = rig.start()) {
      rig.expect(job, Jobs.replay(EVENTS, rig.settings));
      assertThat(job.status().failure()).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void aTransactionThatIsAbortedOrForgottenIsReportedAndTheJobGoesOn() throws Exception {
    LiveRig rig = crashedBeforeItsCommit("lost");
    try (TestBroker forgetful = new TestBroker(folder.resolve("other"))) {
      LiveRig moved = new LiveRig(forgetful, folder.resolve("other"), "lost", 2);
      moved.send(EVENTS);
      moved.savepoint = rig.latest();
      assertReportsTheLoss(moved, rig.jobId());
    }
    try (Admin admin = broker.admin()) {
      admin.fenceProducers(broker.transactions(rig.jobId()).keySet()).all().get();
    }
    assertReportsTheLoss(rig, rig.jobId());
  }

  private static void assertReportsTheLoss(LiveRig rig, String oldJobId) throws Exception {
    try (LocalJob job = rig.start()) {
      assertThat(rig.awaitTrouble("old_transaction_lost")).contains(oldJobId);
      LiveRig.awaitCheckpoint(job);
      assertThat(job.status().failure()).isEmpty();
    }
  }

  private static LiveRig crashedBeforeItsCommit(String name) throws Exception {
    LiveRig rig = new LiveRig(broker, folder, name, 2);
    rig.send(EVENTS);
    LiveJob live = rig.job();
    Map<String, String> flink = live.flinkSettings(rig.flink);
    flink.put("restart-strategy.type", "none");
    KafkaSink<OutputRecord> sink = kafkaSink(rig.topics.subgraphs(), rig.jobId());
    try (LocalJob job =
        LocalJob.start(
            flink,
            environment -> {
              DataStream<OutputRecord> records = live.results(environment);
              records
                  .transform("crash", records.getType(), new LoseCommit(rig.state.toString()))
                  .setParallelism(1)
                  .sinkTo(sink)
                  .uid("results")
                  .setParallelism(1);
            })) {
      await().until(() -> job.awaitEnd(Duration.ZERO));
      assertThat(job.status().failure()).contains("commit lost");
    }
    assertThat(broker.transactions(rig.jobId())).containsValue(TransactionState.ONGOING);
    assertThat(broker.results(rig.topics)).isEmpty();
    return rig;
  }

  private static KafkaSink<OutputRecord> kafkaSink(String topic, String prefix) {
    KafkaRecordSerializationSchema<OutputRecord> toTopic =
        (record, context, time) ->
            new ProducerRecord<>(topic, record.key().getBytes(UTF_8), record.value());
    return KafkaSink.<OutputRecord>builder()
        .setBootstrapServers(broker.cluster().bootstrapServers())
        .setProperty("transaction.timeout.ms", "900000")
        .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
        .setTransactionalIdPrefix(prefix)
        .setRecordSerializer(toTopic)
        .build();
  }

  /**
   * Runs on the sink's thread. After a checkpoint with results it keeps that thread from hearing
   * that the checkpoint is complete, and fails once it is.
   */
  private static final class LoseCommit extends StreamMap<OutputRecord, OutputRecord> {
    private final String stateFolder;
    private boolean written;

    LoseCommit(String stateFolder) {
      super(record -> record);
      this.stateFolder = stateFolder;
    }

    @Override
    public void processElement(StreamRecord<OutputRecord> element) throws Exception {
      written = true;
      super.processElement(element);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpoint) {
      if (written) {
        assertThat(getContainingTask().getName()).contains("Committer");
        getContainingTask()
            .getMailboxExecutorFactory()
            .createExecutor(0)
            .execute(() -> failAfter(checkpoint), "lose the commit");
      }
    }

    private void failAfter(long checkpoint) {
      await()
          .ignoreExceptions()
          .until(
              () -> {
                try (Stream<Path> files = Files.walk(Path.of(stateFolder))) {
                  return files.anyMatch(file -> file.endsWith("chk-" + checkpoint + "/_metadata"));
                }
              });
      throw new IllegalStateException("commit lost");
    }
  }
}
