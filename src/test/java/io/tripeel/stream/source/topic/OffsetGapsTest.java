package io.tripeel.stream.source.topic;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.stream.source.topic.OffsetGaps.LogStart;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class OffsetGapsTest {
  private static OffsetGaps after(long start, long... offsets) {
    OffsetGaps gaps = new OffsetGaps(start, new long[0]);
    LongStream.of(offsets).forEach(gaps::read);
    return gaps;
  }

  @Test
  void whatWasDeletedBeforeAJobFirstStartedIsNotItsLoss() {
    assertThat(after(-2, 500, 501).needsLogStart()).isFalse();
  }

  @Test
  void markersAndCompactedRecordsAreNotDeleted() {
    OffsetGaps gaps = after(0, 0, 2, 3, 40);
    assertThat(gaps.settle(new LogStart(0, 41))).isZero();
    assertThat(gaps.needsLogStart()).isFalse();
  }

  @Test
  void aGapCountsUpToTheLogStartAndOnlyOnce() {
    OffsetGaps gaps = after(10, 10, 101, 103);
    assertThat(gaps.settle(new LogStart(100, 104))).isEqualTo(89);
    assertThat(gaps.settle(new LogStart(100, 104))).isZero();
  }

  @Test
  void aGapOutlivesAnOlderAnswerAndARestart() {
    OffsetGaps gaps = after(10, 10, 100);
    assertThat(gaps.settle(new LogStart(0, 11))).isZero();
    OffsetGaps restored = new OffsetGaps(gaps.next(), gaps.toArray());
    assertThat(restored.settle(new LogStart(100, 101))).isEqualTo(89);
  }

  @Test
  void aPartitionThatWasEmptiedWhileTheJobWasDownCountsWithoutANewRecord() {
    OffsetGaps gaps = after(10);
    assertThat(gaps.settle(new LogStart(100, 10))).isEqualTo(90);
    gaps.read(100);
    assertThat(gaps.needsLogStart()).isFalse();
  }

  @Test
  void recordsThatWereFetchedBeforeTheirDeletionAreNotLost() {
    assertThat(after(10, 10).settle(new LogStart(100, 11))).isZero();
  }
}
