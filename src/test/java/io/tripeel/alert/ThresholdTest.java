package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.FeedOptions;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Alert;
import io.tripeel.synthetic.SyntheticCity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ThresholdTest extends ZoneTrips {
  private static AlertRules every(Duration time) {
    return new AlertRules(null, 0, 0, List.of(), null, time);
  }

  /** Twelve weeks with three surges a day, of sizes from 3 to 60. */
  private double alertsAWeek(AlertRules rules) {
    events.clear();
    Random random = new Random(1);
    for (int hour = 0; hour < 84 * DAY; hour++) {
      trips(hour, "park", "zoo", 2);
      trips(hour, "from" + hour, "to" + hour, hour % 8 == 0 ? 3 + random.nextInt(58) : 0);
    }
    Rehearsal run = new Rehearsal(FeedOptions.defaults(), rules).withoutLooks().keepingTracker();
    return run.play(events, HOUR, HOUR).opened().stream()
            .filter(alert -> hour(alert) >= 28 * DAY)
            .count()
        / 8.0;
  }

  @Test
  void aScopeAlertsAboutAsOftenAsIsAsked() {
    assertThat(alertsAWeek(every(Duration.ofDays(7)))).isBetween(0.5, 2.0);
    assertThat(alertsAWeek(every(Duration.ofDays(1)))).isBetween(5.0, 9.0);
    assertThat(alertsAWeek(AlertRules.defaults())).isBetween(1.5, 3.5);
    assertThat(alertsAWeek(new AlertRules(3.0, 0, 0, List.of(), null))).isGreaterThan(15);
  }

  @Test
  void manySurgesDoNotBlindAYoungScope() {
    int found = 0;
    for (int seed = 1; seed <= 4; seed++) {
      SyntheticCity city = new SyntheticCity(seed, MONDAY, 48, 300, 8, 70);
      found += Scorecard.of(city, new Rehearsal().withoutLooks().play(city).opened()).found();
    }
    assertThat(found).isGreaterThanOrEqualTo(29);
  }

  @Test
  void theRulesAreAnnouncedAsTheyWereGiven() {
    assertThat(new AlertRules(1.75, 0, 0, List.of(), Duration.ofMinutes(45)).describe())
        .isEqualTo("Alerts open at score 1.75, after a warm-up of 45 min of events.");
    assertThat(every(Duration.ofDays(7)).describe())
        .startsWith("Alerts open about once in 7 days in each scope, after");
  }

  @Test
  void aRateExcludesAFixedScoreAndIsNotZero() {
    assertThatThrownBy(() -> new AlertRules(3.0, 0, 0, List.of(), null, Duration.ofDays(7)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--alert-every", "--alert-min-score");
    assertThatThrownBy(() -> every(Duration.ZERO)).hasMessageContaining("--alert-every");
  }

  @Test
  void aHotSpotThatOpensAheadOutlastsTheClosesBeforeItsWindow() {
    routine(4);
    Rehearsal run = play();
    events.clear();
    trips(99, "pier", "hall", 50);
    List<Alert> alerts = new ArrayList<>();
    alerts.addAll(run.tracker().look(window(99), window(99).start() + 1, run.digest(events)));
    alerts.addAll(run.tracker().look(window(98), window(98).start() + 1, run.digest(events)));
    for (int hour = 96; hour <= 100; hour++) {
      events.clear();
      routine(hour, 1, any -> false);
      trips(hour, "pier", "hall", hour == 98 || hour == 99 ? 80 : 0);
      alerts.addAll(run.tracker().close(window(hour), run.digest(events)).alerts());
    }
    assertThat(alerts)
        .map(alert -> hour(alert) + " " + alert.status().label())
        .containsExactly("99 opened", "99 updated", "100 closed");
  }
}
