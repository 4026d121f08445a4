package io.tripeel.stream.sink;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.monitor.Trouble;
import io.tripeel.stream.monitor.TroubleFlag;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Takes over the state of Flink's {@code KafkaSink}, with which Tripeel 1.0 published. It commits
 * the transactions that such a checkpoint left pending, aborts those begun after it, and then holds
 * nothing. No record reaches it.
 *
 * <p>The old state has the job's max parallelism, so it cannot be restored into {@link
 * OutboxOperator}, whose max parallelism is 1.
 */
final class KafkaSinkMigration extends AbstractStreamOperator<OutputRecord>
    implements OneInputStreamOperator<OutputRecord, OutputRecord> {
  private static final long serialVersionUID = 1L;

  /** The uids that Flink gave the sink's writer and its committer. */
  private static final List<String> UIDS = List.of("results", "Sink Committer: results");

  private static final Trouble OLD_TRANSACTION_LOST =
      Trouble.warning(
          "old_transaction_lost",
          "That release kept no copy of them. Check whether the last windows before the restart are"
              + " in the topics; tripeel replay can make missing ones again.");

  private final KafkaCluster cluster;

  private KafkaSinkMigration(KafkaCluster cluster) {
    this.cluster = cluster;
  }

  static void attach(DataStream<OutputRecord> nothing, KafkaCluster cluster) {
    DataStream<OutputRecord> last = nothing.rebalance();
    for (String uid : UIDS) {
      last =
          last.transform("migrate", nothing.getType(), new KafkaSinkMigration(cluster))
              .uid(uid)
              .setParallelism(1);
    }
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    ListState<byte[]> committers = state(context, "streaming_committer_raw_states");
    for (byte[] committer : committers.get()) {
      for (KafkaSinkTransaction pending : KafkaSinkTransaction.decode(committer)) {
        if (!pending.commit(cluster)) {
          TroubleFlag.register(getMetricGroup(), OLD_TRANSACTION_LOST)
              .incident(
                  "Kafka has aborted or forgotten the transaction "
                      + pending.id()
                      + ", with the last results before this checkpoint of Tripeel 1.0");
        }
      }
    }
    committers.clear();
    ListState<byte[]> writers = state(context, "writer_raw_states");
    for (byte[] writer : writers.get()) {
      KafkaSinkTransaction.abortAfter(
          context.getRestoredCheckpointId().orElseThrow(), idPrefix(writer), cluster);
    }
    writers.clear();
  }

  private static ListState<byte[]> state(StateInitializationContext context, String name)
      throws Exception {
    return context
        .getOperatorStateStore()
        .getListState(new ListStateDescriptor<>(name, BytePrimitiveArraySerializer.INSTANCE));
  }

  /** A writer's state is an int version, an int length, and the prefix as by {@code writeUTF}. */
  private static String idPrefix(byte[] writer) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(writer);
    in.skipBytesToRead(2 * Integer.BYTES);
    return in.readUTF();
  }

  @Override
  public void processElement(StreamRecord<OutputRecord> element) {
    throw new IllegalStateException("the sink emitted a record");
  }
}
