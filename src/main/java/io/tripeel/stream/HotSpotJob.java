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
 * The one job graph, for live runs, replays, users' own jobs and tests.
 *
 * <pre>
 * records -> pack -> keyBy(scope): store -> keyBy(scope, window): mine
 *             |                    |   |                           |
 *             +----- rejected -----+   +-- steps --> keyBy(scope): follow -> subgraphs, alerts
 * </pre>
 *
 * <p>The operators' uids and state names are part of the savepoint format.
 */
public final class HotSpotJob {
  /** The number of key groups. It is fixed, since state restores only with the same number. */
  public static final int MAX_PARALLELISM = 128;

  /** How much longer than a checkpoint interval the miner may hold its input up. */
  private static final long BLOCKING_MARGIN_MILLIS = 5_000;

  private final JobSettings settings;
  private final String topic;
  private final int maxMessageBytes;
  private final String prefix;

  /**
   * Describes a job.
   *
   * @param topic names the input, so that state is not restored against another
   * @param maxMessageBytes records are cut to fit this size
   */
  public HotSpotJob(JobSettings settings, String topic, int maxMessageBytes) {
    this(settings, topic, maxMessageBytes, "");
  }

  /** Describes a part of a user's job. The prefix goes before its operators' names and uids. */
  public static HotSpotJob embedded(JobSettings settings, String prefix) {
    return new HotSpotJob(settings, "", Integer.MAX_VALUE, prefix);
  }

  private HotSpotJob(JobSettings settings, String topic, int maxMessageBytes, String prefix) {
    this.prefix = prefix;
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
            "pipeline.max-parallelism", String.valueOf(MAX_PARALLELISM),
            "execution.buffer-timeout.interval", "20ms"));
  }

  /** Adds the job behind a source of records, and returns all that it emits. */
  public DataStream<OutputRecord> attach(DataStream<ParsedRecord> records) {
    return attach(records, new WindowWork(settings, maxMessageBytes));
  }

  DataStream<OutputRecord> attach(DataStream<ParsedRecord> records, WindowWork work) {
    TypeInformation<OutputRecord> output = Types.POJO(OutputRecord.class);
    CheckpointConfig checkpoints = records.getExecutionEnvironment().getCheckpointConfig();
    long maxBlockedMillis =
        checkpoints.isCheckpointingEnabled()
            ? checkpoints.getCheckpointInterval() + BLOCKING_MARGIN_MILLIS
            : Long.MAX_VALUE;
    TypeInformation<Tuple2<String, Long>> windowKey = Types.TUPLE(Types.STRING, Types.LONG);

    SingleOutputStreamOperator<Chunk> packed = pack(records);
    SingleOutputStreamOperator<Chunk> stored = store(packed);
    SingleOutputStreamOperator<OutputRecord> mined =
        stored
            .keyBy(WindowMiner::keyOf, windowKey)
            .transform(prefix + "mine", output, new WindowMiner(work, maxBlockedMillis))
            .uid(prefix + "mine");
    DataStream<OutputRecord> results =
        mined
            .union(stored.getSideOutput(PaneStore.STEPS))
            .keyBy(OutputRecord::scope, Types.STRING)
            .transform(
                prefix + "follow", output, new AlertOperator(settings, work, maxMessageBytes))
            .uid(prefix + "follow");
    return results.union(
        packed.getSideOutput(EventPacker.REJECTED), stored.getSideOutput(PaneStore.STRAYS));
  }

  /** The job's first half alone: events in, each closed window's chunks out. */
  DataStream<Chunk> ingest(DataStream<ParsedRecord> records) {
    return store(pack(records));
  }

  private SingleOutputStreamOperator<Chunk> pack(DataStream<ParsedRecord> records) {
    EventPacker packer =
        new EventPacker(
            settings.windows(), SettingsFingerprint.of(settings, topic), maxMessageBytes);
    SingleOutputStreamOperator<Chunk> packed =
        records.transform(prefix + "pack", Types.POJO(Chunk.class), packer).uid(prefix + "pack");
    packed.getTransformation().setParallelism(records.getParallelism(), false);
    ((PhysicalTransformation<Chunk>) packed.getTransformation())
        .setChainingStrategy(ChainingStrategy.ALWAYS);
    return packed;
  }

  private SingleOutputStreamOperator<Chunk> store(DataStream<Chunk> packed) {
    TypeInformation<Tuple2<String, Integer>> scopeKey = Types.TUPLE(Types.STRING, Types.INT);
    return packed
        .keyBy(PaneStore::keyOf, scopeKey)
        .process(new PaneStore(settings, maxMessageBytes), Types.POJO(Chunk.class))
        .name(prefix + "store")
        .uid(prefix + "store");
  }
}
