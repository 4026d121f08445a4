package io.tripeel.stream.operator;

import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Pace;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.ChunkLog;
import io.tripeel.stream.state.DueChunk;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Holds chunks until their first step has ended, and then passes them to the judge. All that waits
 * lies here, spread over the job's tasks: a whole replay, or a live feed's lateness. It merges the
 * small chunks that a slow feed makes at each checkpoint.
 *
 * <p>In a live job it also reviews chunks that have waited for a few seconds of the wall clock, by
 * when the watermark has caught up with all that is merely quick to read. Those that a long
 * lateness holds up go on at once, and those dated far ahead are rejected.
 *
 * <p>The {@link ChunkLog} {@code sums} goes by the end of the first step, which is also the
 * namespace of the timers.
 */
public class StepStore extends AbstractStreamOperator<DueChunk>
    implements OneInputStreamOperator<Chunk, DueChunk>, Triggerable<Tuple2<String, Integer>, Long> {
  public static final TypeInformation<Tuple2<String, Integer>> KEY =
      Types.TUPLE(Types.STRING, Types.INT);

  /** A larger chunk would gain too little from merging. */
  static final int SMALL_BYTES = 32 << 10;

  static final long REVIEW_AFTER_MILLIS = 3_000;

  /** No clock is this wrong by accident of time zones, and state holds no more of a wrong one. */
  private static final Duration MOST_AHEAD = Duration.ofDays(30);

  /** A feed that is wholly ahead of the wall clock has only its watermark to be judged by. */
  private static final Duration MOST_AHEAD_OF_FUTURE = Duration.ofDays(3650);

  /** No learnt lateness is longer, so what lies further ahead has a wrong date. */
  private static final Duration MOST_LATENESS = Duration.ofHours(7);

  private static final long serialVersionUID = 1L;

  private final long lookStep;
  private final Pace pace;
  protected final int maxMessageBytes;

  private transient ChunkLog sums;
  private transient Retractions future;
  private transient InternalTimerService<Long> timers;

  public StepStore(JobSettings settings, Pace pace, int maxMessageBytes) {
    this.lookStep = settings.lookStep();
    this.pace = pace;
    this.maxMessageBytes = maxMessageBytes;
  }

  public static Tuple2<String, Integer> keyOf(Chunk chunk) {
    return Tuple2.of(chunk.scope(), chunk.shard());
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    future =
        Retractions.ofFuture(getRuntimeContext(), context.getOperatorStateStore(), maxMessageBytes);
  }

  @Override
  public void open() throws Exception {
    super.open();
    sums = new ChunkLog(getRuntimeContext(), "sums");
    timers = getInternalTimerService("steps", LongSerializer.INSTANCE, this);
  }

  @Override
  public void processElement(StreamRecord<Chunk> element) throws Exception {
    Chunk chunk = element.getValue();
    long due = new ChunkReader(chunk.bytes()).steps.get(0).end;
    if (due - 1 <= chunk.watermark()) {
      emit(new DueChunk(chunk.scope(), chunk.watermark(), false, chunk.bytes()));
      return;
    }
    sums.append(due, chunk.bytes());
    timers.registerEventTimeTimer(due, due - 1);
    if (pace != Pace.BY_WATERMARK) {
      reviewSoon(due);
    }
  }

  /** Rounded, so that the chunks of a second share a timer. */
  private void reviewSoon(long due) {
    long time = timers.currentProcessingTime() + REVIEW_AFTER_MILLIS;
    timers.registerProcessingTimeTimer(due, time - time % 1000 + 1000);
  }

  @Override
  public void onEventTime(InternalTimer<Tuple2<String, Integer>, Long> timer) throws Exception {
    long due = timer.getNamespace();
    if (timer.getTimestamp() < due - 1) {
      reviewSoon(due); // The watermark has come within a lateness of it.
    } else {
      release(timer.getKey().f0, due, false);
    }
  }

  @Override
  public void onProcessingTime(InternalTimer<Tuple2<String, Integer>, Long> timer)
      throws Exception {
    long due = timer.getNamespace();
    long watermark = timers.currentWatermark();
    long now = timers.currentProcessingTime();
    if (watermark == Long.MIN_VALUE) {
      reviewSoon(due);
    } else if (due - Math.max(now, watermark)
        > (watermark > now ? MOST_AHEAD_OF_FUTURE : MOST_AHEAD).toMillis()) {
      sums.forEach(due, bytes -> reject(new ChunkReader(bytes)));
      sums.clear(due);
      timers.deleteEventTimeTimer(due, due - 1);
    } else if (pace == Pace.LIVE_AHEAD && lookStep > 0) {
      if (due - watermark > MOST_LATENESS.toMillis()) {
        timers.registerEventTimeTimer(due, due - MOST_LATENESS.toMillis());
      } else if (due - 1 - watermark > 2 * lookStep) {
        release(timer.getKey().f0, due, true);
      }
    }
  }

  private void reject(ChunkReader chunk) {
    future.reject(
        chunk,
        end ->
            "its time, just before %s, is over %d days ahead of this machine's clock and of the feed's; mend the producer's clock"
                .formatted(Instant.ofEpochMilli(end), MOST_AHEAD.toDays()),
        record -> output.collect(EventPacker.REJECTED, new StreamRecord<>(record)));
  }

  private void release(String scope, long due, boolean ahead) throws Exception {
    Consumer<byte[]> send = bytes -> emit(new DueChunk(scope, Long.MIN_VALUE, ahead, bytes));
    Map<List<Object>, ChunkWriter> merged = new HashMap<>();
    boolean several = sums.count(due) > 1;
    sums.forEach(
        due,
        bytes -> {
          if (!several || bytes.length >= SMALL_BYTES) {
            send.accept(bytes);
            return;
          }
          ChunkReader chunk = new ChunkReader(bytes);
          ChunkWriter writer =
              merged.computeIfAbsent(
                  List.of(chunk.anyFeed, chunk.feed, chunk.standing),
                  kind -> new ChunkWriter(chunk.anyFeed ? null : chunk.feed, chunk.standing));
          writer.add(chunk);
          if (writer.isFull()) {
            send.accept(writer.take());
          }
        });
    merged.values().stream()
        .filter(rest -> !rest.isEmpty())
        .forEach(rest -> send.accept(rest.take()));
    sums.clear(due);
  }

  protected final void emit(DueChunk chunk) {
    output.collect(new StreamRecord<>(chunk));
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    future.snapshot();
  }
}
