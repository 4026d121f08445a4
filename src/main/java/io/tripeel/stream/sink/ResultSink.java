package io.tripeel.stream.sink;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.Topics;
import io.tripeel.graph.BadInputException;
import io.tripeel.stream.OutputRecord;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * Publishes records to Kafka exactly once, across a pause or an outage of any length.
 *
 * <p>Records are numbered and wait in an outbox, which is Flink state. Once a checkpoint that holds
 * them is complete, one short transaction sends them and writes the count of published records to a
 * compacted topic. Only then do they leave the outbox. After any failure the sink starts a new
 * producer under its one transactional id, which ends what the last one left open, reads the count,
 * and sends the rest.
 *
 * <p>Flink's {@code KafkaSink} sends first and keeps only the open transaction's id in state, so it
 * loses the records if the broker times the transaction out, and cannot restore once the broker has
 * forgotten the id. Here both cost a retry. The count is in a topic because nothing else in Kafka
 * lasts: group offsets expire, and so do the results themselves.
 */
public final class ResultSink {
  /** Kafka's default. A crash in mid-transaction holds the topics' readers up for this long. */
  private static final long DEFAULT_TIMEOUT_MILLIS = 60_000;

  private ResultSink() {}

  /**
   * Checks that the job's checkpoints and the broker allow exactly-once output, and adds the sink.
   *
   * @param transactionalId must be the same in every run of a job, and used by no other
   * @param maxMessageBytes the most that the topics take in one batch, as far as is known
   * @return an empty stream, for operators that should run beside the sink
   * @throws BadInputException if the checkpoints or the broker do not allow it
   */
  public static DataStream<OutputRecord> attach(
      DataStream<OutputRecord> records,
      KafkaCluster cluster,
      Topics topics,
      String transactionalId,
      int maxMessageBytes) {
    CheckpointConfig checkpoints = records.getExecutionEnvironment().getCheckpointConfig();
    requireExactlyOnce(checkpoints);
    SinkSettings settings =
        new SinkSettings(
            cluster,
            topics,
            transactionalId,
            transactionTimeout(cluster, checkpoints.getCheckpointInterval()),
            cluster.batchBytes(maxMessageBytes));
    TransactionalWriter.requireAllowed(settings);
    // One subtask, which no autoscaler may multiply, keeps the order. The key is only there because
    // keyed state lives on disk, where a burst of late records cannot fill the heap.
    DataStream<OutputRecord> nothing =
        records
            .keyBy(record -> OutboxOperator.KEY, Types.INT)
            .transform("publish", records.getType(), new OutboxOperator(settings))
            .uid("publish")
            .setParallelism(1)
            .setMaxParallelism(1);
    KafkaSinkMigration.attach(nothing, cluster);
    return nothing;
  }

  /** Whether this part of a checkpoint or savepoint is the outbox. */
  public static boolean isOutbox(OperatorState operator) {
    return operator.getStates().stream()
        .flatMap(subtask -> subtask.getManagedOperatorState().stream())
        .anyMatch(
            state -> state.getStateNameToPartitionOffsets().containsKey(OutboxOperator.ID_STATE));
  }

  private static void requireExactlyOnce(CheckpointConfig checkpoints) {
    if (!checkpoints.isCheckpointingEnabled()) {
      throw new BadInputException(
          "flink.execution.checkpointing.interval must be above 0:"
              + " results are published at checkpoints");
    }
    if (checkpoints.getCheckpointingConsistencyMode() != CheckpointingMode.EXACTLY_ONCE) {
      throw new BadInputException(
          "flink.execution.checkpointing.mode must be EXACTLY_ONCE:"
              + " at-least-once checkpoints count events twice after a failure");
    }
  }

  private static long transactionTimeout(KafkaCluster cluster, long checkpointInterval) {
    long least = SinkSettings.TIMEOUT_MARGIN * checkpointInterval;
    String key = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
    String given = cluster.settings().get(key);
    if (given == null) {
      return Math.min(Math.max(DEFAULT_TIMEOUT_MILLIS, least), Integer.MAX_VALUE);
    }
    int timeout;
    try {
      timeout = Integer.parseInt(given.strip());
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "kafka." + key + " must be a number of milliseconds, not '" + given + "'", e);
    }
    if (timeout < least) {
      throw new BadInputException(
          "kafka.%s is %s, which is under %s checkpoint intervals of %s ms: too short for a transaction with one interval's results; raise it to %s, or shorten flink.execution.checkpointing.interval"
              .formatted(key, timeout, SinkSettings.TIMEOUT_MARGIN, checkpointInterval, least));
    }
    return timeout;
  }
}
