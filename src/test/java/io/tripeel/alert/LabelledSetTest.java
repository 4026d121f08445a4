package io.tripeel.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the figures that docs/benchmarks.md states for alerts, as they are rounded there. */
@Tag("slow")
class LabelledSetTest {
  private static Map<String, Double> figures(LabelledSet set) {
    return set.figures(SharedData.path("labelled"));
  }

  @Test
  void intrusions() {
    Map<String, Double> figures = figures(LabelledSet.INTRUSIONS);
    assertThat(figures.get("hour AUC")).isGreaterThanOrEqualTo(0.835);
    assertThat(figures.get("precision")).isGreaterThanOrEqualTo(0.475);
    assertThat(figures.get("heavy recall")).isGreaterThanOrEqualTo(0.905);
  }

  @Test
  void ballGames() {
    Map<String, Double> figures = figures(LabelledSet.BALLPARK);
    assertThat(figures.get("night AUC")).isGreaterThanOrEqualTo(0.86);
    assertThat(figures.get("alerts opened")).isBetween(1.0, 90.0);
  }

  @Test
  void publicEvents() {
    Map<String, Double> figures = figures(LabelledSet.HAPPENINGS);
    assertThat(figures.get("days in the top 10")).isGreaterThanOrEqualTo(4);
    assertThat(figures.get("most alerts on one")).isBetween(1.0, 3.0);
    assertThat(figures.get("alerts opened")).isLessThanOrEqualTo(90);
  }

  @Test
  void fraud() {
    Map<String, Double> figures = figures(LabelledSet.FRAUD);
    assertThat(figures.get("precision")).isGreaterThanOrEqualTo(0.1);
    assertThat(figures.get("recall")).isGreaterThanOrEqualTo(0.125);
  }
}
