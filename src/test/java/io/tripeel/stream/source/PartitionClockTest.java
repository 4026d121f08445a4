package io.tripeel.stream.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PartitionClockTest {
  private static final long DAY = Duration.ofDays(1).toMillis();
  private static final long NOW = 20_000 * DAY;

  private final PartitionClock clock = new PartitionClock();

  private void observe(long... times) {
    for (long time : times) {
      clock.observe(time, 10, NOW);
    }
  }

  @Test
  void takesSmallStepsAtOnceAndNeverGoesBack() {
    observe(1, 2, 3, 4);
    assertThat(clock.time()).isEqualTo(PartitionClock.UNKNOWN);
    observe(5, 6, 16, 3);
    assertThat(clock.time()).isEqualTo(16);
  }

  @Test
  void aWrongDateMovesNothingEvenAsTheFirstRecord() {
    observe(900 * DAY, 1, 2, 3, 4, 5, 900 * DAY, 900 * DAY, 6);
    assertThat(clock.time()).isEqualTo(6);
  }

  @Test
  void aRealGapCountsOnceEnoughRecordsAreBeyondIt() {
    observe(1, 2, 3, 4, 5, 6, 9 * DAY, 9 * DAY + 1, 9 * DAY + 2, 9 * DAY + 3);
    assertThat(clock.time()).isEqualTo(6);
    observe(9 * DAY + 4);
    assertThat(clock.time()).isEqualTo(9 * DAY);
  }

  @Test
  void noRunOfRecordsTakesTheFeedYearsPastThePresent() {
    observe(NOW, NOW, NOW, NOW, NOW);
    for (int i = 0; i < 100; i++) {
      observe(NOW + 900 * DAY);
    }
    assertThat(clock.time()).isEqualTo(NOW);
  }

  @Test
  void aRestoredClockGoesOnWhereItWas() {
    observe(1, 2, 3, 4, 5, 6, 100, 200, 300, 400);
    PartitionClock restored = new PartitionClock(clock.time(), clock.recent());
    restored.observe(500, 10, NOW);
    assertThat(restored.time()).isEqualTo(100);
  }

  @Test
  void theLeadIsTheEventsBeyondTheHorizon() {
    ReadAhead lead = new ReadAhead();
    assertThat(lead.over(100, 50, 10)).isZero();
    assertThat(lead.over(100, 150, 25)).isEqualTo(15);
    assertThat(lead.over(100, 250, 45)).isEqualTo(35);
    assertThat(lead.over(200, 250, 45)).isEqualTo(20);
    assertThat(lead.over(250, 250, 50)).isZero();
  }
}
