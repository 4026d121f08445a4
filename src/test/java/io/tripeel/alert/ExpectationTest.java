package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.alert.history.Digest;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Direction;
import io.tripeel.result.Window;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a scope takes for ordinary: lasting changes, holidays, zones and local days. */
class ExpectationTest extends ZoneTrips {
  private static LocalDate date(int day) {
    return LocalDate.ofEpochDay(MONDAY / (DAY * HOUR) + day);
  }

  private static boolean isCommute(int hour) {
    return hour / DAY % 7 < 5 && hour % DAY == 8;
  }

  @Test
  void aNewStationPagesOnce() {
    for (int hour = 0; hour < 28 * DAY; hour++) {
      city(hour, 1);
      int trips = hour < 14 * DAY || hour % DAY < 7 ? 0 : hour % DAY % 9 == 7 ? 20 : 2;
      for (int i = 0; i < trips; i++) {
        trips(hour, "new", "to" + i, 1);
      }
    }
    assertThat(play().opened()).map(ZoneTrips::hour).containsExactly(14 * DAY + 7);
  }

  @Test
  void repeatedFloodsAreNoLastingChange() {
    routine(5);
    for (int hour : new int[] {80, 85, 90, 110}) {
      trips(hour, "pier", "hall", 500);
    }
    assertThat(play().opened()).map(ZoneTrips::hour).containsExactly(80, 85, 90, 110);
  }

  @Test
  void aSurgeThatRepeatsTheLastOneSaysSo() {
    routine(10);
    trips(8 * DAY + 15, "pier", "hall", 25);
    trips(9 * DAY + 15, "pier", "hall", 20);
    assertThat(told(play()))
        .endsWith(
            "231 20 trips from pier to hall; next to none expected, though it had 25 the last time");
  }

  @Test
  void aHolidayAsTheFirstDayDoesNotMakeTheCommuteNews() {
    for (int hour = 0; hour < 4 * DAY; hour++) {
      city(hour, hour > DAY && isCommute(hour) ? 12 : 1);
    }
    Rehearsal run = play();
    assertThat(run.alerts()).isEmpty();
    assertThat(run.scores.values()).allMatch(score -> score < Threshold.CALM);
  }

  @Test
  void aHolidayIsJudgedAsAWeekendDayAndTeachesNoWeekday() {
    routine(0, 18 * DAY, hour -> isCommute(hour) && hour / DAY != 15);
    assertThat(play().opened()).map(Alert::direction).containsExactly(Direction.DOWN);

    trips(16 * DAY + 8, "home", "work", 900);
    Rehearsal run = new Rehearsal().withoutLooks().holidays(date(15)).play(events, HOUR, HOUR);
    assertThat(run.opened()).map(ZoneTrips::hour).containsExactly(16 * DAY + 8);
    assertThat(run.opened().get(0).history()).hasSize(11).allMatch(past -> past.weight() == 200);
  }

  @Test
  void theZoneMayChangeBetweenTwoWindows() {
    // New York's clocks went forward on day 6, and its commute with them.
    routine(0, 7 * DAY + 12, hour -> hour / DAY < 5 && hour % DAY == 13);
    Rehearsal run = play();
    events.clear();
    routine(7 * DAY + 12, 1, hour -> true);
    Digest commute = run.digest(events);
    for (String zone : List.of("UTC", "America/New_York")) {
      HotSpotTracker tracker =
          new HotSpotTracker(
              AlertRules.defaults(),
              FeedOptions.defaults(),
              ZoneId.of(zone),
              Set.of(),
              "all",
              run.fork());
      assertThat(tracker.close(window(7 * DAY + 12), commute).expected())
          .isEqualTo(zone.equals("UTC") ? 22 : 222);
    }
  }

  /** Los Angeles had a day of 23 hours on 9 March 2025 and one of 25 on 2 November. */
  @ParameterizedTest
  @ValueSource(strings = {"2025-02-17", "2025-10-13"})
  void localDaysAndWeeksAreComparedWhateverTheirLength(String monday) {
    ZoneId zone = ZoneId.of("America/Los_Angeles");
    for (int days : new int[] {1, 7}) {
      Rehearsal run =
          new Rehearsal(FeedOptions.builder().timeZone(zone).build(), AlertRules.defaults());
      ZonedDateTime start =
          LocalDate.parse(monday).minusDays(days == 1 ? 0 : 28).atStartOfDay(zone);
      int count = days == 1 ? 28 : 10;
      HotSpotTracker.Verdict last = null;
      for (int i = 0; i < count; i++, start = start.plusDays(days)) {
        events.clear();
        trips(0, "home", "work", start.getDayOfWeek().getValue() > 5 ? 50 : 500);
        trips(0, "pier", "hall", i == count - 1 ? 60 : 0);
        Window window = new Window(millis(start), millis(start.plusDays(days)));
        last = run.tracker().close(window, run.digest(events));
        assertThat(last.alerts()).hasSize(i == count - 1 ? 1 : 0);
      }
      // All earlier weekend days, or all earlier weeks.
      assertThat(last.alerts().get(0).history()).hasSize(days == 1 ? 7 : 9);
    }
  }

  private static long millis(ZonedDateTime time) {
    return time.toInstant().toEpochMilli();
  }

  @Test
  void hoursNeedNotBeThoseOfUtc() {
    routine(0, 10 * DAY, ExpectationTest::isCommute);
    trips(9 * DAY + 15, "pier", "hall", 40);
    FeedOptions kolkata = FeedOptions.builder().timeZone(ZoneId.of("Asia/Kolkata")).build();
    Rehearsal run = new Rehearsal(kolkata, AlertRules.defaults());
    Rehearsal.windows(events, HOUR, HOUR)
        .forEach(
            (start, held) ->
                run.close(new Window(start + HOUR / 2, start + 3 * HOUR / 2), run.digest(held)));
    assertThat(told(run)).containsExactly("231 40 trips from pier to hall; next to none expected");
  }

  @Test
  void slidingWindowsThatBeganBeforeTheEventsTeachNothing() {
    routine(0, 12 * DAY, hour -> hour % DAY == 8);
    Rehearsal run = new Rehearsal().withoutLooks().play(events, DAY * HOUR, HOUR);
    assertThat(run.alerts()).isEmpty();
    assertThat(run.expected.get(MONDAY + 7 * DAY * HOUR + HOUR)).isEqualTo(DAY * 22 + 200);
  }

  @Test
  void countsThatComeAsWeightsScoreAboutAsTheirRowsDo() {
    Random random = new Random(1);
    List<Event> weighted = new ArrayList<>();
    for (int day = 0; day < 11; day++) {
      int count = day == 10 ? 4_400 : 570 + random.nextInt(120);
      trips(day * DAY, "all", "taxi", count);
      Edge edge = new Edge(EdgeKind.CROSS, "all", "taxi", count);
      weighted.add(new Event(FeedKind.EDGES, "all", MONDAY + day * DAY * HOUR, List.of(edge)));
    }
    double asRows = play().opened().get(0).score();
    assertThat(new Rehearsal().withoutLooks().play(weighted, HOUR, HOUR).opened())
        .singleElement()
        .satisfies(alert -> assertThat(alert.score()).isBetween(asRows / 2, asRows));
  }
}
