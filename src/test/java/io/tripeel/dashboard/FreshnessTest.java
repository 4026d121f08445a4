package io.tripeel.dashboard;

import static io.tripeel.result.Samples.hour;
import static io.tripeel.result.Samples.trips;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.result.Window;
import org.junit.jupiter.api.Test;

class FreshnessTest {
  private static final long MINUTE = 60_000;

  private final Freshness freshness = new Freshness();

  @Test
  void hourlyWindowsAreOverdueAfterAnHourAndAHalfEvenIfABacklogCameAtOnce() {
    assertThat(freshness.at(0)).isNull();
    long caughtUp = hour(9).end() + 5 * MINUTE;
    for (int i = 0; i < 10; i++) {
      freshness.add(trips(hour(i), 5), caughtUp);
    }
    assertThat(freshness.at(caughtUp + 70 * MINUTE))
        .isEqualTo(new Freshness.Age(70 * MINUTE, false));
    assertThat(freshness.at(caughtUp + 95 * MINUTE).overdue()).isTrue();
  }

  @Test
  void slidingWindowsAreDueAtEachSlide() {
    for (long end = 100 * MINUTE; end <= 105 * MINUTE; end += MINUTE) {
      freshness.add(trips(new Window(end - 60 * MINUTE, end), 5), end + 5_000);
    }
    assertThat(freshness.at(107 * MINUTE).overdue()).isFalse();
    assertThat(freshness.at(111 * MINUTE).overdue()).isTrue();
  }

  @Test
  void pastEventsThatArePlayedFastHaveTheirOwnPace() {
    long now = hour(24 * 365).end();
    for (int i = 0; i < 30; i++) {
      freshness.add(trips(hour(i), 5), now - (29 - i) * 10_000);
    }
    assertThat(freshness.at(now + MINUTE).overdue()).isFalse();
    assertThat(freshness.at(now + 2 * MINUTE).overdue()).isTrue();
  }
}
