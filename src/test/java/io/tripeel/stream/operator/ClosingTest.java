package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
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

/** What a closed window takes to its miner. */
class ClosingTest {
  private static final Windows SLIDING = Windows.of(Duration.ofHours(2), Duration.ofHours(1));

  private static final long DAY = 24 * HOUR;

  private final JudgeRig job = new JudgeRig();

  private void open(Windows windows, long expiry) throws Exception {
    job.open(Jobs.settings(windows, FeedOptions.defaults(), windows.defaultLookStep(), expiry));
  }

  @AfterEach
  void close() throws Exception {
    job.close();
  }

  @Test
  void aPaneServesEachSlidingWindowAndIsThenDropped() throws Exception {
    open(SLIDING, 0);
    job.send(0, EdgeKind.CROSS, "a", "b");
    job.send(HOUR, EdgeKind.CROSS, "c", "d");
    assertThat(job.closeUpTo(9))
        .containsExactly("1 CROSS ab", "2 CROSS ab", "2 CROSS cd", "3 CROSS cd");
    assertThat(job.statesInUse()).containsExactly("activity", "history", "timers");
  }

  @Test
  void anEventThatMissedOneWindowDoesNotReopenIt() throws Exception {
    open(SLIDING, 0);
    job.closeUpTo(1);
    job.send(0, EdgeKind.CROSS, "a", "b");
    assertThat(job.closeUpTo(9)).containsExactly("2 CROSS ab");
  }

  @Test
  void standingEdgesCountAsOfEachWindowsEndInAnyOrderOfArrival() throws Exception {
    open(Jobs.HOURLY, 0);
    job.send(3 * HOUR, EdgeKind.REMOVE_A, "v", "u");
    job.send(2 * HOUR - 1, EdgeKind.ADD_A, "u", "v");
    job.send(3 * HOUR, EdgeKind.ADD_A, "u", "v");
    for (int hour = 0; hour < 4; hour++) {
      job.send(hour * HOUR, EdgeKind.CROSS, "a", "b");
    }
    assertThat(job.closeUpTo(9))
        .filteredOn(edge -> !edge.contains("CROSS"))
        .containsExactly("2 ADD_A uv", "3 ADD_A uv");
  }

  @Test
  void standingEdgesExpireUnlessTheyHaveNoTime() throws Exception {
    open(Jobs.HOURLY, 2 * HOUR);
    job.send(Event.NO_TIME, EdgeKind.ADD_B, "p", "q");
    job.send(0, EdgeKind.ADD_A, "u", "v");
    job.send(HOUR, EdgeKind.CROSS, "a", "b");
    job.send(2 * HOUR, EdgeKind.CROSS, "a", "b");
    assertThat(job.closeUpTo(9))
        .filteredOn(edge -> !edge.contains("CROSS"))
        .containsExactly("2 ADD_A uv", "2 ADD_B pq", "3 ADD_B pq");
  }

  @Test
  void aLateStandingEdgeCountsForTheWindowsToCome() throws Exception {
    open(SLIDING, 0);
    job.send(0, EdgeKind.CROSS, "a", "b");
    job.closeUpTo(1);
    job.send(0, EdgeKind.ADD_A, "u", "v");
    assertThat(job.closeUpTo(9)).containsExactly("1 CROSS ab", "2 ADD_A uv", "2 CROSS ab");
  }

  @Test
  void aRemovalCancelsTheEdgeOfAFileForEver() throws Exception {
    FeedOptions file = FeedOptions.builder().standingA("u", "v").standingA("v", "w").build();
    job.open(Jobs.settings(Jobs.HOURLY, file, 0, 1));
    job.send(0, EdgeKind.REMOVE_A, "v", "u");
    job.send(9999 * HOUR, EdgeKind.CROSS, "a", "b");

    assertThat(job.closeUpTo(10_000)).containsExactly("10000 ADD_A vw", "10000 CROSS ab");
  }

  @Test
  void aWindowTakesOfALargeNetworkOnlyWhatCanConnectItsNodes() throws Exception {
    open(Jobs.HOURLY, 0);
    for (int i = 0; i < 60_000; i++) {
      job.buffer(FeedKind.EDGES, 0, new Edge(EdgeKind.ADD_A, "far" + i % 600, "away" + i / 600));
    }
    job.send(0, EdgeKind.ADD_A, "a", "bridge");
    job.send(0, EdgeKind.ADD_A, "bridge", "c");
    job.send(0, EdgeKind.ADD_A, "bridge", "dead");
    job.send(0, EdgeKind.ADD_A, "dead", "end");
    job.send(HOUR, EdgeKind.CROSS, "a", "b");
    job.send(HOUR, EdgeKind.CROSS, "c", "b");

    assertThat(job.closeUpTo(2))
        .containsExactlyInAnyOrder(
            "2 CROSS ab", "2 CROSS cb", "2 ADD_A aa", "2 ADD_A abridge", "2 ADD_A bridgec");
  }

  @Test
  void theLatestChangeHoldsUnderEverySpellingThatTheFeedFolds() throws Exception {
    open(Jobs.HOURLY, 0);
    job.send(0, EdgeKind.ADD_A, "Ann", "bob");
    job.send(1, EdgeKind.REMOVE_A, "ann", "bob");
    job.send(0, EdgeKind.ADD_B, "rain", "strasse");
    job.send(0, EdgeKind.REMOVE_B, "#Straße", "#RAIN");
    job.send(0, EdgeKind.REMOVE_A, "@Cy", "di");
    job.send(1, EdgeKind.ADD_A, "cy", "Di");
    job.send(FeedKind.POSTS, 0, EdgeKind.CROSS, "a", "b");
    assertThat(job.closeUpTo(1)).containsExactly("1 ADD_A cydi", "1 CROSS ab");
  }

  @Test
  void spellingsStayApartInAFeedThatDoesNotFoldThem() throws Exception {
    open(Jobs.HOURLY, 0);
    job.send(0, EdgeKind.ADD_A, "Ann", "Bob");
    job.send(1, EdgeKind.REMOVE_A, "ann", "bob");
    job.send(FeedKind.RATINGS, 0, EdgeKind.CROSS, "a", "b");
    assertThat(job.closeUpTo(1)).containsExactly("1 ADD_A AnnBob", "1 CROSS ab");
  }

  @Test
  void aFollowHoldsUntilItIsWithdrawnRemovedOrThreeDaysOld() throws Exception {
    open(Jobs.HOURLY, 0);
    job.send(HOUR + 1, EdgeKind.UNFOLLOW, "u/1", "");
    job.send(0, EdgeKind.FOLLOW, "u/1", "v");
    job.send(0, EdgeKind.FOLLOW, "v/1", "u");
    job.send(0, EdgeKind.FOLLOW, "u/3", "x");
    job.send(1, EdgeKind.UNFOLLOW, "u/3", "");
    job.send(0, EdgeKind.FOLLOW, "u/2", "w");
    job.send(HOUR, EdgeKind.REMOVE_A, "w", "u");
    for (long hour : new long[] {0, 1, 71, 72}) {
      job.send(hour * HOUR, EdgeKind.CROSS, "a", "b");
    }
    assertThat(job.closeUpTo(99))
        .filteredOn(edge -> !edge.contains("CROSS"))
        .containsExactlyInAnyOrder("1 ADD_A uv", "1 ADD_A uw", "2 ADD_A uv", "72 ADD_A uv");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 90 * DAY})
  void aSilentScopeGivesUpAllButTheEdgesThatStillHold(long expiry) throws Exception {
    open(SLIDING, expiry);
    job.send(FeedKind.POSTS, 0, EdgeKind.CROSS, "a", "b");
    job.send(0, EdgeKind.FOLLOW, "u/1", "v");
    job.send(0, EdgeKind.UNFOLLOW, "u/0", "");
    job.send(0, EdgeKind.ADD_A, "P", "Q");
    job.send(DAY, EdgeKind.REMOVE_A, "p", "q");
    job.advanceTo(30 * DAY + expiry);
    assertThat(job.statesInUse()).contains("activity", "standing-a", "follows");
    job.advanceTo(37 * DAY + expiry);
    assertThat(job.statesInUse()).isSubsetOf("history", "timers");

    job.send(200 * DAY, EdgeKind.ADD_A, "x", "y");
    job.advanceTo(400 * DAY);
    assertThat(job.statesInUse())
        .isEqualTo(expiry == 0 ? List.of("standing-a", "standing-sweep") : List.of());
  }
}
