package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.Windows;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaneStoreTest {
  private static final Windows SLIDING = Windows.of(Duration.ofHours(2), Duration.ofHours(1));

  private static final long DAY = 24 * HOUR;

  private final StoreRig store = new StoreRig();

  private void open(Windows windows, long expiry) throws Exception {
    store.open(Jobs.settings(windows, FeedOptions.defaults(), windows.defaultLookStep(), expiry));
  }

  @AfterEach
  void close() throws Exception {
    store.close();
  }

  @Test
  void aPaneServesEachSlidingWindowAndIsThenDropped() throws Exception {
    open(SLIDING, 0);
    store.send(0, EdgeKind.CROSS, "a", "b");
    store.send(HOUR, EdgeKind.CROSS, "c", "d");
    assertThat(store.closeUpTo(9))
        .containsExactly("1 CROSS ab", "2 CROSS ab", "2 CROSS cd", "3 CROSS cd");
    assertThat(store.statesInUse()).containsExactly("activity", "timers");
  }

  @Test
  void anEventThatMissedOneWindowDoesNotReopenIt() throws Exception {
    open(SLIDING, 0);
    store.closeUpTo(1);
    store.send(0, EdgeKind.CROSS, "a", "b");
    assertThat(store.closeUpTo(9)).containsExactly("2 CROSS ab");
  }

  @Test
  void standingEdgesCountAsOfEachWindowsEndInAnyOrderOfArrival() throws Exception {
    open(Jobs.HOURLY, 0);
    store.send(3 * HOUR, EdgeKind.REMOVE_A, "v", "u");
    store.send(2 * HOUR - 1, EdgeKind.ADD_A, "u", "v");
    store.send(3 * HOUR, EdgeKind.ADD_A, "u", "v");
    for (int hour = 0; hour < 4; hour++) {
      store.send(hour * HOUR, EdgeKind.CROSS, "a", "b");
    }
    assertThat(store.closeUpTo(9))
        .filteredOn(edge -> !edge.contains("CROSS"))
        .containsExactly("2 ADD_A uv", "3 ADD_A uv");
  }

  @Test
  void standingEdgesExpireUnlessTheyHaveNoTime() throws Exception {
    open(Jobs.HOURLY, 2 * HOUR);
    store.send(Event.NO_TIME, EdgeKind.ADD_B, "p", "q");
    store.send(0, EdgeKind.ADD_A, "u", "v");
    store.send(HOUR, EdgeKind.CROSS, "a", "b");
    store.send(2 * HOUR, EdgeKind.CROSS, "a", "b");
    assertThat(store.closeUpTo(9))
        .filteredOn(edge -> !edge.contains("CROSS"))
        .containsExactly("2 ADD_A uv", "2 ADD_B pq", "3 ADD_B pq");
  }

  @Test
  void aLateStandingEdgeCountsForTheWindowsToCome() throws Exception {
    open(SLIDING, 0);
    store.send(0, EdgeKind.CROSS, "a", "b");
    store.closeUpTo(1);
    store.send(0, EdgeKind.ADD_A, "u", "v");
    assertThat(store.closeUpTo(9)).containsExactly("1 CROSS ab", "2 CROSS ab", "2 ADD_A uv");
  }

  @Test
  void aRemovalReachesTheMinerOnlyIfAFileMayHaveTheEdge() throws Exception {
    store.open(Jobs.settings(Jobs.HOURLY, FeedOptions.builder().standingA("u", "v").build(), 0, 1));
    store.send(0, EdgeKind.REMOVE_A, "u", "v");
    store.send(0, EdgeKind.REMOVE_B, "u", "v");
    store.send(999 * HOUR, EdgeKind.CROSS, "a", "b");
    assertThat(store.closeUpTo(1000)).containsExactly("1000 CROSS ab", "1000 REMOVE_A uv");
  }

  @Test
  void theLatestChangeHoldsUnderEverySpellingThatTheFeedFolds() throws Exception {
    open(Jobs.HOURLY, 0);
    store.send(0, EdgeKind.ADD_A, "Ann", "bob");
    store.send(1, EdgeKind.REMOVE_A, "ann", "bob");
    store.send(0, EdgeKind.ADD_B, "rain", "strasse");
    store.send(0, EdgeKind.REMOVE_B, "#Straße", "#RAIN");
    store.send(0, EdgeKind.REMOVE_A, "@Cy", "di");
    store.send(1, EdgeKind.ADD_A, "cy", "Di");
    store.send(FeedKind.POSTS, 0, EdgeKind.CROSS, "a", "b");
    assertThat(store.closeUpTo(1)).containsExactly("1 CROSS ab", "1 ADD_A Dicy");
  }

  @Test
  void spellingsStayApartInAFeedThatDoesNotFoldThem() throws Exception {
    open(Jobs.HOURLY, 0);
    store.send(0, EdgeKind.ADD_A, "Ann", "Bob");
    store.send(1, EdgeKind.REMOVE_A, "ann", "bob");
    store.send(FeedKind.RATINGS, 0, EdgeKind.CROSS, "a", "b");
    assertThat(store.closeUpTo(1)).containsExactly("1 CROSS ab", "1 ADD_A AnnBob");
  }

  @Test
  void aFollowHoldsUntilItIsWithdrawnRemovedOrThreeDaysOld() throws Exception {
    open(Jobs.HOURLY, 0);
    store.send(HOUR + 1, EdgeKind.UNFOLLOW, "u/1", "");
    store.send(0, EdgeKind.FOLLOW, "u/1", "v");
    store.send(0, EdgeKind.FOLLOW, "v/1", "u");
    store.send(0, EdgeKind.FOLLOW, "u/2", "w");
    store.send(HOUR, EdgeKind.REMOVE_A, "w", "u");
    for (long hour : new long[] {0, 1, 71, 72}) {
      store.send(hour * HOUR, EdgeKind.CROSS, "a", "b");
    }
    assertThat(store.closeUpTo(99))
        .filteredOn(edge -> !edge.contains("CROSS"))
        .containsExactlyInAnyOrder(
            "1 ADD_A uv", "1 ADD_A vu", "1 ADD_A uw", "2 ADD_A vu", "72 ADD_A vu");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 90 * DAY})
  void aSilentScopeGivesUpAllButTheEdgesThatStillHold(long expiry) throws Exception {
    open(SLIDING, expiry);
    store.send(FeedKind.POSTS, 0, EdgeKind.CROSS, "a", "b");
    store.send(0, EdgeKind.FOLLOW, "u/1", "v");
    store.send(0, EdgeKind.UNFOLLOW, "u/0", "");
    store.send(0, EdgeKind.ADD_A, "P", "Q");
    store.send(DAY, EdgeKind.REMOVE_A, "p", "q");
    store.advanceTo(30 * DAY + expiry);
    assertThat(store.statesInUse()).contains("activity", "standing-edges", "follows");
    store.advanceTo(32 * DAY + expiry);
    assertThat(store.statesInUse()).isEmpty();

    store.send(200 * DAY, EdgeKind.ADD_A, "x", "y");
    store.advanceTo(400 * DAY);
    assertThat(store.statesInUse()).isEqualTo(expiry == 0 ? List.of("standing-edges") : List.of());
  }
}
