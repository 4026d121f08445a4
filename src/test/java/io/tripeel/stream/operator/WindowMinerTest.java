package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.WindowResult;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.WindowRecords;
import io.tripeel.stream.state.WindowChunk;
import io.tripeel.window.sum.ChunkWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class WindowMinerTest {
  private static final JobSettings SETTINGS = Jobs.settings(Jobs.HOURLY);
  private static final WindowWork PLAIN = new WindowWork(SETTINGS);
  private static final WindowWork ENDLESS =
      Jobs.work(SETTINGS, end -> new CountDownLatch(1).await());

  private KeyedOneInputStreamOperatorTestHarness<Tuple2<String, Long>, WindowChunk, WindowRecords>
      harness;

  private void open(WindowWork work, long maxBlockedMillis, OperatorSubtaskState state)
      throws Exception {
    harness =
        RocksDbHarness.of(
            new WindowMiner(work, maxBlockedMillis),
            WindowMiner::keyOf,
            Types.TUPLE(Types.STRING, Types.LONG));
    harness.setup(WindowRecords.TYPE.createSerializer(new SerializerConfigImpl()));
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  private void send(long hour, String... sources) throws Exception {
    ChunkWriter writer = new ChunkWriter(FeedKind.EDGES, false).step(0);
    for (String source : sources) {
      writer.events("", 0, 1);
      writer.add(new Edge(EdgeKind.CROSS, source, "x"), 0);
    }
    harness.processElement(new StreamRecord<>(new WindowChunk("s", hour * HOUR, writer.take())));
  }

  private List<WindowResult> windows() {
    return harness.extractOutputValues().stream().map(WindowRecords::window).toList();
  }

  @Test
  void minesAClosedWindowFromAllItsChunksAndLeavesOpenOnes() throws Exception {
    open(PLAIN, 0, null);
    send(1, "a");
    send(1, "b", "c");
    send(2, "d");
    harness.processWatermark(HOUR - 1);
    await()
        .pollInSameThread()
        .until(
            () -> {
              harness.setProcessingTime(harness.getProcessingTime() + 100);
              return harness.getOutput().contains(new Watermark(HOUR - 1));
            });
    assertThat(windows())
        .singleElement()
        .returns(3L, WindowResult::events)
        .returns(3, WindowResult::nodesA);
  }

  @Test
  void aCheckpointDuringMiningKeepsTheWindowAndHoldsTheWatermark() throws Exception {
    open(ENDLESS, 0, null);
    send(1, "a");
    harness.processWatermark(5 * HOUR);
    OperatorSubtaskState during = harness.snapshot(1, 0);
    assertThat(harness.getOutput()).containsExactly(new Watermark(HOUR - 2));
    harness.close();

    open(PLAIN, 0, during);
    harness.processWatermark(Long.MAX_VALUE);
    assertThat(windows()).hasSize(1);
    OperatorSubtaskState after = harness.snapshot(2, 0);
    harness.close();

    open(PLAIN, 0, after);
    harness.processWatermark(Long.MAX_VALUE);
    assertThat(windows()).isEmpty();
  }

  @Test
  void aBacklogBlocksTheInputUntilItIsWorkedOff() throws Exception {
    open(PLAIN, Long.MAX_VALUE, null);
    for (int hour = 1; hour <= 100; hour++) {
      send(hour, "a");
    }
    harness.processWatermark(100 * HOUR);
    assertThat(windows())
        .hasSizeGreaterThan(100 - 32)
        .extracting(window -> window.window().end())
        .isSorted();
  }

  @Test
  void aBacklogBehindEndlessMiningStillLetsABarrierThrough() throws Exception {
    open(ENDLESS, 50, null);
    for (int hour = 1; hour <= 100; hour++) {
      send(hour, "a");
      harness.processWatermark(hour * HOUR);
    }
    assertThat(harness.snapshot(1, 0).getManagedKeyedState()).isNotEmpty();
    assertThat(windows()).isEmpty();
  }

  @Test
  void aWindowOverTheLimitIsSavedAndLaterOnesGoOn(@TempDir Path folder) throws Exception {
    open(new WindowWork(Jobs.settings(Jobs.HOURLY, 2, folder.toString())), 0, null);
    send(1, "a", "b");
    send(1, "c");
    send(2, "d", "e", "d", "e");
    harness.processWatermark(Long.MAX_VALUE);
    assertThat(windows())
        .satisfiesExactly(
            large ->
                assertThat(large.setAside().reason())
                    .contains("edges are over --max-window-edges 2"),
            next -> assertThat(next.crossEdges()).isEqualTo(2));
    assertThat(Files.readAllLines(folder.resolve("s/0/cross.tsv")))
        .containsExactlyInAnyOrder("a\tx", "b\tx", "c\tx");
  }

  @Test
  void aWindowWithMoreNodesThanTheHeapCanNumberSaysSoAndIsSaved(@TempDir Path folder)
      throws Exception {
    JobSettings settings = Jobs.settings(Jobs.HOURLY, JobSettings.NO_LIMIT, folder.toString());
    open(Jobs.work(settings, 40_000), 0, null);
    for (int i = 0; i < 200; i++) {
      send(1, "a" + i);
    }
    send(2, "b");
    harness.processWatermark(Long.MAX_VALUE);

    assertThat(windows().get(0).setAside().reason()).contains("more nodes than a heap");
    assertThat(Files.readAllLines(folder.resolve("s/0/cross.tsv"))).hasSize(200).contains("a7\tx");
    assertThat(windows().get(1).crossEdges()).isEqualTo(1);
  }

  @Test
  void theLastFiniteWatermarkGoesOutBeforeTheEndOfTheInput() throws Exception {
    open(PLAIN, 0, null);
    send(1, "a");
    harness.processWatermark(HOUR - 1);
    harness.processWatermark(Long.MAX_VALUE);
    assertThat(harness.getOutput()).endsWith(new Watermark(HOUR - 1), Watermark.MAX_WATERMARK);
  }
}
