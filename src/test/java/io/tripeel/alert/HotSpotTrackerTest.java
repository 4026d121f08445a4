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
import io.tripeel.result.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** Trips between zones that have no neighbours, so that every figure can be worked out by hand. */
class HotSpotTrackerTest {
  private static final int DAY = 24;

  private final List<Event> events = new ArrayList<>();

  private void trips(int hour, String from, String to, int count) {
    for (int i = 0; i < count; i++) {
      long time = MONDAY + hour * HOUR + i * HOUR / count;
      events.add(
          new Event(FeedKind.TRIPS, "all", time, List.of(new Edge(EdgeKind.CROSS, from, to, 1))));
    }
  }

  /** A steady flow in every hour, and a far larger commute in some. */
  private void routine(int firstHour, int hours, IntPredicate commuting) {
    for (int hour = firstHour; hour < firstHour + hours; hour++) {
      trips(hour, "park", "zoo", 2);
      trips(hour, "port", "mall", 20);
      trips(hour, "home", "work", commuting.test(hour) ? 200 : 0);
    }
  }

  private void routine(int days) {
    routine(0, days * DAY, hour -> hour % DAY == 8);
  }

  private Rehearsal play(AlertRules rules) {
    return new Rehearsal(FeedOptions.defaults(), rules).play(events, HOUR, HOUR);
  }

  private Rehearsal play() {
    return play(AlertRules.defaults());
  }

  private static int hour(Alert alert) {
    return (int) ((alert.window().start() - MONDAY) / HOUR);
  }

  @Test
  void aSurgeOpensGoesOnAndClosesUnderOneId() {
    routine(4);
    trips(3 * DAY + 8, "park", "zoo", 40);
    trips(3 * DAY + 9, "park", "zoo", 30);
    List<Alert> alerts = play().alerts();
    assertThat(alerts).map(Alert::status).containsExactly(OPENED, UPDATED, CLOSED);
    assertThat(alerts).map(HotSpotTrackerTest::hour).containsExactly(80, 81, 82);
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
  void aCommuteIsRoutineOnWeekdaysAndAfterTheClocksChange() {
    routine(0, 20 * DAY, hour -> hour / DAY % 7 < 5 && hour % DAY == (hour < 13 * DAY ? 8 : 7));
    assertThat(play().alerts()).isEmpty();
  }

  @Test
  void theCommuteAtNightIsNews() {
    routine(0, 4 * DAY, hour -> hour % DAY == 8 || hour == 3 * DAY + 2);
    assertThat(play().opened()).map(HotSpotTrackerTest::hour).containsExactly(3 * DAY + 2);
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
    assertThat(play(new AlertRules(3, 0, 0, List.of(), Duration.ofHours(20))).opened()).hasSize(1);
    assertThat(play(new AlertRules(3, 0, 0, List.of(), Duration.ofHours(21))).opened()).isEmpty();
  }

  @Test
  void aMisdatedRecordDoesNotEndTheWarmUp() {
    trips(-10 * 364 * DAY, "park", "zoo", 1);
    routine(2);
    assertThat(play().alerts()).isEmpty();
  }

  @Test
  void aBusyDayEverywhereIsNoHotSpot() {
    routine(4);
    for (int again = 0; again < 2; again++) {
      routine(3 * DAY, DAY, hour -> hour % DAY == 8);
    }
    assertThat(play().alerts()).isEmpty();
  }

  @Test
  void anOutageDoesNotMakeTheRoutineNews() {
    routine(3);
    routine(14 * DAY, 2 * DAY, hour -> hour % DAY == 8);
    assertThat(play().alerts()).isEmpty();
  }

  @Test
  void aSurgeDoesNotHideItsRepeatUnlessThatIsWeekly() {
    routine(15);
    for (int day : new int[] {5, 8, 12}) {
      trips(day * DAY + 15, "park", "zoo", 40);
    }
    assertThat(play().opened()).map(alert -> hour(alert) / DAY).containsExactly(5, 8);
  }

  @Test
  void rulesNarrowWhatOpens() {
    routine(4);
    trips(3 * DAY + 15, "park", "zoo", 40);
    trips(3 * DAY + 15, "pier", "hall", 90);
    assertThat(origins(AlertRules.defaults())).containsExactly("pier", "park");
    assertThat(origins(new AlertRules(15, 0, 0, List.of(), null))).containsExactly("pier");
    assertThat(origins(new AlertRules(3, 50, 0, List.of(), null))).containsExactly("pier");
    assertThat(origins(new AlertRules(3, 0, 3, List.of(), null))).isEmpty();
    assertThat(origins(new AlertRules(3, 0, 0, List.of("zoo"), null))).containsExactly("park");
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
  void aSparseFeedIsJudgedByItsLatestWindows() {
    for (int i = 0; i < 10; i++) {
      trips(i * 101, "park", "zoo", i == 8 ? 30 : 1);
    }
    assertThat(play().alerts()).map(HotSpotTrackerTest::hour).containsExactly(808, 909);
  }

  @Test
  void theUnitOfWeightsChangesNoScore() {
    List<Double> scores = new ArrayList<>();
    for (double unit : new double[] {1, 1e-9, 1e9}) {
      events.clear();
      for (int hour = 0; hour < 3 * DAY; hour++) {
        Edge edge = new Edge(EdgeKind.CROSS, "a", "x", unit);
        Event event = new Event(FeedKind.EDGES, "all", MONDAY + hour * HOUR, List.of(edge));
        events.addAll(Collections.nCopies(hour == 60 ? 80 : 3, event));
      }
      FeedOptions options = FeedOptions.builder().weight(Weighting.VALUE).build();
      new Rehearsal(options, AlertRules.defaults())
          .play(events, HOUR, HOUR)
          .opened()
          .forEach(alert -> scores.add(alert.score()));
    }
    assertThat(scores).hasSize(3).containsOnly(scores.get(0));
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
  void historyStopsGrowingAfterEightDays() {
    routine(9);
    Rehearsal early = play();
    events.clear();
    routine(30);
    Rehearsal late = play();
    assertThat(late.stored).hasSize(8 * DAY + 1).containsOnlyKeys(early.stored.keySet());
    late.stored.forEach((key, value) -> assertThat(value).hasSameSizeAs(early.get(key)));
  }

  @Test
  void noMoreThanSixteenHotSpotsAreOpen() {
    routine(3);
    for (int i = 0; i < 30; i++) {
      trips(2 * DAY + 15, "from" + i, "to" + i, 50 + i);
    }
    assertThat(play().opened())
        .hasSize(HotSpotTracker.MOST_OPEN)
        .allMatch(alert -> alert.observed() >= 64);
  }

  @Test
  void theWindowOfAllEventsHasNoAlertsAndLeavesNoHistory() {
    routine(1);
    assertThat(new Rehearsal().close(Window.ALL, events).stored).isEmpty();
  }

  /** The file holds what eight hours of the routine left, with a surge open in the last. */
  @Test
  void version1HistoryCarriesOn() throws IOException {
    Rehearsal run = new Rehearsal();
    for (String line :
        Files.readAllLines(Path.of("src/test/resources/io/tripeel/alert/history-1.txt"))) {
      run.put(line.split(" ")[0], Base64.getDecoder().decode(line.split(" ")[1]));
    }
    routine(8, 1, hour -> false);
    trips(8, "park", "zoo", 40);
    assertThat(run.play(events, HOUR, HOUR).alerts())
        .map(Alert::summary)
        .containsExactly("Still on: 42 trips from park to zoo; about 2 expected");
  }

  @Test
  void historyOfAnotherVersionIsRefused() {
    routine(1);
    Rehearsal run = play();
    run.stored.values().forEach(value -> value[0] = 2);
    assertThatThrownBy(() -> run.close(new Window(MONDAY + DAY * HOUR, MONDAY + 25 * HOUR), events))
        .hasMessageContaining("version 2");
  }
}
