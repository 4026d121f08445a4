package io.tripeel.dashboard;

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

import io.tripeel.dashboard.NodeSearch.Matches;
import io.tripeel.dashboard.ZoneOffsets.OffsetPeriod;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class ViewsTest {
  private static ResultStore store(Result... results) {
    return ResultStoreTest.filled(new ResultStore("test"), List.of(results));
  }

  @Test
  void earlyAlertsAreOneHotSpotInWhateverOrderTheyCome() {
    Result early = alert("h", PAIR, OPENED, hour(0), 10, 9, group("a", "x"));
    Result whole = alert("h", PAIR, UPDATED, hour(0), 0, 7, group("a", "x"));
    Result closed = alert("h", PAIR, CLOSED, hour(1), 0, 8, group("a", "x"));
    Views views = new Views(store(closed, whole, trips(hour(0), 50).withScore(7), early));
    HotSpotLife life = views.overview("", false).hotSpots().get(0);
    assertThat(List.of(life.first(), life.peak(), life.last()))
        .map(Brief::id)
        .containsExactly(early.id(), whole.id(), closed.id());
    assertThat(views.contents("all", hour(0).key()).alerts())
        .map(Brief::id)
        .containsExactly(whole.id());
    assertThat(views.detail(closed.id()).history())
        .map(Brief::id)
        .containsExactly(whole.id(), closed.id());
    assertThat(views.overview("", false).windows().get(0).score()).isEqualTo(7);
    assertThat(views.hotSpot("h").brief().id()).isEqualTo(whole.id());
    assertThat(views.hotSpot("other")).isNull();
  }

  @Test
  void hotSpotsAreListedLatestOrStrongestFirst() {
    Views views =
        new Views(
            store(
                alert("strong", PAIR, OPENED, hour(0), 0, 9, group("a", "x")),
                alert("late", PAIR, OPENED, hour(1), 0, 4, group("b", "y"))));
    assertThat(views.overview("", false).hotSpots())
        .map(life -> life.first().hotSpot())
        .containsExactly("late", "strong");
    assertThat(views.overview("", true).hotSpots())
        .map(life -> life.first().hotSpot())
        .containsExactly("strong", "late");
  }

  @Test
  void groupsThatDifferOnlyByATieAreListedAsOne() {
    Views views =
        new Views(
            store(
                best("cdc", hour(0), group("a", "v w x y")),
                best("ocd-a", hour(0), group("a", "v w x z")),
                best("ocd-b", hour(0), group("a", "v w p q"))));
    assertThat(views.contents("all", hour(0).key()).groups())
        .map(group -> group.ids().size())
        .containsExactly(2, 1);
  }

  @Test
  void theClockHasTheZonesChangesAndAFlagOverridesTheRecords() {
    ZoneId zone = ZoneId.of("America/New_York");
    ResultStore store =
        store(trips(hour(0), 5), trips(hour(24 * 14), 5).withContext(zone, List.of()));
    assertThat(new Views(store).overview("", false).clock())
        .last()
        .isEqualTo(
            new OffsetPeriod(
                Instant.parse("2025-03-09T07:00:00Z").toEpochMilli(), -4 * 3_600_000, "EDT"));
    store.showTimesIn(ZoneId.of("+05:30"));
    assertThat(new Views(store).overview("", false).clock())
        .map(OffsetPeriod::name)
        .containsExactly("+05:30");
  }

  @Test
  void aSearchPrefersAWholeIdAndCountsEachGroupAndHotSpotOnce() {
    ResultStore store =
        store(
            best("cdc", hour(0), group("ann bob", "x")),
            best("ocd-a", hour(0), group("bob ann", "x")),
            best("cdc", hour(1), group("anna", "x")),
            alert("h", PAIR, OPENED, hour(2), 0, 5, group("y", "Ann")),
            alert("h", PAIR, UPDATED, hour(3), 0, 6, group("y", "Ann")),
            Samples.subgraph("other", hour(4), List.of("ann"), List.of("x")));
    Matches whole = NodeSearch.find(store, " ANN ", 99);
    assertThat(whole.hits())
        .map(Brief::start)
        .containsExactly(hour(3).start(), hour(4).start(), hour(0).start());
    assertThat(whole.windows().get("all"))
        .containsOnlyKeys(hour(0).key(), hour(2).key(), hour(3).key());
    Matches partial = NodeSearch.find(store, "an", 1);
    assertThat(partial.names()).containsExactly("Ann", "ann", "anna");
    assertThat(List.of(partial.hotSpotCount(), partial.groupCount(), partial.hits().size()))
        .containsExactly(1, 3, 1);
    assertThat(NodeSearch.find(store, "cdc", 99).hits()).as("only nodes are searched").isEmpty();
  }

  @Test
  void aSearchFindsNamesAndTextThatJsonEscapes() {
    ResultStore store =
        store(
            best("cdc", hour(0), group("a\"b É😀", "x")),
            best("cdc", hour(1), Samples.acrossTheAntimeridian()));
    for (String text : List.of("a\"b", "é😀", "matei")) {
      assertThat(NodeSearch.find(store, text, 99).hits()).as(text).hasSize(1);
    }
  }
}
