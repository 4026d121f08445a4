package io.tripeel.result.review;

import static io.tripeel.result.Alert.Kind.PAIR;
import static io.tripeel.result.Alert.Status.CLOSED;
import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static io.tripeel.result.Samples.alert;
import static io.tripeel.result.Samples.best;
import static io.tripeel.result.Samples.group;
import static io.tripeel.result.Samples.hour;
import static io.tripeel.result.Samples.trips;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.geo.LatLon;
import io.tripeel.result.Group;
import io.tripeel.result.Samples;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunSummaryTest {
  private final RunSummary summary =
      new RunSummary(ZoneId.of("Asia/Tokyo"), "tripeel explain ID a.csv");

  @Test
  void aHotSpotIsListedOnceAtItsStrongestAndAGroupCountsOnceAWindow() {
    List.of(
            trips(hour(0), 9),
            best("cdc", hour(0), group("a b", "x")),
            best("ocd-a", hour(0), group("a b", "x")),
            alert("weak", PAIR, OPENED, hour(0), 0, 4, group("c", "y")),
            alert("strong", PAIR, OPENED, hour(1), 10, 3, group("early", "z")),
            trips(hour(1), 9),
            best("cdc", hour(1), group("b a c", "x")),
            best("ocd-a", hour(1), group("a b", "elsewhere")),
            trips(hour(2), 9).withContext(ZoneId.of("Europe/Oslo"), List.of()),
            alert("strong", PAIR, UPDATED, hour(2), 0, 9, group("d\n", "z")),
            alert("strong", PAIR, CLOSED, hour(3), 0, 99, group("late", "z")))
        .forEach(summary::add);
    assertThat(summary.lines())
        .containsExactly(
            "Top alerts, of 2 in 3 windows:",
            "  42 trips, d\\u000a -> z",
            "      2025-03-03 02:00 to 04:00 CET, score 9, id strong",
            "  42 trips, c -> y",
            "      2025-03-03 01:00 to 02:00 CET, score 4, id weak",
            "Most recurrent groups:",
            "  a, b -> x",
            "      2 windows, density up to 1.5, id all/" + hour(0).key() + "/cdc/1",
            "The rows behind one: tripeel explain ID a.csv");
  }

  @Test
  void aDropAndAMuteAreSaid() {
    List.of(
            trips(hour(0), 9),
            trips(hour(1), 9),
            Samples.drop("h", OPENED, hour(1)).withMute("roadworks"))
        .forEach(summary::add);
    assertThat(summary.lines())
        .contains("  Drop: only 2 trips from dock; about 42 expected (muted: roadworks)");
  }

  @Test
  void oneWindowNeedsNoSummaryAndAQuietRunSaysSo() {
    summary.add(trips(hour(0), 9));
    assertThat(summary.lines()).isEmpty();
    summary.add(trips(hour(1), 9));
    assertThat(summary.lines())
        .containsExactly("No alerts in 2 windows.", "No group came back in a second window.");
  }

  @Test
  void aFlowBetweenTwoZonesRecursThoughItsCellsDiffer() {
    RecurrentGroups groups = new RecurrentGroups();
    for (int i = 0; i < 3; i++) {
      groups.add(
          best(
              "cdc",
              hour(i),
              new Group(
                  Samples.cells("Park", new LatLon(50, i)),
                  Samples.cells("Zoo", new LatLon(51, i)),
                  List.of(),
                  false)),
          trips(hour(i), 9).nouns());
    }
    assertThat(groups.top(5)).map(group -> group.windows).containsExactly(3);
  }

  @Test
  void aRecurrentGroupOutlivesAnyNumberOfPassingOnes() {
    RecurrentGroups groups = new RecurrentGroups();
    for (int i = 0; i < 50_000; i++) {
      groups.add(
          Samples.tracked(i % 5_000 == 0 ? "lasting" : "passing" + i, hour(i), group("n" + i, "x")),
          trips(hour(i), 9).nouns());
    }
    assertThat(groups.top(1).get(0).windows).isEqualTo(10);
    assertThat(groups.top(50_000)).hasSizeLessThanOrEqualTo(20_000);
  }
}
