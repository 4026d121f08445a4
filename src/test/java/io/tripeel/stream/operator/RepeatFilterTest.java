package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.Windows;
import java.time.Duration;
import java.util.List;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class RepeatFilterTest {
  private static ParsedRecord at(int hour, String id) {
    return ParsedRecord.used(
        new Event(FeedKind.EDGES, "s", hour * HOUR, List.of()), id, "", hour, null);
  }

  @Test
  void anIdCountsOnceInAnySlidingWindowAndIsForgottenWithTheLast() throws Exception {
    RepeatFilter filter = new RepeatFilter(Windows.of(Duration.ofHours(3), Duration.ofHours(1)));
    try (var job =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new KeyedProcessOperator<>(filter), RepeatFilter::keyOf, RepeatFilter.KEY)) {
      job.setup(ParsedRecord.TYPE.createSerializer(job.getExecutionConfig().getSerializerConfig()));
      job.open();
      for (int hour : new int[] {5, 5, 7, 3, 8, 2}) {
        job.processElement(at(hour, "x"), 0);
      }
      job.processElement(at(5, ""), 0);
      job.processElement(at(5, ""), 0);
      job.processWatermark(11 * HOUR - 2);
      job.processElement(at(9, "x"), 0);
      assertThat(job.extractOutputValues())
          .filteredOn(record -> record.event() != null)
          .extracting(ParsedRecord::line)
          .containsExactly(5L, 8L, 2L, 5L, 5L);
      assertThat(job.numKeyedStateEntries()).isEqualTo(1);
      job.processWatermark(11 * HOUR - 1);
      assertThat(job.numKeyedStateEntries()).isZero();
    }
  }
}
