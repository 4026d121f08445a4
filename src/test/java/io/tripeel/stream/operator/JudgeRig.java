package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Alert;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.Pace;
import io.tripeel.stream.ScopeAlerts;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.DueChunk;
import io.tripeel.stream.state.WindowChunk;
import io.tripeel.window.sum.ChunkTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.apache.flink.util.OutputTag;

/** The store and the judge on RocksDB behind the packer's buffers, with one scope. */
final class JudgeRig implements AutoCloseable {
  final List<Alert> alerts = new ArrayList<>();
  Pace pace = Pace.BY_WATERMARK;

  private final List<Chunk> chunks = new ArrayList<>();
  private final PaneBuffers buffers = new PaneBuffers(0, chunks::add);
  private KeyedOneInputStreamOperatorTestHarness<Tuple2<String, Integer>, Chunk, DueChunk> store;
  private KeyedTwoInputStreamOperatorTestHarness<String, DueChunk, FeedProgress, ScopeAlerts> judge;
  private JobSettings settings;
  private long line;

  /** Starts the operators, or restarts them from a snapshot. */
  void open(JobSettings next) throws Exception {
    OperatorSubtaskState stored = store == null ? null : store.snapshot(1, 0);
    OperatorSubtaskState judged = judge == null ? null : judge.snapshot(1, 0);
    close();
    settings = next;
    store = RocksDbHarness.of(new StepStore(next, pace, 1 << 20), StepStore::keyOf, StepStore.KEY);
    judge =
        new KeyedTwoInputStreamOperatorTestHarness<>(
            new Judge(next, new WindowWork(next), 1 << 20), DueChunk::scope, null, Types.STRING);
    judge.setStateBackend(RocksDbHarness.backend());
    judge.setup(ScopeAlerts.TYPE.createSerializer(new SerializerConfigImpl()));
    if (stored != null) {
      store.initializeState(stored);
      judge.initializeState(judged);
    }
    store.open();
    judge.open();
  }

  @Override
  public void close() throws Exception {
    if (store != null) {
      store.close();
      judge.close();
    }
  }

  void send(long time, EdgeKind kind, String from, String to) throws Exception {
    send(FeedKind.EDGES, time, kind, from, to);
  }

  /** Sends an event in a chunk of its own. Events have the lines 1, 2 and so on. */
  void send(FeedKind feed, long time, EdgeKind kind, String from, String to) throws Exception {
    buffer(feed, time, new Edge(kind, from, to));
    flush();
  }

  void buffer(FeedKind feed, long time, Edge edge) {
    Windows windows = settings.windows();
    boolean timed = time != Event.NO_TIME;
    buffers.add(
        new Event(feed, "s", time, List.of(edge)),
        timed ? windows.paneOf(time) : time,
        timed ? windows.stepEnd(time, settings.lookStep()) : Chunk.AT_ONCE,
        "in",
        ++line);
  }

  void flush() throws Exception {
    buffers.flush();
    for (Chunk chunk : chunks) {
      store.processElement(new StreamRecord<>(chunk));
    }
    chunks.clear();
    passOn();
  }

  /** Returns how many chunks the store gave. */
  private int passOn() throws Exception {
    List<DueChunk> due = store.extractOutputValues();
    store.getOutput().clear();
    for (DueChunk chunk : due) {
      judge.processElement1(new StreamRecord<>(chunk));
    }
    return due.size();
  }

  /** Moves the watermark, and returns how many chunks that takes out of the store. */
  int advanceTo(long time) throws Exception {
    flush();
    long watermark = time == Long.MAX_VALUE ? time : time - 1;
    buffers.advance(watermark);
    store.processWatermark(watermark);
    int due = passOn();
    judge.processBothWatermarks(new Watermark(watermark));
    takeAlerts();
    return due;
  }

  /** Sets the wall clock, and lets the judge's pass a little longer. */
  void setWallClock(long time) throws Exception {
    store.setProcessingTime(time);
    judge.setProcessingTime(time);
    passOn();
    judge.setProcessingTime(time + 1000);
    takeAlerts();
  }

  void report(FeedProgress progress) throws Exception {
    judge.processElement2(new StreamRecord<>(progress));
  }

  private void takeAlerts() {
    judge.extractOutputValues().forEach(look -> alerts.addAll(look.alerts()));
    judge.getOutput().clear();
  }

  /** Each edge sent to the miner since the start, as "hour that its window ends, kind, ends". */
  List<String> closeUpTo(long hour) throws Exception {
    advanceTo(hour * Jobs.HOUR);
    List<String> sent = new ArrayList<>();
    for (WindowChunk chunk : all(JudgeOutput.WINDOWS)) {
      for (Edge edge : ChunkTest.edgesOf(chunk.bytes())) {
        sent.add(chunk.end() / Jobs.HOUR + " " + edge.kind() + " " + edge.from() + edge.to());
      }
    }
    return sent;
  }

  /** All that a side output of the judge has got since the start. */
  <T> List<T> all(OutputTag<T> tag) {
    var queue = judge.getSideOutput(tag);
    return queue == null ? List.of() : queue.stream().map(StreamRecord::getValue).toList();
  }

  /** Takes the records that were rejected since the last call. */
  List<OutputRecord> rejected() {
    List<OutputRecord> records = new ArrayList<>();
    for (AbstractStreamOperatorTestHarness<?> harness : List.of(store, judge)) {
      var queue = harness.getSideOutput(EventPacker.REJECTED);
      while (queue != null && !queue.isEmpty()) {
        records.add(queue.remove().getValue());
      }
    }
    return records;
  }

  Map<String, Long> accumulators() {
    Map<String, Long> counts = new HashMap<>();
    for (AbstractStreamOperatorTestHarness<?> harness : List.of(store, judge)) {
      harness
          .getEnvironment()
          .getAccumulatorRegistry()
          .getUserMap()
          .forEach((name, count) -> counts.merge(name, (Long) count.getLocalValue(), Long::sum));
    }
    return counts;
  }

  /** The names of the keyed states that hold anything, and "timers" if any is set. */
  List<String> statesInUse() {
    List<String> used = new ArrayList<>();
    for (AbstractStreamOperatorTestHarness<?> harness : List.of(store, judge)) {
      for (String state :
          List.of(
              "sums-counts",
              "sums-chunks",
              "panes-counts",
              "panes-chunks",
              "panes-checked",
              "standing-changes-counts",
              "standing-changes-chunks",
              "standing-a",
              "standing-sweep",
              "follows",
              "account-actions",
              "activity",
              "history")) {
        try (var keys =
            harness.getOperator().getKeyedStateBackend().getKeys(state, VoidNamespace.INSTANCE)) {
          if (keys.count() > 0) {
            used.add(state);
          }
        }
      }
    }
    if (store.numEventTimeTimers() + judge.numEventTimeTimers() > 0) {
      used.add("timers");
    }
    return used;
  }
}
