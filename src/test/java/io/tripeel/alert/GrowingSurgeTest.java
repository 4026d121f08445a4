package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.synthetic.SyntheticPosts;
import io.tripeel.synthetic.SyntheticRatings;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A ring or flood of any size from 40 opens one alert, and never scores less for being larger. */
class GrowingSurgeTest {
  private static final int HOURS = 4 * 24;

  private static SyntheticFeed feed(String kind, int seed) {
    return switch (kind) {
      case "trips" -> new SyntheticCity(seed, MONDAY, HOURS, 300, 0, 1);
      case "posts" -> new SyntheticPosts(seed, MONDAY, HOURS, 300, 0, 2);
      default -> new SyntheticRatings(seed, MONDAY, HOURS, 300, 0, 2);
    };
  }

  /** The one alert that each size opens, in a random hour of the last day. */
  private static List<Alert> grow(SyntheticFeed feed, int seed, IntFunction<List<Edge>> member) {
    Random random = new Random(seed);
    int last = HOURS - 1 - random.nextInt(24);
    Rehearsal before = new Rehearsal().withoutLooks();
    for (int hour = 0; hour < last; hour++) {
      before.play(before.events(feed, hour), HOUR, HOUR);
    }
    List<Event> events = new ArrayList<>(before.events(feed, last));
    Event model = events.get(0);
    List<Alert> alerts = new ArrayList<>();
    int size = 0;
    for (int next = 40;
        size < 100_000;
        next = Math.min(100_000, next + 1 + random.nextInt(6 * next))) {
      for (; size < next; size++) {
        events.add(new Event(model.feed(), model.scope(), model.time(), member.apply(size)));
      }
      List<Alert> opened = before.fork().play(events, HOUR, HOUR).opened();
      assertThat(opened).as("at size %d", size).hasSize(1);
      alerts.add(opened.get(0));
    }
    assertThat(alerts).map(Alert::score).isSorted();
    return alerts;
  }

  @ParameterizedTest
  @CsvSource({"ratings, 1, 1", "ratings, 2, 3", "ratings, 3, 5", "posts, 4, 1", "posts, 5, 2"})
  void aRingOfNewAccounts(String kind, int seed, int targets) {
    IntFunction<List<Edge>> account =
        i -> {
          List<Edge> edges = new ArrayList<>();
          for (int target = 0; target < targets; target++) {
            edges.add(new Edge(EdgeKind.CROSS, "sock" + i, "pushed" + target));
          }
          return edges;
        };
    List<Alert> alerts = grow(feed(kind, seed), seed, account);
    assertThat(alerts).map(Alert::kind).containsOnly(targets == 1 ? Kind.FAN_IN : Kind.GROUP);
    Alert largest = alerts.get(alerts.size() - 1);
    assertThat(largest.group().a().size()).isEqualTo(100_000);
    assertThat(largest.group().a().nodes()).hasSize(AlertGroups.MOST_LISTED);
    assertThat(largest.group().b().size()).isEqualTo(targets);
  }

  @ParameterizedTest
  @CsvSource({"trips, 6", "posts, 7", "ratings, 8"})
  void aFloodOnOnePair(String kind, int seed) {
    List<Edge> pair = List.of(new Edge(EdgeKind.CROSS, "source", "target"));
    assertThat(grow(feed(kind, seed), seed, i -> pair))
        .allMatch(alert -> alert.kind() == Kind.PAIR && alert.expected() == 0);
  }
}
