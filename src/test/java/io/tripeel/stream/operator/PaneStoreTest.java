package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.ChunkTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PaneStoreTest {
  private static final Windows SLIDING = Windows.of(Duration.ofHours(2), Duration.ofHours(1));

  private final List<Chunk> chunks = new ArrayList<>();
  private final PaneBuffers buffers = new PaneBuffers(chunks::add);
  private KeyedOneInputStreamOperatorTestHarness<Tuple2<String, Integer>, Chunk, Chunk> harness;
  private Windows windows;

  private void open(Windows chosen, long expiry) throws Exception {
    windows = chosen;
    harness =
        RocksDbHarness.of(
            new KeyedProcessOperator<>(new PaneStore(windows, expiry)),
            PaneStore::keyOf,
            Types.TUPLE(Types.STRING, Types.INT));
    harness.open();
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  private void send(long time, EdgeKind kind, String from, String to) throws Exception {
    buffers.add(
        new Event(FeedKind.EDGES, "s", time, List.of(new Edge(kind, from, to))),
        time == Event.NO_TIME ? time : windows.paneOf(time));
    buffers.flush();
    harness.processElement(new StreamRecord<>(chunks.remove(0)));
  }

  /** Each edge sent on so far, as "hour that its window ends, kind, ends". */
  private List<String> closeUpTo(long hour) throws Exception {
    buffers.advance(hour * HOUR - 1);
    harness.processWatermark(hour * HOUR - 1);
    List<String> sent = new ArrayList<>();
    for (Chunk chunk : harness.extractOutputValues()) {
      ChunkTest.edgesOf(chunk.bytes())
          .forEach(
              edge ->
                  sent.add(
                      chunk.time() / HOUR + " " + edge.kind() + " " + edge.from() + edge.to()));
    }
    return sent;
  }

  @Test
  void aPaneServesEachSlidingWindowAndIsThenDropped() throws Exception {
    open(SLIDING, 0);
    send(0, EdgeKind.CROSS, "a", "b");
    send(HOUR, EdgeKind.CROSS, "c", "d");
    assertThat(closeUpTo(9))
        .containsExactly("1 CROSS ab", "2 CROSS ab", "2 CROSS cd", "3 CROSS cd");
    KeyedProcessOperator<?, ?, ?> operator = (KeyedProcessOperator<?, ?, ?>) harness.getOperator();
    for (String state : List.of("panes-counts", "panes-chunks")) {
      try (var keys = operator.getKeyedStateBackend().getKeys(state, VoidNamespace.INSTANCE)) {
        assertThat(keys.count()).isZero();
      }
    }
  }

  @Test
  void anEventThatMissedOneWindowDoesNotReopenIt() throws Exception {
    open(SLIDING, 0);
    closeUpTo(1);
    send(0, EdgeKind.CROSS, "a", "b");
    assertThat(closeUpTo(9)).containsExactly("2 CROSS ab");
  }

  @Test
  void standingEdgesCountAsOfEachWindowsEndInAnyOrderOfArrival() throws Exception {
    open(Jobs.HOURLY, 0);
    send(3 * HOUR, EdgeKind.REMOVE_A, "v", "u");
    send(2 * HOUR - 1, EdgeKind.ADD_A, "u", "v");
    send(3 * HOUR, EdgeKind.ADD_A, "u", "v");
    for (int hour = 0; hour < 4; hour++) {
      send(hour * HOUR, EdgeKind.CROSS, "a", "b");
    }
    assertThat(closeUpTo(9))
        .filteredOn(edge -> !edge.contains("CROSS"))
        .containsExactly("2 ADD_A uv", "3 ADD_A uv", "4 REMOVE_A uv");
  }

  @Test
  void standingEdgesExpireUnlessTheyHaveNoTime() throws Exception {
    open(Jobs.HOURLY, 2 * HOUR);
    send(Event.NO_TIME, EdgeKind.ADD_B, "p", "q");
    send(0, EdgeKind.ADD_A, "u", "v");
    send(HOUR, EdgeKind.CROSS, "a", "b");
    send(2 * HOUR, EdgeKind.CROSS, "a", "b");
    assertThat(closeUpTo(9))
        .filteredOn(edge -> !edge.contains("CROSS"))
        .containsExactly("2 ADD_A uv", "2 ADD_B pq", "3 ADD_B pq");
  }

  @Test
  void aLateStandingEdgeCountsForTheWindowsToCome() throws Exception {
    open(SLIDING, 0);
    send(0, EdgeKind.CROSS, "a", "b");
    closeUpTo(1);
    send(0, EdgeKind.ADD_A, "u", "v");
    assertThat(closeUpTo(9)).containsExactly("1 CROSS ab", "2 CROSS ab", "2 ADD_A uv");
  }
}
