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

/** Time always moves on, and where something outside the job stops it, that shows. */
class StallTest {
  private static final long GAP = 5 * SECOND;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 24));
  }

  /** Partitions start late, fall silent, lag and get runs of wrong dates, and the job restarts. */
  @ParameterizedTest
  @MethodSource("seeds")
  void afterAnyTroubleTimeMovesOnAndAllIsRead(int seed) {
    Random random = new Random(31L * seed * seed + 1_000_003L * seed);
    int count = 2 + random.nextInt(3);
    long offset = random.nextBoolean() ? 0 : PAST - TODAY;
    SimulatedFeed feed =
        new SimulatedFeed(
            random.nextBoolean() ? AUTO : FIXED, count, TODAY, 20 + random.nextInt(200));
    long[] silentUntil = random.longs(count, TODAY, TODAY + 10 * MINUTE).toArray();
    silentUntil[0] = TODAY;
    for (int step = 0; feed.now < TODAY + 4 * HOUR; step++) {
      int partition = step % count;
      boolean first = feed.partitions.get(partition).events() == 0 && partition > 0;
      if (feed.now < TODAY + HOUR && (first || random.nextInt(50) == 0)) {
        switch (random.nextInt(first ? 1 : 5)) {
          case 0, 1 -> {
            long error = new long[] {2 * HOUR, DAY, 400 * DAY, -DAY}[random.nextInt(4)];
            for (int run = 1 + random.nextInt(12); run > 0; run--) {
              feed.send(partition, feed.now + offset + error);
            }
          }
          case 2 -> silentUntil[partition] = feed.now + random.nextLong(20 * MINUTE);
          case 3 -> feed.unread.add(partition);
          default -> feed.restart();
        }
      }
      if (step % 200 == 0) {
        feed.unread.clear();
      }
      if (feed.now >= silentUntil[partition]) {
        feed.send(partition, feed.now + offset);
      }
      feed.waitUntil(feed.now + GAP);
    }
    // On a feed of past times, dates that are two hours ahead look like disorder to wait for.
    long learnt = feed.partitions.stream().mapToLong(p -> p.read().lateness()).max().orElseThrow();
    assertThat(learnt).isLessThan(offset == 0 ? 30 * MINUTE : 150 * MINUTE);
    assertThat(feed.closed() - offset).isGreaterThan(feed.now - learnt - 70 * MINUTE);
    assertThat(feed.lag()).isZero();
    assertThat(feed.stall).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 150})
  void aPartitionWhoseFirstEventsAreDatedTomorrowIsReadOn(int wrong) {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 4, TODAY, 100);
    for (int i = 0; i < 60; i++) {
      feed.send(i % 3, feed.now += SECOND);
    }
    for (int i = 0; i < wrong; i++) {
      feed.send(3, feed.now + DAY);
    }
    feed.live(70 * MINUTE, 4 * SECOND);
    assertThat(feed.closed()).isEqualTo(TODAY + HOUR);
    assertThat(feed.lag()).isZero();
    assertThat(feed.late).isZero();
  }

  @Test
  void aPartitionThatIsNotReadIsNamedAfterAMinuteWhileTheOthersRunOn() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 2, TODAY);
    feed.live(MINUTE, SECOND);
    feed.unread.add(1);
    feed.live(50 * SECOND, SECOND);
    assertThat(feed.stall).isEmpty();
    feed.live(70 * SECOND, SECOND);
    assertThat(feed.stall)
        .contains(
            "Event time has stood still for 2m, and the 60 records that wait in events-1 are not being read");
    feed.unread.clear();
    feed.live(SECOND, SECOND);
    assertThat(feed.stall).isEmpty();
  }

  @Test
  void aPartitionWhoseDatesStandStillIsNamed() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 2, TODAY);
    for (; feed.now < TODAY + 70 * MINUTE; feed.waitUntil(feed.now + 10 * SECOND)) {
      feed.send(0, feed.now);
      feed.send(1, TODAY);
    }
    assertThat(feed.stall.orElseThrow()).endsWith("because the dates in events-1 do not advance");
  }

  @Test
  void neitherAQuietFeedNorALeaderThatWaitsForASlowPartitionIsAStall() {
    SimulatedFeed feed = new SimulatedFeed(AUTO, 2, TODAY, 10);
    for (int i = 0; i < 200; i++) {
      feed.send(0, PAST + i * SECOND);
      feed.send(1, PAST + 2 * HOUR + i * SECOND);
      feed.waitUntil(feed.now + SECOND);
      assertThat(feed.stall).isEmpty();
    }
    assertThat(feed.lag()).isPositive();
    for (int i = 0; i < 10; i++) {
      feed.fallQuiet();
      assertThat(feed.stall).isEmpty();
    }
    assertThat(feed.lag()).isZero();
  }
}
