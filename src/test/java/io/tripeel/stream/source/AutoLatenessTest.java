package io.tripeel.stream.source;

import static io.tripeel.stream.source.SimulatedFeed.AUTO;
import static io.tripeel.stream.source.SimulatedFeed.DAY;
import static io.tripeel.stream.source.SimulatedFeed.FIXED;
import static io.tripeel.stream.source.SimulatedFeed.HOUR;
import static io.tripeel.stream.source.SimulatedFeed.HOURLY;
import static io.tripeel.stream.source.SimulatedFeed.IDLE;
import static io.tripeel.stream.source.SimulatedFeed.MINUTE;
import static io.tripeel.stream.source.SimulatedFeed.PAST;
import static io.tripeel.stream.source.SimulatedFeed.SECOND;
import static io.tripeel.stream.source.SimulatedFeed.TODAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.stream.source.PublishedTrips.TripTimes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How long windows wait when the lateness is learnt. */
class AutoLatenessTest {
  /** Synthetic trips whose lengths are log-normal with a median of 11 minutes, like taxis'. */
  private static List<TripTimes> trips(int count, long gap) {
    Random random = new Random(count + gap);
    List<TripTimes> trips = new ArrayList<>();
    for (long start = PAST; trips.size() < count; start += gap) {
      trips.add(
          new TripTimes(
              start, start + (long) (11 * MINUTE * Math.exp(0.7 * random.nextGaussian()))));
    }
    trips.sort(Comparator.comparingLong(TripTimes::end));
    return trips;
  }

  @ParameterizedTest
  @ValueSource(longs = {3 * SECOND, 2 * MINUTE})
  void tripsPublishedAtTheirEndLoseUnderOnePercent(long gap) {
    List<TripTimes> trips = trips(4000, gap);
    assertThat(PublishedTrips.publish(trips, FIXED, true).share()).isGreaterThan(0.05);
    assertThat(PublishedTrips.publish(trips, AUTO, true).share()).isLessThan(0.01);
    assertThat(PublishedTrips.publish(trips, AUTO, false).share()).isLessThan(0.01);
  }

  @Test
  @Tag("slow")
  void realBikeTripsPublishedAtTheirEndLoseUnderOnePercent() throws IOException {
    Path file = SharedData.path("data/trips/citibike-2016-06.csv");
    assertThat(PublishedTrips.publish(PublishedTrips.read(file), AUTO, true).share())
        .isLessThan(0.01);
  }

  /**
   * The reference is a watermark one minute behind the newest event, for which a step of more than
   * a minute needs five events.
   */
  @ParameterizedTest
  @ValueSource(longs = {100, 5 * SECOND, 40 * SECOND, 10 * MINUTE})
  void aPunctualFeedWaitsNoLongerThanAMinuteBehindItsNewestEvent(long meanGap) {
    Random random = new Random(meanGap);
    SimulatedFeed feed = new SimulatedFeed(EventTimeSettings.auto(HOURLY, SECOND, IDLE), 1, TODAY);
    long[] times = new long[1500];
    long reference = PAST;
    for (int i = 0; i < times.length; i++) {
      times[i] = (i == 0 ? PAST : times[i - 1]) + (long) (-meanGap * Math.log(random.nextDouble()));
      feed.send(times[i]);
      if (i >= 4) {
        boolean step = i > 4 && times[i] - reference <= MINUTE;
        reference = step ? times[i] : Math.max(reference, times[i - 4]);
        assertThat(feed.closed()).isGreaterThan(reference - MINUTE - SECOND);
      }
    }
  }

  @Test
  void theLatenessIsKeptInStateAndFadesOnceTheFeedIsPunctual() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 1, TODAY);
    List<TripTimes> trips = trips(1000, 10 * SECOND);
    trips.forEach(trip -> feed.send(trip.start()));
    long learnt = lateness(feed);
    assertThat(learnt).isBetween(10 * MINUTE, HOUR);
    feed.restart();
    assertThat(lateness(feed)).isEqualTo(learnt);
    PartitionClock clock = feed.partitions.get(0);
    for (long time = PAST + 4 * HOUR; time < PAST + 2 * DAY; time += 10 * SECOND) {
      clock.observe(time, TODAY, TODAY);
    }
    assertThat(lateness(feed)).isEqualTo(MINUTE);
  }

  @Test
  void aGivenLatenessStaysFixed() {
    SimulatedFeed feed =
        new SimulatedFeed(new EventTimeSettings(HOURLY, 2 * SECOND, IDLE), 1, TODAY);
    trips(1000, 10 * SECOND).forEach(trip -> feed.send(trip.start()));
    assertThat(lateness(feed)).isEqualTo(2 * SECOND);
  }

  @Test
  void disorderAddsLittleToAGivenLateness() {
    List<TripTimes> trips = trips(3000, 5 * SECOND);
    // The median trip takes 11 minutes, and is that old when it is published.
    assertThat(PublishedTrips.publish(trips, FIXED, false).medianWait()).isLessThan(15 * MINUTE);
  }

  @Test
  void delaysBeyondTheLimitAreNotWaitedFor() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 1, TODAY);
    for (int i = 0; i < 500; i++) {
      feed.send(PAST + i * SECOND - (i % 10 == 9 ? 7 * HOUR : 0));
    }
    assertThat(lateness(feed)).isEqualTo(MINUTE);
    for (int i = 500; i < 1000; i++) {
      feed.send(PAST + i * SECOND - (i % 10 == 9 ? 6 * HOUR : 0));
    }
    assertThat(lateness(feed)).isEqualTo(6 * HOUR);
  }

  private static long lateness(SimulatedFeed feed) {
    return feed.partitions.get(0).read().lateness();
  }
}
