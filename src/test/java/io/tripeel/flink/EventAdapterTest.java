package io.tripeel.flink;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.ParsedRecord;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EventAdapterTest {
  private static final Map<String, GraphEvent> EVENTS =
      Map.of(
          "post", GraphEvent.post("Ann", "#Rain"),
          "follow", GraphEvent.sideA("ann", "bob").added(),
          "unrelate", GraphEvent.sideB("fog", "rain").removed(),
          "trip", GraphEvent.trip(1, 2, 3, 4),
          "heavy", GraphEvent.edge("u", "v", Double.NaN));

  private final EventAdapter<String> adapter =
      new EventAdapter<>(
          name -> EVENTS.get(name),
          Types.STRING,
          Jobs.settings(
              Jobs.HOURLY,
              FeedOptions.builder().feed(FeedKind.POSTS).timesNeeded(false).build(),
              HOUR / 12,
              0));
  private OneInputStreamOperatorTestHarness<String, ParsedRecord> harness;

  @BeforeEach
  void open() throws Exception {
    harness = new OneInputStreamOperatorTestHarness<>(adapter);
    harness.setup(
        ParsedRecord.TYPE.createSerializer(harness.getExecutionConfig().getSerializerConfig()));
    harness.open();
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  @Test
  void eventsFollowTheRulesOfTheirFeedAndStandingEdgesAreNeverLate() throws Exception {
    harness.processWatermark(HOUR);
    for (String name : List.of("post", "follow", "unrelate", "unknown")) {
      harness.processElement(name, 0);
    }
    assertThat(harness.extractOutputValues())
        .map(record -> record.event() == null ? record.skipped() : record.event().edges().get(0))
        .containsExactly(
            new Edge(EdgeKind.CROSS, "ann", "rain"),
            new Edge(EdgeKind.ADD_A, "ann", "bob"),
            new Edge(EdgeKind.REMOVE_B, "fog", "rain"),
            "mapped to null");
    assertThat(harness.getSideOutput(adapter.late)).containsExactly(new StreamRecord<>("post", 0));
  }

  @Test
  void unusableEventsComeBackWithTheirReason() throws Exception {
    harness.processElement("trip", 0);
    harness.processElement("heavy", 0);
    harness.processElement("post", 1_741_003_200_000_000L);
    assertThat(harness.getSideOutput(adapter.rejected))
        .map(record -> record.getValue().f0 + " " + record.getValue().f1.split(":")[0])
        .containsExactly("trip other feed", "heavy bad number", "post bad time");
  }

  @Test
  void aStreamWithoutTimestampsFailsWithTheRemedy() {
    assertThatThrownBy(() -> harness.processElement(new StreamRecord<>("post")))
        .rootCause()
        .hasMessageContaining("WatermarkStrategy");
  }

  @Test
  void passesOnOnlyWatermarksThatEndAStepAndNeverIdleness() throws Exception {
    for (long time : new long[] {HOUR - 2, HOUR - 1, HOUR, HOUR + 5, Long.MAX_VALUE}) {
      harness.processWatermarkStatus(WatermarkStatus.IDLE);
      harness.processWatermark(time);
    }
    assertThat(harness.getOutput())
        .containsExactly(
            new Watermark(HOUR - HOUR / 12 - 1), new Watermark(HOUR - 1), Watermark.MAX_WATERMARK);
  }
}
