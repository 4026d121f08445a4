package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.Jobs.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.mine.Algorithm;
import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.state.ChunkWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A scope with a steady flow is warmed up, and then has a surge in hour 30. */
class AlertOperatorTest {
  private static final JobSettings SETTINGS = Jobs.defaults(Jobs.HOURLY, Algorithm.GRD);
  private static final int MAX_BYTES = 1 << 20;
  private static final long STEP = HOUR / 12;
  private static final long SURGE = START + 30 * HOUR;

  private final WindowWork work = new WindowWork(SETTINGS, MAX_BYTES);
  private final List<Result> results = new ArrayList<>();
  private final List<byte[]> window = new ArrayList<>();
  private KeyedOneInputStreamOperatorTestHarness<String, OutputRecord, OutputRecord> harness;

  private void start(OperatorSubtaskState state) throws Exception {
    harness =
        RocksDbHarness.of(
            new AlertOperator(SETTINGS, work, MAX_BYTES), OutputRecord::scope, Types.STRING);
    harness.setup();
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  @BeforeEach
  void warmUp() throws Exception {
    start(null);
    for (long end = START + HOUR; end <= SURGE; end += HOUR) {
      step(end - STEP, "park", 3);
      close(end);
    }
  }

  @AfterEach
  void stop() throws Exception {
    harness.close();
  }

  private void step(long end, String from, int trips) throws Exception {
    ChunkWriter chunk = new ChunkWriter(FeedKind.TRIPS);
    for (int i = 0; i < trips; i++) {
      chunk.event(end - 1);
      chunk.add(new Edge(EdgeKind.CROSS, from, from + " gate"));
    }
    window.add(chunk.take());
    harness.processElement(
        new OutputRecord(Channel.STEPS, "", window.get(window.size() - 1), "all", end, 0), 0);
    advance(end - 1);
  }

  private void close(long end) throws Exception {
    WindowLoad load =
        work.load(
            visitor -> {
              for (byte[] chunk : window) {
                visitor.accept(chunk);
              }
            });
    for (OutputRecord record : work.mine("all", end, load).records()) {
      harness.processElement(record, 0);
    }
    window.clear();
    advance(end - 1);
  }

  private void advance(long watermark) throws Exception {
    harness.processWatermark(watermark);
    harness.extractOutputValues().forEach(record -> results.add(ResultJson.decode(record.value())));
    harness.getOutput().clear();
  }

  private List<String> alerts() {
    return results.stream()
        .filter(Alert.class::isInstance)
        .map(Alert.class::cast)
        .map(
            alert ->
                alert.status().label()
                    + " "
                    + (int) alert.observed()
                    + " by minute "
                    + ((alert.asOf() == null ? alert.window().end() : alert.asOf()) - SURGE)
                        / 60_000)
        .toList();
  }

  @Test
  void anEarlyAlertOpensOnceThoughTheJobIsRestoredAtEveryStep() throws Exception {
    for (int i = 1; i < 12; i++) {
      step(SURGE + i * STEP, "pier", 4);
      OperatorSubtaskState state = harness.snapshot(i, 0);
      harness.close();
      start(state);
    }
    close(SURGE + HOUR);
    assertThat(alerts()).containsExactly("opened 12 by minute 15", "updated 44 by minute 60");
    assertThat(results)
        .filteredOn(WindowResult.class::isInstance)
        .map(result -> ((WindowResult) result).score() > 3)
        .hasSize(31)
        .containsOnlyOnce(true)
        .endsWith(true);
  }

  @Test
  void aSilentScopesHotSpotClosesAndItsHistoryGoesAfterMonths() throws Exception {
    step(SURGE + STEP, "pier", 50);
    close(SURGE + HOUR);
    advance(SURGE + 2 * HOUR - 1);
    assertThat(alerts())
        .containsExactly(
            "opened 50 by minute 5", "updated 50 by minute 60", "closed 0 by minute 120");
    advance(SURGE + 89 * 24 * HOUR);
    assertThat(harness.numEventTimeTimers()).isPositive();
    advance(SURGE + 121 * 24 * HOUR);
    assertThat(harness.numEventTimeTimers()).isZero();

    step(SURGE + 126 * 24 * HOUR + STEP, "dock", 50);
    close(SURGE + 126 * 24 * HOUR + HOUR);
    assertThat(alerts()).as("a forgotten scope warms up again").hasSize(3);
  }

  @Test
  void theEndOfTheInputClosesNothing() throws Exception {
    step(SURGE + STEP, "pier", 50);
    close(SURGE + HOUR);
    advance(Long.MAX_VALUE);
    assertThat(alerts()).containsExactly("opened 50 by minute 5", "updated 50 by minute 60");
  }
}
