package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.result.Alert.Status.CLOSED;
import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.alert.history.Digest;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DropTest extends ZoneTrips {
  /** A city, and two neighbouring stations that are busy by day unless they are dark. */
  private void stations(int days, int darkFrom, int darkUntil) {
    for (int hour = 0; hour < days * DAY; hour++) {
      city(hour, 1);
      if (hour % DAY >= 7 && hour % DAY < 19 && (hour < darkFrom || hour >= darkUntil)) {
        for (int i = 0; i < 10; i++) {
          trips(hour, "north", "to" + i, 2);
          trips(hour, "south", "to" + i, 1);
        }
        Edge link = new Edge(EdgeKind.SIDE_A, "north", "south");
        events.add(new Event(FeedKind.TRIPS, "all", MONDAY + hour * HOUR, List.of(link)));
      }
    }
  }

  @Test
  void aDarkAreaIsOneHotSpotThroughItsNightsAndItsRecoveryIsNone() {
    stations(12, 8 * DAY, 10 * DAY);
    Rehearsal run = play();
    assertThat(told(run))
        .containsExactly("199 Down to 0 trips from north and 1 more; about 30 expected");
    Alert first = run.opened().get(0);
    assertThat(first.group().a().nodes()).containsExactly("north", "south");
    assertThat(run.alerts()).map(Alert::direction).containsOnly(Direction.DOWN);
    assertThat(run.alerts())
        .filteredOn(alert -> alert.status() == CLOSED)
        .map(ZoneTrips::hour)
        .containsExactly(10 * DAY + 7);
  }

  @Test
  void anAreaThatClosesForGoodPagesOnceAndBecomesTheRoutine() {
    stations(30, 8 * DAY, 30 * DAY);
    List<Alert> alerts = play().alerts();
    assertThat(alerts).filteredOn(alert -> alert.status() == OPENED).hasSize(1);
    assertThat(alerts).last().extracting(Alert::status).isEqualTo(CLOSED);
  }

  @Test
  void aScopeThatLosesMostOfItsEventsIsOneDrop() {
    for (int hour = 0; hour < 5 * DAY; hour++) {
      city(hour, hour >= 104 && hour < 110 ? 1 : 4);
    }
    Rehearsal run = play();
    assertThat(told(run)).containsExactly("104 Down to 160 trips in all; about 640 expected");
    assertThat(run.expected.get(MONDAY + 104 * HOUR)).isEqualTo(640);
  }

  @Test
  void aWindowThatLacksRecordsIsNoDrop() {
    routine(4);
    Rehearsal run = play();
    Digest few = run.digest(events.subList(0, 1));
    assertThat(run.fork().tracker().close(window(4 * DAY), few).alerts()).hasSize(1);
    assertThat(run.fork().tracker().closePartial(window(4 * DAY), few).alerts()).isEmpty();
    assertThat(run.fork().tracker().look(window(4 * DAY), MONDAY + 96 * HOUR + 1, few)).isEmpty();
  }

  @Test
  void aSilentScopeIsJudgedForThreeDaysAndASparseOneNotAtAll() {
    routine(4);
    HotSpotTracker tracker = play().tracker();
    List<Alert> alerts = new ArrayList<>();
    int hour = 4 * DAY;
    while (tracker.wantsEmptyWindows()) {
      alerts.addAll(tracker.closeEmpty(window(hour++)).alerts());
    }
    assertThat(hour).isEqualTo(7 * DAY + 1);
    assertThat(alerts).map(Alert::status).startsWith(OPENED, UPDATED).endsWith(CLOSED);
    assertThat(alerts).map(Alert::hotSpot).containsOnly(alerts.get(0).hotSpot());

    events.clear();
    IntStream.range(0, 4 * DAY).forEach(each -> trips(each, "park", "zoo", 2));
    assertThat(play().tracker().wantsEmptyWindows()).isFalse();
  }
}
