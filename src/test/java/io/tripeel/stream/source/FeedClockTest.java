package io.tripeel.stream.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.stream.Windows;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FeedClockTest {
  private static final long MINUTE = 60_000;
  private static final long HOUR = 60 * MINUTE;
  private static final long YEAR = 365 * 24 * HOUR;
  private static final long NOW = 50 * YEAR;
  private static final long IDLE = 20_000;
  private static final Set<Integer> BOTH = Set.of(0, 1);
  private static final PartitionProgress EMPTY =
      new PartitionProgress(1, -2, 0, PartitionClock.UNKNOWN, new long[0]);

  private final FeedClock clock =
      new FeedClock(
          new EventTimeSettings(
              Windows.of(Duration.ofHours(1), Duration.ofHours(1)), MINUTE, IDLE));

  private static PartitionProgress at(int partition, long time, long events) {
    return new PartitionProgress(
        partition, events, events, time, new long[] {time, time, time, time, time});
  }

  /** Advances the clock and returns the time up to which windows are closed. */
  private long closed(long after, Set<Integer> readToEnd, PartitionProgress... progress) {
    clock.advance(List.of(progress), readToEnd, NOW + after);
    long watermark = clock.current().watermark();
    return watermark == Long.MIN_VALUE ? -1 : watermark + 1;
  }

  @Test
  void followsTheSlowestPartitionLessTheLateness() {
    assertThat(closed(0, BOTH, at(0, 9 * HOUR, 5), at(1, 3 * HOUR + MINUTE - 1, 5)))
        .isEqualTo(2 * HOUR);
    assertThat(closed(1, BOTH, at(0, 9 * HOUR, 5), at(1, 3 * HOUR + MINUTE, 6)))
        .isEqualTo(3 * HOUR);
  }

  @Test
  void anEmptyPartitionHoldsWindowsForTheIdleTimeOnly() {
    assertThat(closed(0, BOTH, at(0, 2 * HOUR, 5), EMPTY)).isEqualTo(-1);
    assertThat(closed(IDLE, BOTH, at(0, 3 * HOUR + MINUTE, 9), EMPTY)).isEqualTo(3 * HOUR);
  }

  @Test
  void aQuietFeedClosesItsLastWindow() {
    closed(0, BOTH, at(0, 2 * HOUR + 5 * MINUTE, 5), EMPTY);
    assertThat(closed(IDLE, BOTH, at(0, 2 * HOUR + 5 * MINUTE, 5), EMPTY)).isEqualTo(3 * HOUR);
  }

  @Test
  void unreadRecordsAreNeverQuiet() {
    PartitionProgress stuck = at(1, HOUR + 5 * MINUTE, 5);
    closed(0, Set.of(0), at(0, 9 * HOUR, 5), stuck);
    assertThat(closed(100 * IDLE, Set.of(0), at(0, 9 * HOUR, 5), stuck)).isEqualTo(HOUR);
  }

  @Test
  void anOutageStartsTheSilenceOver() {
    PartitionProgress last = at(0, HOUR + 5 * MINUTE, 5);
    closed(0, BOTH, last);
    clock.unreachable();
    assertThat(closed(10 * IDLE, BOTH, last)).isEqualTo(HOUR);
    assertThat(closed(11 * IDLE, BOTH, last)).isEqualTo(2 * HOUR);
  }

  @Test
  void aPauseInALiveFeedLeavesThePresentWindowOpen() {
    PartitionProgress last = at(0, NOW + 5 * MINUTE, 5);
    closed(5 * MINUTE, BOTH, last);
    assertThat(closed(30 * MINUTE, BOTH, last)).isEqualTo(NOW);
    assertThat(closed(61 * MINUTE, BOTH, last)).isEqualTo(NOW + HOUR);
  }

  @Test
  void aFeedDatedInTheFutureDoesNotWaitForTheWallClock() {
    PartitionProgress last = at(0, NOW + YEAR, 5);
    closed(0, BOTH, last);
    assertThat(closed(IDLE, BOTH, last)).isEqualTo(NOW + YEAR + HOUR);
  }

  @Test
  void aFirstRecordFromTheFutureClosesNothing() {
    PartitionProgress typo =
        new PartitionProgress(0, 1, 1, PartitionClock.UNKNOWN, new long[] {NOW + 70 * YEAR});
    closed(0, BOTH, typo);
    assertThat(closed(IDLE, BOTH, typo)).isEqualTo(-1);
  }

  @Test
  void onePartitionWithAFastClockDoesNotTakeALiveFeedPastThePresent() {
    PartitionProgress live = at(0, NOW + 5 * MINUTE, 5);
    closed(5 * MINUTE, BOTH, live, at(1, NOW + 24 * HOUR, 5));
    assertThat(closed(6 * MINUTE, BOTH, live, at(1, NOW + 24 * HOUR, 6))).isEqualTo(NOW);
    assertThat(closed(7 * MINUTE, BOTH, live, at(1, NOW + 24 * HOUR, 6))).isEqualTo(NOW);
  }

  @Test
  void quietBelievesALastRecordDaysAheadButNotYears() {
    PartitionProgress last =
        new PartitionProgress(0, 9, 9, HOUR, new long[] {HOUR, HOUR, HOUR, 3 * YEAR, 72 * HOUR});
    closed(0, BOTH, last);
    assertThat(closed(IDLE, BOTH, last)).isEqualTo(73 * HOUR);
  }

  @Test
  void aWakingFeedWaitsForAllItsPartitions() {
    PartitionProgress first = new PartitionProgress(0, -2, 0, PartitionClock.UNKNOWN, new long[0]);
    closed(0, BOTH, first, EMPTY);
    closed(IDLE, BOTH, first, EMPTY);
    closed(IDLE + 1, Set.of(1), first, EMPTY);
    assertThat(closed(IDLE + 2, BOTH, at(0, 9 * HOUR, 500), EMPTY)).isEqualTo(-1);
  }
}
