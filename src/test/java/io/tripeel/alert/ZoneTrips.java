package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import io.tripeel.result.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Trips between zones that have no neighbours, so that every figure can be worked out by hand. */
abstract class ZoneTrips {
  static final int DAY = 24;

  final List<Event> events = new ArrayList<>();

  void trips(int hour, String from, String to, int count) {
    for (int i = 0; i < count; i++) {
      long time = MONDAY + hour * HOUR + i * HOUR / count;
      events.add(
          new Event(FeedKind.TRIPS, "all", time, List.of(new Edge(EdgeKind.CROSS, from, to, 1))));
    }
  }

  /** A steady flow in every hour, and a far larger commute in some. */
  void routine(int firstHour, int hours, IntPredicate commuting) {
    for (int hour = firstHour; hour < firstHour + hours; hour++) {
      trips(hour, "park", "zoo", 2);
      trips(hour, "port", "mall", 20);
      trips(hour, "home", "work", commuting.test(hour) ? 200 : 0);
    }
  }

  void routine(int days) {
    routine(0, days * DAY, hour -> hour % DAY == 8);
  }

  Rehearsal play(AlertRules rules) {
    return new Rehearsal(FeedOptions.defaults(), rules).withoutLooks().play(events, HOUR, HOUR);
  }

  Rehearsal play() {
    return play(AlertRules.defaults());
  }

  static int hour(Alert alert) {
    return (int) ((alert.window().start() - MONDAY) / HOUR);
  }

  void city(int hour, int times) {
    for (int i = 0; i < 40; i++) {
      trips(hour, "from" + i, "to" + i, 4 * times);
    }
  }

  /** The hour and summary of each alert that opened. */
  static List<String> told(Rehearsal run) {
    return run.opened().stream().map(alert -> hour(alert) + " " + alert.summary()).toList();
  }

  static Window window(int hour) {
    return new Window(MONDAY + hour * HOUR, MONDAY + (hour + 1) * HOUR);
  }
}
