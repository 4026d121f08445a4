package io.tripeel.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds figures that the page on alerts states, for a set of each kind of feed. */
@Tag("slow")
class SpanSetTest {
  @ParameterizedTest
  @CsvSource({"OPENSTREETS, 0.99, 1", "FLIGHTS, 0.95, 0.4", "STOCKS, 0.665, 0.3"})
  void ranksAndFindsWithFewAlerts(SpanSet set, double auc, double recall) {
    Path folder = SharedData.path("spans");
    Map<String, Rehearsal> runs = set.record(folder).play(AlertRules.defaults(), Set.of());
    assertThat(set.auc(folder, SpanSet.scores(runs))).isGreaterThanOrEqualTo(auc);
    assertThat(set.recall(folder, runs)).isGreaterThanOrEqualTo(recall);
    assertThat(SpanSet.alertsAWeek(runs)).isLessThanOrEqualTo(3.5);
  }
}
