package io.tripeel.stream;

import io.tripeel.stream.operator.AlertOperator;
import io.tripeel.stream.operator.EventPacker;
import io.tripeel.stream.operator.PaneStore;
import io.tripeel.stream.operator.WindowMiner;
import io.tripeel.stream.operator.WindowWork;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.SettingsFingerprint;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.flink.streaming.api.operators.ChainingStrategy;
import org.apache.flink.streaming.api.transformations.PhysicalTransformation;

/**
 * The one job graph, for live runs, replays and tests.
 *
 * <pre>
 * readings -> pack -> keyBy(scope, shard): store -> keyBy(scope, window): mine
 *              |                                     |
 *           rejected                             keyBy(scope): follow -> subgraphs, alerts
 * </pre>
 *
 * <p>The operators' uids and state names are part of the savepoint format.
 */
public final class HotSpotJob {
  /** How much longer than a checkpoint interval the miner may hold its input up. */
  private static final long PATIENCE_MILLIS = 5_000;

  private final JobSettings settings;
  private final String topic;
  private final int maxMessageBytes;

  /**
   * Describes a job.
   *
   * @param topic names the input, so that state is not restored against another
   * @param maxMessageBytes records are cut to fit this size
   */
  public HotSpotJob(JobSettings settings, String topic, int maxMessageBytes) {
    this.settings = settings;
    this.topic = topic;
    this.maxMessageBytes = maxMessageBytes;
  }

  /** The Flink settings that the job is built for, to which a caller may add. */
  public static Map<String, String> flinkSettings() {
    return new HashMap<>(
        Map.of(
            "state.backend.type", "rocksdb",
            "execution.checkpointing.incremental", "true",
            "pipeline.generic-types", "false",
            // No operator changes a record, so chained ones need no copies.
            "pipeline.object-reuse", "true",
            "pipeline.max-parallelism", "128",
            "execution.buffer-timeout.interval", "20ms"));
  }

  /** Adds the job behind a source of readings, and returns all that it emits. */
  public DataStream<OutputRecord> attach(DataStream<ParsedRecord> readings) {
    return attach(readings, new WindowWork(settings, maxMessageBytes));
  }

  DataStream<OutputRecord> attach(DataStream<ParsedRecord> readings, WindowWork work) {
    TypeInformation<OutputRecord> outgoing = Types.POJO(OutputRecord.class);
    CheckpointConfig checkpoints = readings.getExecutionEnvironment().getCheckpointConfig();
    long patience =
        checkpoints.isCheckpointingEnabled()
            ? checkpoints.getCheckpointInterval() + PATIENCE_MILLIS
            : Long.MAX_VALUE;
    TypeInformation<Tuple2<String, Long>> windowKey = Types.TUPLE(Types.STRING, Types.LONG);

    SingleOutputStreamOperator<Chunk> packed = pack(readings);
    SingleOutputStreamOperator<OutputRecord> mined =
        store(packed)
            .keyBy(WindowMiner::keyOf, windowKey)
            .transform("mine", outgoing, new WindowMiner(work, patience))
            .uid("mine");
    DataStream<OutputRecord> results =
        mined
            .keyBy(OutputRecord::scope, Types.STRING)
            .process(new AlertOperator(settings, maxMessageBytes), outgoing)
            .name("follow")
            .uid("follow");
    return results.union(packed.getSideOutput(EventPacker.REJECTED));
  }

  /** The job's first half alone: events in, each closed window's chunks out. */
  DataStream<Chunk> ingest(DataStream<ParsedRecord> readings) {
    return store(pack(readings));
  }

  private SingleOutputStreamOperator<Chunk> pack(DataStream<ParsedRecord> readings) {
    EventPacker packer =
        new EventPacker(
            settings.windows(), SettingsFingerprint.of(settings, topic), maxMessageBytes);
    SingleOutputStreamOperator<Chunk> packed =
        readings.transform("pack", Types.POJO(Chunk.class), packer).uid("pack");
    packed.getTransformation().setParallelism(readings.getParallelism(), false);
    ((PhysicalTransformation<Chunk>) packed.getTransformation())
        .setChainingStrategy(ChainingStrategy.ALWAYS);
    return packed;
  }

  private DataStream<Chunk> store(DataStream<Chunk> packed) {
    TypeInformation<Tuple2<String, Integer>> shardKey = Types.TUPLE(Types.STRING, Types.INT);
    return packed
        .keyBy(PaneStore::keyOf, shardKey)
        .process(
            new PaneStore(settings.windows(), settings.standingExpiry()), Types.POJO(Chunk.class))
        .name("store")
        .uid("store");
  }
}
