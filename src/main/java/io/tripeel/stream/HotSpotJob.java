package io.tripeel.stream;

import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Result;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.legacy.OldMiner;
import io.tripeel.stream.legacy.UpgradingJudge;
import io.tripeel.stream.legacy.UpgradingStore;
import io.tripeel.stream.operator.EventPacker;
import io.tripeel.stream.operator.Judge;
import io.tripeel.stream.operator.JudgeOutput;
import io.tripeel.stream.operator.RepeatFilter;
import io.tripeel.stream.operator.ResultOrder;
import io.tripeel.stream.operator.StepStore;
import io.tripeel.stream.operator.WindowMiner;
import io.tripeel.stream.operator.WindowScore;
import io.tripeel.stream.operator.WindowWork;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.DueChunk;
import io.tripeel.stream.state.SettingsFingerprint;
import io.tripeel.stream.state.WindowChunk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.flink.streaming.api.operators.ChainingStrategy;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.transformations.PhysicalTransformation;
import org.apache.flink.streaming.api.transformations.TwoInputTransformation;
import org.apache.flink.util.Collector;

/**
 * The one job graph, for live runs, replays, users' own jobs and tests.
 *
 * <pre>
 * records -> pack -> keyBy(scope, shard): store -> keyBy(scope): judge -> alerts
 *                                                                  |  | score
 *                                       keyBy(scope, window): mine +--+-> keyBy(scope): order -> windows
 * </pre>
 *
 * <p>The operators' uids and state names are part of the savepoint format.
 */
public final class HotSpotJob {
  /** The number of key groups. It is fixed, since state restores only with the same number. */
  public static final int MAX_PARALLELISM = 128;

  /** How much longer than a checkpoint interval the miner may hold its input up. */
  private static final long BLOCKING_MARGIN_MILLIS = 5_000;

  private static final TypeInformation<OutputRecord> ENCODED = Types.POJO(OutputRecord.class);

  /** What the job gives. Within a scope, windows come in time order. */
  public record Found(
      DataStream<WindowRecords> windows,
      DataStream<ScopeAlerts> alerts,
      DataStream<OutputRecord> rejected) {}

  private final JobSettings settings;
  private final Pace pace;
  private final String topic;
  private final int maxMessageBytes;
  private final String prefix;

  /** Whether the job may start from a savepoint, and so from one of an earlier release. */
  private final boolean restores;

  /**
   * Describes a live job.
   *
   * @param topic names the input, so that state is not restored against another
   * @param maxMessageBytes records are cut to fit this size
   */
  public static HotSpotJob live(
      JobSettings settings, Pace pace, String topic, int maxMessageBytes) {
    return new HotSpotJob(settings, pace, topic, maxMessageBytes, "", true);
  }

  public static HotSpotJob replay(JobSettings settings) {
    return new HotSpotJob(settings, Pace.BY_WATERMARK, "", Integer.MAX_VALUE, "", false);
  }

  /** Describes a part of a user's job. The prefix goes before its operators' names and uids. */
  public static HotSpotJob embedded(JobSettings settings, String prefix) {
    return new HotSpotJob(settings, Pace.BY_WATERMARK, "", Integer.MAX_VALUE, prefix, true);
  }

  private HotSpotJob(
      JobSettings settings,
      Pace pace,
      String topic,
      int maxMessageBytes,
      String prefix,
      boolean restores) {
    this.settings = settings;
    this.pace = pace;
    this.topic = topic;
    this.maxMessageBytes = maxMessageBytes;
    this.prefix = prefix;
    this.restores = restores;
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

  /** Adds the job behind a source of records, and returns all that it emits, encoded. */
  public DataStream<OutputRecord> attach(DataStream<ParsedRecord> records) {
    return attach(records, new WindowWork(settings));
  }

  DataStream<OutputRecord> attach(DataStream<ParsedRecord> records, WindowWork work) {
    Found found = find(records, work);
    int maxBytes = maxMessageBytes;
    FlatMapFunction<WindowRecords, OutputRecord> windows =
        (window, out) -> encode(Channel.SUBGRAPHS, window.results(), window.end(), maxBytes, out);
    FlatMapFunction<ScopeAlerts, OutputRecord> alerts =
        (look, out) -> encode(Channel.ALERTS, look.alerts(), look.end(), maxBytes, out);
    return named("encode-windows", found.windows().flatMap(windows, ENCODED))
        .union(named("encode-alerts", found.alerts().flatMap(alerts, ENCODED)), found.rejected());
  }

  private static void encode(
      Channel channel,
      List<? extends Result> results,
      long end,
      int maxBytes,
      Collector<OutputRecord> out) {
    for (int order = 0; order < results.size(); order++) {
      Result result = results.get(order);
      String scope = Objects.requireNonNull(result.scope());
      out.collect(OutputRecord.of(channel, result, scope, end, order, maxBytes));
    }
  }

  /** Adds the job behind a source of records, and returns what it finds. */
  public Found find(DataStream<ParsedRecord> records) {
    return find(records, new WindowWork(settings));
  }

  private Found find(DataStream<ParsedRecord> records, WindowWork work) {
    CheckpointConfig checkpoints = records.getExecutionEnvironment().getCheckpointConfig();
    if (checkpoints.isCheckpointingEnabled() && checkpoints.isUnalignedCheckpointsEnabled()) {
      throw new BadInputException(
          "flink.execution.checkpointing.unaligned.enabled must be false: after a restore from an"
              + " unaligned checkpoint, events may come behind the watermark that closed their window");
    }
    SingleOutputStreamOperator<Chunk> packed = pack(records);
    SingleOutputStreamOperator<DueChunk> stored = store(packed);
    DataStream<DueChunk> due = restores ? OldMiner.attach(stored, prefix) : stored;
    Judge judge =
        restores
            ? new UpgradingJudge(settings, work, maxMessageBytes)
            : new Judge(settings, work, maxMessageBytes);
    KeyedStream<DueChunk, String> byScope = due.keyBy(DueChunk::scope, Types.STRING);
    SingleOutputStreamOperator<ScopeAlerts> judged =
        byScope
            .connect(packed.getSideOutput(EventPacker.PROGRESS).broadcast())
            .transform(prefix + "judge", ScopeAlerts.TYPE, judge)
            .uid(prefix + "follow");
    // Flink keys an operator by itself only if both of its inputs are keyed.
    var keyed = (TwoInputTransformation<?, ?, ?>) judged.getTransformation();
    keyOnFirst(keyed, byScope);

    DataStream<WindowRecords> mined = mine(judged.getSideOutput(JudgeOutput.WINDOWS), work);
    DataStream<WindowRecords> ordered =
        mined
            .union(judged.getSideOutput(JudgeOutput.RECORDS))
            .connect(judged.getSideOutput(JudgeOutput.SCORES))
            .keyBy(WindowRecords::scope, WindowScore::scope, Types.STRING)
            .transform(prefix + "order", WindowRecords.TYPE, new ResultOrder(settings))
            .uid(prefix + "order");
    return new Found(
        ordered,
        judged,
        packed
            .getSideOutput(EventPacker.REJECTED)
            .union(
                stored.getSideOutput(EventPacker.REJECTED),
                judged.getSideOutput(EventPacker.REJECTED)));
  }

  @SuppressWarnings("unchecked") // The stream is the transformation's first input.
  private static <T> void keyOnFirst(
      TwoInputTransformation<?, ?, ?> operator, KeyedStream<T, String> first) {
    ((TwoInputTransformation<T, ?, ?>) operator).setStateKeySelectors(first.getKeySelector(), null);
    operator.setStateKeyType(first.getKeyType());
  }

  /** The job's start alone: events in, each step's sums out. */
  DataStream<DueChunk> ingest(DataStream<ParsedRecord> records) {
    return store(pack(records));
  }

  private SingleOutputStreamOperator<Chunk> pack(DataStream<ParsedRecord> records) {
    EventPacker packer =
        new EventPacker(
            settings,
            pace != Pace.BY_WATERMARK,
            SettingsFingerprint.of(settings, topic),
            maxMessageBytes);
    return chain(withoutRepeats(records), prefix + "pack", Types.POJO(Chunk.class), packer);
  }

  private DataStream<ParsedRecord> withoutRepeats(DataStream<ParsedRecord> records) {
    return settings.feed().names(Role.ID)
        ? named(
            "dedupe",
            records
                .keyBy(RepeatFilter::keyOf, RepeatFilter.KEY)
                .process(new RepeatFilter(settings.windows()), ParsedRecord.TYPE))
        : records;
  }

  /** Adds an operator that runs in the tasks of the records' own. Its name is its uid too. */
  public static <T> SingleOutputStreamOperator<T> chain(
      DataStream<ParsedRecord> records,
      String name,
      TypeInformation<T> type,
      OneInputStreamOperator<ParsedRecord, T> operator) {
    SingleOutputStreamOperator<T> chained = records.transform(name, type, operator).uid(name);
    chained.getTransformation().setParallelism(records.getParallelism(), false);
    ((PhysicalTransformation<T>) chained.getTransformation())
        .setChainingStrategy(ChainingStrategy.ALWAYS);
    return chained;
  }

  private SingleOutputStreamOperator<DueChunk> store(DataStream<Chunk> packed) {
    StepStore store =
        restores
            ? new UpgradingStore(settings, pace, maxMessageBytes)
            : new StepStore(settings, pace, maxMessageBytes);
    return packed
        .keyBy(StepStore::keyOf, StepStore.KEY)
        .transform(prefix + "store", Types.POJO(DueChunk.class), store)
        .uid(prefix + "store");
  }

  private DataStream<WindowRecords> mine(DataStream<WindowChunk> windows, WindowWork work) {
    CheckpointConfig checkpoints = windows.getExecutionEnvironment().getCheckpointConfig();
    long maxBlockedMillis =
        checkpoints.isCheckpointingEnabled()
            ? checkpoints.getCheckpointInterval() + BLOCKING_MARGIN_MILLIS
            : Long.MAX_VALUE;
    return windows
        .keyBy(WindowMiner::keyOf, WindowMiner.KEY)
        .transform(prefix + "mine", WindowRecords.TYPE, new WindowMiner(work, maxBlockedMillis))
        .uid(prefix + "miner");
  }

  private <T> DataStream<T> named(String name, SingleOutputStreamOperator<T> operator) {
    return operator.name(prefix + name).uid(prefix + name);
  }
}
