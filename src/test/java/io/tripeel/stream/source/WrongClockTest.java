package io.tripeel.stream.source;

import static io.tripeel.stream.source.SimulatedFeed.AUTO;
import static io.tripeel.stream.source.SimulatedFeed.DAY;
import static io.tripeel.stream.source.SimulatedFeed.FIXED;
import static io.tripeel.stream.source.SimulatedFeed.HOUR;
import static io.tripeel.stream.source.SimulatedFeed.MINUTE;
import static io.tripeel.stream.source.SimulatedFeed.PAST;
import static io.tripeel.stream.source.SimulatedFeed.SECOND;
import static io.tripeel.stream.source.SimulatedFeed.TODAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No minority of wrong clocks moves time, or holds it back. */
class WrongClockTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aScatteredMinorityMakesNoRightEventLateAndStallsNothing(int seed) {
    Random random = new Random(31L * seed * seed + 1_000_003L * seed);
    boolean live = random.nextBoolean();
    long gap = new long[] {5 * SECOND, 10 * SECOND, 15 * SECOND}[random.nextInt(3)];
    long error = new long[] {HOUR, 9 * HOUR, DAY, 400 * DAY, -DAY, -9000 * DAY}[random.nextInt(6)];
    boolean spread = random.nextBoolean();
    double share = 0.3 * random.nextDouble();
    SimulatedFeed feed = new SimulatedFeed(FIXED, 1 + random.nextInt(3), TODAY);
    long start = live ? TODAY : PAST;
    long end = start + 3 * HOUR + 45 * MINUTE;
    feed.play(30, start - 30 * gap, start);
    for (long time = start; time < end; time += gap) {
      feed.now = live ? time : TODAY;
      if (random.nextDouble() < share) {
        feed.send(time + (long) (error * (spread ? 1 + random.nextDouble() : 1)));
      } else {
        assertThat(feed.send(time)).as("late, among clocks off by %d", error).isFalse();
      }
    }
    assertThat(feed.closed()).isBetween(start + 2 * HOUR, start + 3 * HOUR);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 50, 3000})
  void noRunOfEventsDatedTomorrowMovesALiveFeed(int run) {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 1, TODAY);
    feed.live(10 * MINUTE, 10 * SECOND);
    feed.play(run, feed.now + DAY, feed.now + DAY + MINUTE);
    feed.fallQuiet();
    feed.restart();
    feed.live(HOUR, 10 * SECOND);
    assertThat(feed.late).isZero();
    assertThat(feed.closed()).isEqualTo(TODAY + HOUR);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 50, 900})
  void aRunOfEventsDatedADayAheadDoesNotMoveABacklog(int run) {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 1, TODAY);
    feed.play(1000, PAST, PAST + 30 * MINUTE);
    feed.play(run, PAST + DAY, PAST + DAY + MINUTE);
    feed.play(2000, PAST + 30 * MINUTE, PAST + 90 * MINUTE);
    assertThat(feed.late).isZero();
    assertThat(feed.closed()).isEqualTo(PAST + HOUR);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 50})
  void eventsDaysAheadOnAQuietFeedOfPastTimesCloseNothingEvenInAPartitionOfTheirOwn(int run) {
    for (int partition = 0; partition < 2; partition++) {
      SimulatedFeed feed = new SimulatedFeed(AUTO, 2, TODAY);
      for (int minute = 0; minute < 120; minute++) {
        feed.send(0, PAST + minute * MINUTE);
      }
      feed.fallQuiet();
      for (int i = 0; i < run; i++) {
        feed.send(partition, PAST + 10 * DAY);
      }
      feed.fallQuiet();
      assertThat(feed.closed()).isEqualTo(PAST + 2 * HOUR);
      assertThat(feed.time().doubted()).isEqualTo(PAST + 10 * DAY);
    }
  }

  @Test
  void wrongDatesAsTheVeryFirstEventsAreOutvoted() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 1, TODAY);
    feed.play(5, TODAY + DAY, TODAY + DAY + 5);
    feed.fallQuiet();
    feed.live(70 * MINUTE, 10 * SECOND);
    assertThat(feed.late).isZero();
    assertThat(feed.closed()).isEqualTo(TODAY + HOUR);
  }

  @Test
  void onePartitionWithAFastClockDoesNotTakeALiveFeedPastThePresent() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 2, TODAY + 5 * MINUTE);
    for (int i = 0; i < 300; i++) {
      feed.waitUntil(feed.now + SECOND);
      feed.send(1, feed.now + DAY);
      if (i < 10) {
        feed.send(0, feed.now);
      }
    }
    assertThat(feed.closed()).isEqualTo(TODAY);
  }

  @Test
  void aFeedThatIsWhollyInTheFutureDoesNotWaitForTheWallClock() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 2, TODAY);
    feed.play(100, TODAY + 300 * DAY, TODAY + 300 * DAY + 2 * HOUR);
    feed.fallQuiet();
    assertThat(feed.closed()).isEqualTo(TODAY + 300 * DAY + 2 * HOUR);
  }

  @Test
  void aLiveFeedThatSwitchesToAWrongZoneFollowsTheWallClockAndSwitchesBackWithoutLoss() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 1, TODAY);
    feed.live(10 * MINUTE, 10 * SECOND);
    for (; feed.now < TODAY + 150 * MINUTE; feed.waitUntil(feed.now + 10 * SECOND)) {
      feed.send(feed.now + 9 * HOUR);
    }
    assertThat(feed.closed()).isEqualTo(TODAY + 2 * HOUR);
    assertThat(feed.partitions.get(0).takeWrongDate()).isPresent();
    feed.live(10 * MINUTE, 10 * SECOND);
    assertThat(feed.late).isZero();
  }
}
