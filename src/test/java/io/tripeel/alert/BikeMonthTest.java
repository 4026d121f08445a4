package io.tripeel.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import org.junit.jupiter.api.Test;

class BikeMonthTest {
  @Test
  void fortyExtraTripsOpenAnAlertAndTheCommuteDoesNot() {
    Plantings month = Plantings.of(SharedData.path("data/trips/citibike-2016-06.csv"), 40);
    assertThat(month.trials()).isEqualTo(29 * 7 * 2);
    assertThat(month.missed()).isEmpty();
    // The month's own alerts are crowds where hardly anybody usually goes.
    assertThat(month.untouched()).hasSizeBetween(2, 4).allMatch(alert -> alert.expected() < 3);
  }
}
