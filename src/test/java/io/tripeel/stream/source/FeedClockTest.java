package io.tripeel.stream.source;

import static io.tripeel.stream.source.SimulatedFeed.AUTO;
import static io.tripeel.stream.source.SimulatedFeed.DAY;
import static io.tripeel.stream.source.SimulatedFeed.HOUR;
import static io.tripeel.stream.source.SimulatedFeed.HOURLY;
import static io.tripeel.stream.source.SimulatedFeed.IDLE;
import static io.tripeel.stream.source.SimulatedFeed.MINUTE;
import static io.tripeel.stream.source.SimulatedFeed.PAST;
import static io.tripeel.stream.source.SimulatedFeed.SECOND;
import static io.tripeel.stream.source.SimulatedFeed.TODAY;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** When windows close on a feed whose clocks are right. */
class FeedClockTest {
  private static final long NOTHING = Long.MIN_VALUE;

  private final SimulatedFeed feed = new SimulatedFeed(AUTO, 2, TODAY);

  /** Sends one event a minute to a partition, both ends included. */
  private void fill(int partition, long from, long to) {
    for (long time = from; time <= to; time += MINUTE) {
      feed.send(partition, PAST + time);
    }
  }

  @Test
  void followsTheSlowestPartitionLessTheLateness() {
    fill(0, 0, 9 * HOUR);
    fill(1, 0, 3 * HOUR);
    feed.send(1, PAST + 3 * HOUR + MINUTE - 1);
    assertThat(feed.closed()).isEqualTo(PAST + 2 * HOUR);
    feed.send(1, PAST + 3 * HOUR + MINUTE);
    assertThat(feed.closed()).isEqualTo(PAST + 3 * HOUR);
  }

  @Test
  void theWatermarkStopsAtEveryStepOfTheAlerts() {
    SimulatedFeed stepped =
        new SimulatedFeed(EventTimeSettings.auto(HOURLY, 5 * MINUTE, IDLE), 1, TODAY);
    stepped.live(17 * MINUTE, 10 * SECOND);
    assertThat(stepped.closed()).isEqualTo(TODAY + 15 * MINUTE);
    stepped.waitUntil(TODAY + 27 * MINUTE);
    assertThat(stepped.closed()).isEqualTo(TODAY + 25 * MINUTE);
    assertThat(stepped.send(TODAY + MINUTE)).as("late in an open window").isFalse();
  }

  @Test
  void anEmptyPartitionHoldsWindowsForTheIdleTimeOnly() {
    fill(0, 0, 2 * HOUR);
    feed.waitUntil(TODAY + IDLE - 1);
    fill(0, 2 * HOUR, 3 * HOUR + MINUTE);
    assertThat(feed.closed()).isEqualTo(NOTHING);
    feed.waitUntil(TODAY + IDLE);
    assertThat(feed.closed()).isEqualTo(PAST + 3 * HOUR);
  }

  @Test
  void aQuietFeedClosesItsLastWindowAlsoAfterARestart() {
    fill(0, 0, 2 * HOUR);
    feed.restart();
    feed.fallQuiet();
    assertThat(feed.closed()).isEqualTo(PAST + 3 * HOUR);
  }

  @Test
  void aFewEventsTypedByHandAllCloseOnceTheFeedIsQuiet() {
    feed.send(PAST);
    feed.send(PAST + 2 * HOUR);
    feed.fallQuiet();
    assertThat(feed.closed()).isEqualTo(PAST + 3 * HOUR);
  }

  @Test
  void theNewestEventOfADisorderlyFeedClosesThoughItWasVotedOut() {
    feed.play(120, PAST, PAST + HOUR);
    feed.send(0, PAST + HOUR + MINUTE);
    feed.send(0, PAST + 50 * MINUTE);
    feed.fallQuiet();
    assertThat(feed.closed()).isEqualTo(PAST + 2 * HOUR);
  }

  @Test
  void unreadRecordsAreNeverQuiet() {
    fill(0, 0, 9 * HOUR);
    fill(1, 0, HOUR + 5 * MINUTE);
    feed.unread.add(1);
    feed.waitUntil(TODAY + 100 * IDLE);
    assertThat(feed.closed()).isEqualTo(PAST + HOUR);
  }

  @Test
  void anOutageStartsTheSilenceOver() {
    feed.play(130, PAST, PAST + HOUR + 5 * MINUTE);
    feed.clock.unreachable();
    feed.waitUntil(TODAY + 10 * IDLE);
    assertThat(feed.closed()).isEqualTo(PAST + HOUR);
    feed.fallQuiet();
    assertThat(feed.closed()).isEqualTo(PAST + 2 * HOUR);
  }

  @Test
  void aPauseInALiveFeedClosesThePresentWindowByTheWallClockAndNoLaterOne() {
    feed.live(5 * MINUTE, SECOND);
    feed.waitUntil(TODAY + HOUR);
    assertThat(feed.closed()).isEqualTo(TODAY);
    feed.waitUntil(TODAY + 61 * MINUTE);
    assertThat(feed.closed()).isEqualTo(TODAY + HOUR);
    feed.waitUntil(TODAY + DAY);
    assertThat(feed.closed()).isEqualTo(TODAY + HOUR);
  }

  @Test
  void aLiveFeedNeedsNoMoreThanAQuorumAfterASilentNight() {
    feed.live(10 * MINUTE, SECOND);
    feed.waitUntil(TODAY + 8 * HOUR + MINUTE);
    feed.live(10 * SECOND, SECOND);
    assertThat(feed.closed()).isEqualTo(TODAY + 8 * HOUR);
  }

  @Test
  void aFloodDoesNotStallTheThinFeedAfterIt() {
    feed.play(400, PAST, PAST + SECOND);
    feed.play(90, PAST + MINUTE, PAST + 91 * MINUTE);
    assertThat(feed.closed()).isEqualTo(PAST + HOUR);
  }

  @Test
  void aWakingFeedWaitsForAllItsPartitions() {
    feed.fallQuiet();
    feed.unread.add(0);
    feed.waitUntil(feed.now + 1);
    fill(0, 0, 9 * HOUR);
    assertThat(feed.closed()).isEqualTo(NOTHING);
  }

  @Test
  void aPartitionThatGetsOnlyLateEventsHoldsNothingAlsoAfterARestart() {
    feed.play(200, PAST, PAST + 2 * HOUR);
    feed.fallQuiet();
    feed.restart();
    for (long hour = 2; hour < 6; hour++) {
      feed.waitUntil(feed.now + IDLE / 2);
      feed.send(1, PAST + hour);
      fill(0, hour * HOUR, hour * HOUR + 59 * MINUTE);
    }
    assertThat(feed.closed()).isEqualTo(PAST + 5 * HOUR);
  }

  @Test
  void aGapOfDaysIsCrossedByAMajorityOrOnAQuietFeedByAHundredEvents() {
    feed.play(1000, PAST, PAST + 2 * HOUR);
    feed.play(100, PAST + 9 * DAY, PAST + 9 * DAY + HOUR);
    assertThat(feed.closed()).isEqualTo(PAST + HOUR);
    feed.fallQuiet();
    assertThat(feed.closed()).isEqualTo(PAST + 9 * DAY + HOUR);
    feed.play(1200, PAST + 20 * DAY, PAST + 20 * DAY + 90 * MINUTE);
    assertThat(feed.closed()).isEqualTo(PAST + 20 * DAY + HOUR);
  }
}
