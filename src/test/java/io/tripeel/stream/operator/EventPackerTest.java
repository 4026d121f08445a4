package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.SettingsFingerprint;
import io.tripeel.window.sum.ChunkTest;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EventPackerTest {
  private OneInputStreamOperatorTestHarness<ParsedRecord, Chunk> harness;

  private void open(Windows windows, String fingerprint, OperatorSubtaskState state)
      throws Exception {
    harness =
        new OneInputStreamOperatorTestHarness<>(
            new EventPacker(
                Jobs.settings(windows), false, new SettingsFingerprint(fingerprint, false), 4096));
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  private void send(long time, EdgeKind kind, String from) throws Exception {
    Event event = new Event(FeedKind.EDGES, "s", time, List.of(new Edge(kind, from, "x")));
    harness.processElement(
        new StreamRecord<>(ParsedRecord.used(event, "", "t-0", 7, from.getBytes(UTF_8))));
  }

  private List<String> packed() {
    return harness.extractOutputValues().stream()
        .flatMap(chunk -> ChunkTest.edgesOf(chunk.bytes()).stream())
        .map(Edge::from)
        .toList();
  }

  private List<String> rejected() {
    return harness.getSideOutput(EventPacker.REJECTED).stream()
        .map(record -> new String(record.getValue().value(), UTF_8))
        .toList();
  }

  @Test
  void sendsWhatItHoldsBeforeACheckpointBarrier() throws Exception {
    open(Jobs.HOURLY, "", null);
    send(0, EdgeKind.CROSS, "held");
    assertThat(packed()).isEmpty();
    harness.prepareSnapshotPreBarrier(1);
    assertThat(packed()).containsExactly("held");
  }

  @Test
  void aBusyPaneIsSentInChunksOfBoundedSize() throws Exception {
    open(Jobs.HOURLY, "", null);
    for (int i = 0; i < 1000; i++) {
      send(0, EdgeKind.CROSS, i + "-".repeat(1000));
    }
    harness.processWatermark(HOUR - 1);
    assertThat(harness.extractOutputValues())
        .hasSize(2)
        .allMatch(chunk -> chunk.bytes().length < 520 << 10);
    assertThat(packed()).hasSize(1000);
  }

  @Test
  void oneScopeIsSpreadEvenlyOverFourTasks() throws Exception {
    open(Jobs.HOURLY, "", null);
    for (int i = 0; i < 40_000; i++) {
      send(0, EdgeKind.CROSS, i + "-".repeat(500));
      if (i % 200 == 199) {
        harness.prepareSnapshotPreBarrier(i);
      }
    }
    long[] bytes = new long[4];
    for (Chunk chunk : harness.extractOutputValues()) {
      int task =
          KeyGroupRangeAssignment.assignKeyToParallelOperator(
              StepStore.keyOf(chunk), HotSpotJob.MAX_PARALLELISM, bytes.length);
      bytes[task] += chunk.bytes().length;
    }

    assertThat(LongStream.of(bytes).max().orElseThrow()).isLessThan(LongStream.of(bytes).sum() / 3);
  }

  @Test
  void anEventIsLateOnlyOnceItsLastWindowHasClosed() throws Exception {
    open(Windows.of(Duration.ofHours(2), Duration.ofHours(1)), "", null);
    harness.processWatermark(2 * HOUR - 1);
    send(HOUR - 1, EdgeKind.CROSS, "late");
    send(HOUR, EdgeKind.CROSS, "in time");
    send(0, EdgeKind.ADD_A, "standing");
    send(Event.NO_TIME, EdgeKind.CROSS, "untimed");
    harness.prepareSnapshotPreBarrier(1);
    assertThat(packed()).containsExactlyInAnyOrder("in time", "standing");
    assertThat(rejected())
        .satisfiesExactly(
            late ->
                assertThat(late)
                    .contains(
                        "\"outcome\":\"late\"",
                        "\"source\":\"t-0\"",
                        "\"line\":7",
                        "\"text\":\"late\""),
            untimed -> assertThat(untimed).contains("\"outcome\":\"rejected\"", "no time"));
  }

  @Test
  void closedWindowsStayClosedAfterARestore() throws Exception {
    open(Jobs.HOURLY, "", null);
    harness.processWatermark(HOUR - 1);
    OperatorSubtaskState state = harness.snapshot(1, 0);
    harness.close();
    open(Jobs.HOURLY, "", state);
    harness.setProcessingTime(1);
    send(0, EdgeKind.CROSS, "late");
    assertThat(rejected()).hasSize(1);
    assertThat(harness.getOutput()).containsExactly(new Watermark(HOUR - 1));
  }

  @Test
  void passesALongJumpOnWindowByWindow() throws Exception {
    open(Jobs.HOURLY, "", null);
    send(5 * HOUR, EdgeKind.CROSS, "second");
    send(0, EdgeKind.CROSS, "first");
    harness.processWatermark(Long.MAX_VALUE);
    assertThat(harness.getOutput())
        .endsWith(new Watermark(HOUR - 1), new Watermark(6 * HOUR - 1), Watermark.MAX_WATERMARK);
  }

  @Test
  void refusesStateOfOtherSettings() throws Exception {
    open(Jobs.HOURLY, "window=1h\nresolution=10", null);
    OperatorSubtaskState state = harness.snapshot(1, 0);
    harness.close();
    assertThatThrownBy(() -> open(Jobs.HOURLY, "window=1h\nresolution=9", state))
        .rootCause()
        .hasMessageContaining("resolution was 10 and is now 9")
        .hasMessageNotContaining("window was");
  }
}
