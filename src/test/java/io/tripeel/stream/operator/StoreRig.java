package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.ChunkTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.OutputTag;

/** The pane store on RocksDB behind the packer's buffers, with one scope. */
final class StoreRig implements AutoCloseable {
  private final List<Chunk> chunks = new ArrayList<>();
  private final PaneBuffers buffers = new PaneBuffers(chunks::add);
  private KeyedOneInputStreamOperatorTestHarness<Tuple2<String, Integer>, Chunk, Chunk> harness;
  private Windows windows;
  private long line;

  void open(JobSettings settings) throws Exception {
    OperatorSubtaskState state = harness == null ? null : harness.snapshot(1, 0);
    close();
    windows = settings.windows();
    harness =
        RocksDbHarness.of(
            new KeyedProcessOperator<>(new PaneStore(settings, 1 << 20)),
            PaneStore::keyOf,
            Types.TUPLE(Types.STRING, Types.INT));
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  @Override
  public void close() throws Exception {
    if (harness != null) {
      harness.close();
    }
  }

  void send(long time, EdgeKind kind, String from, String to) throws Exception {
    send(FeedKind.EDGES, time, kind, from, to);
  }

  /** Sends an event in a chunk of its own. Events have the lines 1, 2 and so on. */
  void send(FeedKind feed, long time, EdgeKind kind, String from, String to) throws Exception {
    buffer(feed, time, kind, from, to);
    flush();
  }

  void buffer(FeedKind feed, long time, EdgeKind kind, String from, String to) {
    Event event = new Event(feed, "s", time, List.of(new Edge(kind, from, to)));
    buffers.add(event, time == Event.NO_TIME ? time : windows.paneOf(time), "in", ++line);
  }

  private void flush() throws Exception {
    buffers.flush();
    for (Chunk chunk : chunks) {
      harness.processElement(new StreamRecord<>(chunk));
    }
    chunks.clear();
  }

  void advanceTo(long time) throws Exception {
    flush();
    buffers.advance(time - 1);
    harness.processWatermark(time - 1);
  }

  /** Each edge sent to the miner since the start, as "hour that its window ends, kind, ends". */
  List<String> closeUpTo(long hour) throws Exception {
    advanceTo(hour * Jobs.HOUR);
    List<String> sent = new ArrayList<>();
    for (Chunk chunk : mined()) {
      for (Edge edge : ChunkTest.edgesOf(chunk.bytes())) {
        sent.add(chunk.time() / Jobs.HOUR + " " + edge.kind() + " " + edge.from() + edge.to());
      }
    }
    return sent;
  }

  List<Chunk> mined() {
    return harness.extractOutputValues();
  }

  /** Takes what a side output has got since the last call. */
  List<OutputRecord> take(OutputTag<OutputRecord> tag) {
    var queue = harness.getSideOutput(tag);
    if (queue == null) {
      return List.of();
    }
    List<OutputRecord> records = queue.stream().map(StreamRecord::getValue).toList();
    queue.clear();
    return records;
  }

  Map<String, Object> accumulators() {
    return Map.copyOf(
        harness.getEnvironment().getAccumulatorRegistry().getUserMap().entrySet().stream()
            .collect(
                Collectors.toMap(Map.Entry::getKey, e -> (Object) e.getValue().getLocalValue())));
  }

  /** The names of the keyed states that hold anything, and "timers" if any is set. */
  List<String> statesInUse() {
    List<String> used = new ArrayList<>();
    for (String state :
        List.of(
            "panes-counts",
            "panes-chunks",
            "panes-checked",
            "steps-sent",
            "standing-changes-counts",
            "standing-changes-chunks",
            "standing-edges",
            "follows",
            "activity")) {
      try (var keys =
          harness.getOperator().getKeyedStateBackend().getKeys(state, VoidNamespace.INSTANCE)) {
        if (keys.count() > 0) {
          used.add(state);
        }
      }
    }
    if (harness.numEventTimeTimers() > 0) {
      used.add("timers");
    }
    return used;
  }
}
