package io.tripeel.stream.operator;

import io.tripeel.stream.WindowRecords;
import io.tripeel.stream.operator.WindowWork.Done;
import io.tripeel.stream.state.ChunkLog;
import io.tripeel.stream.state.WindowChunk;
import io.tripeel.window.WindowRoom;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;

/**
 * Gathers a window's chunks and mines it once it has closed.
 *
 * <p>Mining runs on a thread of its own, so checkpoints go on meanwhile. A window stays in state
 * until its results are emitted, and both happen in one step on the task's thread: a restore either
 * mines it again or has its results. The watermark is held back behind unmined windows.
 *
 * <p>When closed windows pile up, the operator blocks, which slows the source down. It blocks for
 * only so long between two checkpoints, so that a barrier always gets through.
 */
public final class WindowMiner extends AbstractStreamOperator<WindowRecords>
    implements OneInputStreamOperator<WindowChunk, WindowRecords> {

  public static final TypeInformation<Tuple2<String, Long>> KEY =
      Types.TUPLE(Types.STRING, Types.LONG);

  private static final long serialVersionUID = 1L;
  private static final String STATE = "windows";

  /** With this many closed windows not started, the input is held up. */
  private static final int MAX_BACKLOG = 16;

  /** How often mined windows are looked for; it is small beside a checkpoint interval. */
  private static final long POLL_MILLIS = 10;

  /** Windows are loaded ahead of the mining thread while they are few and small. */
  private static final int MAX_STARTED = 16;

  private static final long MAX_STARTED_HEAP = 64 << 20;

  private record Started(Tuple2<String, Long> key, WindowLoad load, Future<Done> done) {}

  private final WindowWork work;
  private final long maxBlockedNanos;

  private transient WindowRoom room;
  private transient ChunkLog chunks;
  private transient ExecutorService thread;
  private transient MiningMetrics miningMetrics;

  /** The keys in state that are not started, in the order of mining. */
  private transient NavigableSet<Tuple2<String, Long>> waiting;

  private transient Queue<Started> started;
  private transient long closedUpTo;
  private transient long emittedUpTo;
  private transient long blockedNanos;
  private transient boolean polling;

  /** Creates an operator that blocks for at most {@code maxBlockedMillis} between checkpoints. */
  public WindowMiner(WindowWork work, long maxBlockedMillis) {
    this.work = work;
    this.maxBlockedNanos = TimeUnit.MILLISECONDS.toNanos(maxBlockedMillis);
  }

  public static Tuple2<String, Long> keyOf(WindowChunk chunk) {
    return Tuple2.of(chunk.scope(), chunk.end());
  }

  @Override
  public void open() throws Exception {
    super.open();
    room = work.room(getContainingTask().getEnvironment());
    chunks = new ChunkLog(getRuntimeContext(), STATE);
    started = new ArrayDeque<>();
    thread = Executors.newSingleThreadExecutor(new ExecutorThreadFactory("tripeel-mining"));
    waiting =
        new TreeSet<>(
            Comparator.<Tuple2<String, Long>, Long>comparing(key -> key.f1)
                .thenComparing(key -> key.f0));
    closedUpTo = Long.MIN_VALUE;
    emittedUpTo = Long.MIN_VALUE;
    miningMetrics = new MiningMetrics(getMetricGroup(), () -> waiting.size() + started.size());
    KeyedStateBackend<Tuple2<String, Long>> backend = getKeyedStateBackend();
    try (Stream<Tuple2<String, Long>> keys =
        backend.getKeys(ChunkLog.countsName(STATE), VoidNamespace.INSTANCE)) {
      keys.forEach(key -> waiting.add(key.copy()));
    }
  }

  @Override
  public void processElement(StreamRecord<WindowChunk> element) throws Exception {
    WindowChunk chunk = element.getValue();
    chunks.append(chunk.end(), chunk.bytes());
    waiting.add(keyOf(chunk));
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() == Long.MAX_VALUE) {
      // The last finite watermark goes out first: it tells silent scopes from the end of the input.
      mineAllClosed();
      closedUpTo = Long.MAX_VALUE;
      mineAllClosed();
      return;
    }
    closedUpTo = Math.max(closedUpTo, mark.getTimestamp());
    advance();
    while (!started.isEmpty() && isBacklogged() && blockedNanos < maxBlockedNanos) {
      long began = System.nanoTime();
      awaitFirst(maxBlockedNanos - blockedNanos);
      blockedNanos += System.nanoTime() - began;
      advance();
    }
  }

  private void mineAllClosed() throws Exception {
    advance();
    while (!started.isEmpty()) {
      awaitFirst(Long.MAX_VALUE);
      advance();
    }
  }

  private boolean isBacklogged() {
    return waiting.stream().limit(MAX_BACKLOG).filter(this::isClosed).count() == MAX_BACKLOG;
  }

  private boolean isClosed(Tuple2<String, Long> key) {
    return key.f1 - 1 <= closedUpTo;
  }

  private void awaitFirst(long nanos) throws InterruptedException {
    try {
      started.element().done().get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException | ExecutionException e) {
      // The caller goes on either way, and finishing the window reports a failure.
    }
  }

  /** Emits what is mined, starts what is closed, and moves the watermark. */
  @SuppressWarnings("FutureReturnValueIgnored") // A timer that fails fails the task.
  private void advance() throws Exception {
    while (!started.isEmpty() && started.element().done().isDone()) {
      finish(started.remove());
    }
    while (!waiting.isEmpty() && isClosed(waiting.first()) && hasRoom()) {
      started.add(start(waiting.first()));
      waiting.remove(waiting.first());
    }
    long settled = started.isEmpty() ? closedUpTo : started.element().key().f1 - 2;
    if (settled > emittedUpTo) {
      emittedUpTo = settled;
      output.emitWatermark(new Watermark(settled));
    }
    // Unlike mail from the mining thread, a timer stays silent once the job is stopping.
    if (!started.isEmpty() && !polling) {
      polling = true;
      getProcessingTimeService()
          .registerTimer(
              getProcessingTimeService().getCurrentProcessingTime() + POLL_MILLIS,
              now -> {
                polling = false;
                advance();
              });
    }
  }

  private boolean hasRoom() {
    return started.size() < MAX_STARTED
        && started.stream().mapToLong(window -> window.load().heap()).sum() < MAX_STARTED_HEAP;
  }

  private Started start(Tuple2<String, Long> key) throws Exception {
    setCurrentKey(key);
    WindowLoad load = new WindowLoad(room);
    chunks.forEach(key.f1, load::add);
    return new Started(key, load, thread.submit(() -> work.mine(key.f0, key.f1, load)));
  }

  private void finish(Started window) throws Exception {
    window.load().close();
    Done done = window.done().get();
    output.collect(new StreamRecord<>(done.records()));
    setCurrentKey(window.key());
    chunks.clear(window.key().f1);
    miningMetrics.record(done);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    blockedNanos = 0;
  }

  @Override
  public void close() throws Exception {
    if (thread != null) {
      thread.shutdownNow();
      started.forEach(window -> window.load().close());
    }
    super.close();
  }
}
