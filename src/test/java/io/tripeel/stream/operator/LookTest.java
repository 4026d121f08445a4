package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.Jobs.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.mine.Algorithm;
import io.tripeel.result.Alert;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.Pace;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A scope with a steady flow is warmed up, and then has a surge or a drop. */
class LookTest {
  private static final JobSettings SETTINGS = Jobs.defaults(Jobs.HOURLY, Algorithm.GRD);
  private static final long STEP = HOUR / 12;
  private static final long DAY = 24 * HOUR;
  private static final long NOW = START + 3 * DAY + 6 * HOUR;

  private final JudgeRig job = new JudgeRig();

  @BeforeEach
  void warmUp() throws Exception {
    job.pace = Pace.LIVE_AHEAD;
    job.open(SETTINGS);
    for (long end = START + HOUR; end <= NOW; end += HOUR) {
      usual(end);
      job.advanceTo(end);
    }
  }

  @AfterEach
  void stop() throws Exception {
    job.close();
  }

  private void usual(long end) throws Exception {
    trips(end - STEP, "park", 100);
  }

  private void trips(long stepEnd, String from, int count) throws Exception {
    for (int i = 0; i < count; i++) {
      job.buffer(FeedKind.TRIPS, stepEnd - 1, new Edge(EdgeKind.CROSS, from, from + " gate"));
    }
    job.flush();
  }

  private List<String> alerts() {
    return job.alerts.stream()
        .map(
            alert ->
                "%s %d by minute %d"
                    .formatted(
                        alert.status().label(),
                        (int) alert.observed(),
                        ((alert.asOf() == null ? alert.window().end() : alert.asOf()) - NOW)
                            / 60_000))
        .toList();
  }

  private List<String> slowSurge(boolean restoring) throws Exception {
    usual(NOW + HOUR);
    for (int i = 1; i < 12; i++) {
      trips(NOW + i * STEP, "pier", 6);
      job.advanceTo(NOW + i * STEP);
      if (restoring) {
        job.open(SETTINGS);
      }
    }
    job.advanceTo(NOW + HOUR);
    return alerts();
  }

  @Test
  void anEarlyAlertIsTheSameThoughTheJobIsRestoredAtEveryStep() throws Exception {
    LookTest steady = new LookTest();
    steady.warmUp();
    List<String> expected = steady.slowSurge(false);
    steady.stop();

    assertThat(expected).hasSize(2).endsWith("updated 66 by minute 60");
    assertThat(slowSurge(true)).isEqualTo(expected);
  }

  @Test
  void aSurgeThatTheLatenessHoldsUpOpensOnceAndWithinSeconds() throws Exception {
    job.setWallClock(NOW + 3 * HOUR);
    trips(NOW + 2 * HOUR + 2 * STEP, "pier", 80);
    job.setWallClock(NOW + 3 * HOUR + 2 * StepStore.REVIEW_AFTER_MILLIS);
    assertThat(alerts()).containsExactly("opened 80 by minute 130");

    for (long end = NOW + HOUR; end <= NOW + 3 * HOUR; end += HOUR) {
      usual(end);
      job.advanceTo(end);
    }
    assertThat(alerts()).containsExactly("opened 80 by minute 130", "updated 80 by minute 180");
  }

  @Test
  void aSurgeThatCameDuringABacklogIsLookedAtOnceTheWatermarkIsNear() throws Exception {
    job.setWallClock(NOW + DAY);
    trips(NOW + 9 * HOUR + STEP, "pier", 80);
    job.setWallClock(NOW + DAY + 2 * StepStore.REVIEW_AFTER_MILLIS);
    for (long end = NOW + HOUR; end <= NOW + 5 * HOUR; end += HOUR) {
      usual(end);
      job.advanceTo(end);
    }
    assertThat(alerts()).isEmpty();

    job.setWallClock(NOW + DAY + 4 * StepStore.REVIEW_AFTER_MILLIS);
    assertThat(alerts()).containsExactly("opened 80 by minute 545");
  }

  @Test
  void theSumsOfAPunctualFeedWaitForTheirStepAndLeaveTheStoreMerged() throws Exception {
    job.setWallClock(NOW + STEP);
    for (int checkpoint = 0; checkpoint < 10; checkpoint++) {
      trips(NOW + 2 * STEP, "pier", 8);
    }
    job.setWallClock(NOW + 2 * STEP);
    assertThat(alerts()).isEmpty();

    assertThat(job.advanceTo(NOW + 2 * STEP)).isEqualTo(1);
    assertThat(alerts()).containsExactly("opened 80 by minute 10");
  }

  @Test
  void eventsDatedFarAheadAreRejectedAndLeaveTheState() throws Exception {
    job.setWallClock(NOW);
    trips(Instant.parse("2099-01-01T00:05:00Z").toEpochMilli(), "pier", 2);
    trips(NOW + 20 * DAY, "pier", 1);
    job.setWallClock(NOW + 2 * StepStore.REVIEW_AFTER_MILLIS);

    assertThat(job.rejected())
        .hasSize(2)
        .extracting(record -> new String(record.value(), UTF_8))
        .allMatch(json -> json.contains("dated far ahead") && json.contains("2099-01-01"));
    job.open(SETTINGS);
    assertThat(job.accumulators())
        .containsEntry("USED:", -2L)
        .containsEntry("REJECTED:dated far ahead", 2L);
    job.advanceTo(NOW + 21 * DAY);
    assertThat(job.statesInUse()).doesNotContain("sums-chunks");
  }

  @Test
  void aWindowWithoutEventsIsADropWhileTheFeedGoesOn() throws Exception {
    job.report(new FeedProgress(NOW + HOUR, Map.of(), List.of()));
    job.advanceTo(NOW + HOUR);

    assertThat(job.alerts).singleElement().returns(Alert.Direction.DOWN, Alert::direction);
    assertThat(job.all(JudgeOutput.RECORDS)).singleElement().returns(0L, w -> w.window().events());
  }

  @Test
  void aSilentTopicAndLateRecordsAreNoDrop() throws Exception {
    job.report(new FeedProgress(NOW + STEP, Map.of(), List.of()));
    job.advanceTo(NOW + HOUR);
    trips(NOW + 2 * HOUR, "park", 5);
    job.report(new FeedProgress(NOW + 2 * HOUR, Map.of("s", 95L), List.of()));
    job.advanceTo(NOW + 2 * HOUR);

    assertThat(job.alerts).isEmpty();
  }

  @Test
  void aSilentScopesHistoryGoesAfterMonths() throws Exception {
    job.advanceTo(NOW + 89 * DAY);
    assertThat(job.statesInUse()).containsExactly("history", "timers");
    job.advanceTo(NOW + 200 * DAY);
    assertThat(job.statesInUse()).isEmpty();
    assertThat(job.alerts.get(job.alerts.size() - 1).status()).isEqualTo(Alert.Status.CLOSED);

    job.alerts.clear();
    trips(NOW + 200 * DAY + STEP, "dock", 50);
    job.advanceTo(NOW + 200 * DAY + HOUR);
    assertThat(job.alerts).as("a forgotten scope warms up again").isEmpty();
  }

  @Test
  void theEndOfTheInputClosesNothing() throws Exception {
    usual(NOW + HOUR);
    trips(NOW + STEP, "pier", 80);
    job.advanceTo(NOW + HOUR);
    job.advanceTo(Long.MAX_VALUE);

    assertThat(alerts()).containsExactly("opened 80 by minute 5", "updated 80 by minute 60");
  }
}
