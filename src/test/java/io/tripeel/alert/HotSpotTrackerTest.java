package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.result.Alert.Status.CLOSED;
import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import io.tripeel.result.Window;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HotSpotTrackerTest extends ZoneTrips {
  @Test
  void aSurgeOpensGoesOnAndClosesUnderOneId() {
    routine(4);
    trips(3 * DAY + 8, "park", "zoo", 40);
    trips(3 * DAY + 9, "park", "zoo", 30);
    List<Alert> alerts = play().alerts();
    assertThat(alerts).map(Alert::status).containsExactly(OPENED, UPDATED, CLOSED);
    assertThat(alerts).map(ZoneTrips::hour).containsExactly(80, 81, 82);
    assertThat(alerts).map(Alert::hotSpot).containsOnly(alerts.get(0).hotSpot());
    assertThat(alerts).map(Alert::id).doesNotHaveDuplicates();
    assertThat(alerts).map(Alert::observed).containsExactly(42.0, 32.0, 2.0);
    assertThat(alerts).map(Alert::expected).containsOnly(2.0);
    assertThat(alerts).allMatch(alert -> alert.density() <= alert.upperBound());
    assertThat(alerts.get(0).summary()).isEqualTo("42 trips from park to zoo; about 2 expected");
    assertThat(alerts.get(0).history())
        .containsExactly(
            new Alert.Past(MONDAY + 8 * HOUR, 2),
            new Alert.Past(MONDAY + 32 * HOUR, 2),
            new Alert.Past(MONDAY + 56 * HOUR, 2));
  }

  @Test
  void aCommuteKeepsToLocalTimeWhenTheClocksChange() {
    // New York's went forward on Sunday 9 March 2025, which is day 6.
    routine(0, 14 * DAY, hour -> hour / DAY % 7 < 5 && hour % DAY == (hour < 6 * DAY ? 13 : 12));
    FeedOptions newYork = FeedOptions.builder().timeZone(ZoneId.of("America/New_York")).build();
    assertThat(new Rehearsal(newYork, AlertRules.defaults()).play(events, HOUR, HOUR).alerts())
        .isEmpty();
    assertThat(play().opened()).isNotEmpty();
  }

  @Test
  void theCommuteOnASundayIsNews() {
    routine(0, 14 * DAY, hour -> (hour / DAY % 7 < 5 || hour / DAY == 13) && hour % DAY == 8);
    assertThat(play().opened()).map(ZoneTrips::hour).containsExactly(13 * DAY + 8);
  }

  @Test
  void theCommuteAtNightIsNews() {
    routine(0, 4 * DAY, hour -> hour % DAY == 8 || hour == 3 * DAY + 2);
    assertThat(play().opened()).map(ZoneTrips::hour).containsExactly(3 * DAY + 2);
  }

  @Test
  void aFeedThatBeginsOnASaturdayLearnsMondayFirst() {
    routine(5 * DAY, 5 * DAY, hour -> hour / DAY % 7 < 5 && hour % DAY == 8);
    assertThat(play().alerts()).isEmpty();
  }

  @Test
  void nothingOpensDuringTheWarmUpWhichCanBeSet() {
    routine(1);
    trips(20, "park", "zoo", 40);
    assertThat(play().alerts()).isEmpty();
    assertThat(play(new AlertRules(3.0, 0, 0, List.of(), Duration.ofHours(20))).opened())
        .hasSize(1);
    assertThat(play(new AlertRules(3.0, 0, 0, List.of(), Duration.ofHours(21))).opened()).isEmpty();
  }

  @Test
  void aMisdatedRecordDoesNotEndTheWarmUp() {
    trips(-10 * 364 * DAY, "park", "zoo", 1);
    routine(2);
    assertThat(play().alerts()).isEmpty();
  }

  @Test
  void aWholeCityFarAboveNormalIsOneAlertAndAFloodInItAnother() {
    for (int hour = 0; hour < 4 * DAY; hour++) {
      city(hour, hour >= 80 && hour < 84 ? 6 : 1);
    }
    trips(82, "pier", "hall", 5_000);
    assertThat(new Rehearsal().play(events, HOUR, HOUR).opened())
        .map(alert -> hour(alert) + " " + alert.kind().label())
        .containsExactly("80 scope", "82 pair");
    Alert rise = play().opened().get(0);
    assertThat(rise.summary()).isEqualTo("960 trips in all; about 160 expected");
    assertThat(rise.group().a().size()).isEqualTo(40);
  }

  @Test
  void aCrowdLeavingOrReachingOnePlaceIsAFan() {
    routine(4);
    for (int i = 0; i < 50; i++) {
      trips(80, "arena", "home" + i, i == 7 ? 3 : 1);
      trips(90, "home" + i, "arena", 1);
    }
    List<Alert> opened = play().opened();
    assertThat(opened).map(Alert::kind).containsExactly(Kind.FAN_OUT, Kind.FAN_IN);
    assertThat(opened)
        .map(Alert::summary)
        .containsExactly(
            "52 trips from arena to 50 destinations; next to none expected",
            "50 trips from 50 origins to arena; next to none expected");
    assertThat(opened.get(0).group().b().nodes()).hasSize(50).startsWith("home7");
  }

  @Test
  void aFloodOpensInItsFirstStepAndTheCloseUpdatesIt() {
    routine(4);
    trips(80, "pier", "hall", 1_200);
    Rehearsal run = new Rehearsal().play(events, HOUR, HOUR);
    assertThat(run.alerts()).map(Alert::status).containsExactly(OPENED, UPDATED, CLOSED);
    assertThat(run.alerts())
        .map(Alert::asOf)
        .containsExactly(MONDAY + 80 * HOUR + HOUR / 12, null, null);
    assertThat(run.alerts()).map(Alert::observed).containsExactly(100.0, 1_200.0, 0.0);
    assertThat(run.alerts()).map(Alert::id).doesNotHaveDuplicates();
    assertThat(run.scores.get(MONDAY + 80 * HOUR)).isEqualTo(run.alerts().get(1).score());
    assertThat(run.scores.get(MONDAY + 79 * HOUR)).isLessThan(1);
    assertThat(run.fullLooks).isEqualTo(1);
  }

  @Test
  void aNoisyScopeRaisesItsOwnThresholdUnlessOneIsGiven() {
    routine(5);
    for (int hour = 0; hour < 5 * DAY; hour++) {
      trips(hour, "new" + hour, "newer" + hour, hour == 100 ? 2_000 : 30 + hour * 7 % 40);
    }
    assertThat(play().opened()).map(ZoneTrips::hour).last().isEqualTo(100);
    assertThat(play().opened()).filteredOn(alert -> hour(alert) > 2 * DAY).hasSize(1);
    assertThat(play(new AlertRules(3.0, 0, 0, List.of(), null)).opened()).hasSize(4 * DAY);
  }

  @Test
  void anOutageIsOneDropAndDoesNotMakeTheRoutineNews() {
    routine(3);
    routine(14 * DAY, 2 * DAY, hour -> hour % DAY == 8);
    List<Alert> opened = play().opened();
    assertThat(opened)
        .map(Alert::summary)
        .containsExactly("Down to 0 trips in all; about 22 expected");
    assertThat(hour(opened.get(0))).isEqualTo(3 * DAY);
  }

  @Test
  void aSurgeDoesNotHideItsRepeatUntilThatIsWeekly() {
    routine(23);
    for (int day : new int[] {7, 9, 14, 21}) {
      trips(day * DAY + 15, "park", "zoo", day == 7 ? 4_000 : 60);
    }
    assertThat(play().opened()).map(alert -> hour(alert) / DAY).containsExactly(7, 9, 14);
  }

  @Test
  void rulesNarrowWhatOpens() {
    routine(4);
    trips(3 * DAY + 15, "park", "zoo", 40);
    trips(3 * DAY + 15, "pier", "hall", 90);
    assertThat(origins(AlertRules.defaults())).containsExactly("pier", "park");
    assertThat(origins(new AlertRules(20.0, 0, 0, List.of(), null))).containsExactly("pier");
    assertThat(origins(new AlertRules(3.0, 50, 0, List.of(), null))).containsExactly("pier");
    assertThat(origins(new AlertRules(3.0, 0, 3, List.of(), null))).isEmpty();
    assertThat(origins(new AlertRules(3.0, 0, 0, List.of("zoo"), null))).containsExactly("park");
    assertThatThrownBy(() -> new AlertRules(Double.NaN, 0, 0, List.of(), null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--alert-min-score");
  }

  private List<String> origins(AlertRules rules) {
    return play(rules).opened().stream().map(alert -> alert.group().a().nodes().get(0)).toList();
  }

  @Test
  void slidingWindowsTellOfASurgeOnceAndSooner() {
    routine(4);
    trips(3 * DAY + 15, "park", "zoo", 120);
    List<Alert> alerts = new Rehearsal().play(events, HOUR, HOUR / 6).alerts();
    assertThat(alerts).map(Alert::hotSpot).containsOnly(alerts.get(0).hotSpot());
    assertThat(alerts.get(0).window().end()).isLessThan(MONDAY + (3 * DAY + 15) * HOUR + HOUR / 2);
    assertThat(alerts.get(alerts.size() - 1).status()).isEqualTo(CLOSED);
  }

  @Test
  void windowsOfAnyLengthWork() {
    routine(24);
    trips(22 * DAY + 15, "pier", "hall", 240);
    for (long length :
        new long[] {HOUR / 12, 50 * HOUR / 60, 7 * HOUR, DAY * HOUR, 2 * DAY * HOUR}) {
      assertThat(new Rehearsal().play(events, length, length).opened())
          .as("%d min", length / 60_000)
          .map(alert -> alert.group().a().nodes().get(0))
          .containsExactly("pier");
    }
  }

  @Test
  void aSparseFeedsHotSpotClosesInTheSilenceAfterIt() {
    for (int i = 0; i < 10; i++) {
      trips(i * 101, "park", "zoo", i == 8 ? 30 : 1);
    }
    assertThat(play().alerts()).map(ZoneTrips::hour).containsExactly(808, 809);
  }

  private List<Alert> payments(Weighting mined, double unit, int count, double size) {
    events.clear();
    for (int hour = 0; hour < 3 * DAY; hour++) {
      Edge edge = new Edge(EdgeKind.CROSS, "a", "x", hour == 60 ? size * unit : unit);
      Event event = new Event(FeedKind.EDGES, "all", MONDAY + hour * HOUR, List.of(edge));
      events.addAll(Collections.nCopies(hour == 60 ? count : 3, event));
    }
    FeedOptions options = FeedOptions.builder().weight(mined).build();
    return new Rehearsal(options, AlertRules.defaults())
        .withoutLooks()
        .play(events, HOUR, HOUR)
        .opened();
  }

  @Test
  void aFloodIsSeenWhateverWeightIsMined() {
    for (Weighting mined : List.of(Weighting.DISTINCT, Weighting.COUNT, Weighting.VALUE)) {
      assertThat(payments(mined, 5, 800, 0.001))
          .map(Alert::summary)
          .containsExactly("800 events from a to x; about 3 expected");
    }
  }

  @Test
  void minedValuesAreJudgedTooInAnyUnit() {
    double score = payments(Weighting.VALUE, 1, 3, 30).get(0).score();
    for (double unit : new double[] {1e-9, 1e9}) {
      assertThat(payments(Weighting.VALUE, unit, 3, 30)).map(Alert::score).containsExactly(score);
    }
    assertThat(payments(Weighting.COUNT, 1, 3, 30)).isEmpty();
  }

  @Test
  void theOrderOfEventsChangesNothing() {
    routine(3);
    trips(2 * DAY + 15, "pier", "hall", 50);
    trips(2 * DAY + 15, "dock", "inn", 50);
    List<Alert> alerts = play().alerts();
    Collections.shuffle(events, new Random(1));
    assertThat(play().alerts()).hasSize(4).isEqualTo(alerts);
  }

  @Test
  void historyStopsGrowingAfterAMonth() {
    routine(31);
    Rehearsal run = play();
    int[] early = run.stored.values().stream().mapToInt(value -> value.length).sorted().toArray();
    events.clear();
    routine(31 * DAY, 9 * DAY, hour -> hour % DAY == 8);
    assertThat(
            run.play(events, HOUR, HOUR).stored.values().stream()
                .mapToInt(value -> value.length)
                .sorted())
        .containsExactly(IntStream.of(early).boxed().toArray(Integer[]::new));
  }

  @Test
  void noMoreThanSixteenHotSpotsAreOpen() {
    routine(3);
    for (int hour = 0; hour < 3 * DAY; hour++) {
      trips(hour, "big", "city", 2_000);
    }
    for (int i = 0; i < 30; i++) {
      trips(2 * DAY + 15, "from" + i, "to" + i, 50 + i);
    }
    assertThat(play().opened())
        .hasSize(LifeCycle.MOST_OPEN)
        .allMatch(alert -> alert.observed() >= 64);
  }

  @Test
  void theWindowOfAllEventsHasNoAlertsAndLeavesNoHistory() {
    routine(1);
    assertThat(new Rehearsal().close(Window.ALL, events).stored).isEmpty();
  }
}
