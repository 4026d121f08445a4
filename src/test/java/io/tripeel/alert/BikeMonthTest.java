package io.tripeel.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;

class BikeMonthTest {
  @Test
  void fortyExtraTripsOpenAnAlertAndTheCommuteDoesNot() {
    Plantings month = Plantings.of(SharedData.path("data/trips/citibike-2016-06.csv"), 40);
    assertThat(month.trials()).isEqualTo(29 * 7 * 2);
    // On the busiest pair of the evening rush, 40 trips need more than a few days to stand out.
    assertThat(month.missed()).allMatch(trial -> trial.matches("2016-06-0[2-4]T18:.*"));
    assertThat(month.untouched())
        .hasSizeLessThanOrEqualTo(30)
        .noneMatch(
            alert ->
                isRushHour(Instant.ofEpochMilli(alert.window().start()).atZone(ZoneOffset.UTC)));
  }

  /** The file's times are local and carry no offset. */
  private static boolean isRushHour(ZonedDateTime time) {
    int hour = time.getHour();
    return time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0
        && ((hour >= 6 && hour < 10) || (hour >= 16 && hour < 20));
  }
}
