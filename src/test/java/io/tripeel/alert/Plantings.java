package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.result.Alert;
import io.tripeel.result.Window;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Trials on a real file of trips. In each hour from 12:00 to 19:00 after the first day, extra trips
 * are planted once on that hour's busiest pair and once on the pair of a random trip of the file.
 * Each trial starts from the untouched history.
 *
 * @param missed the trials in which no alert of that window, opened or updated, had both places
 * @param untouched the alerts that the file opens as it is
 */
public record Plantings(int trials, List<String> missed, List<Alert> untouched) {

  public static Plantings of(Path file, int extraTrips) {
    Rehearsal run = new Rehearsal();
    List<Event> all = run.events(file);
    TreeMap<Long, List<Event>> hours = new TreeMap<>(Rehearsal.windows(all, HOUR, HOUR));
    Random random = new Random(1);
    List<String> missed = new ArrayList<>();
    int trials = 0;
    for (Map.Entry<Long, List<Event>> hour : hours.entrySet()) {
      Window window = new Window(hour.getKey(), hour.getKey() + HOUR);
      long ofDay = window.start() / HOUR % 24;
      if (ofDay >= 12 && ofDay < 19 && window.start() >= hours.firstKey() + 24 * HOUR) {
        for (Event trip : List.of(busiest(hour.getValue()), all.get(random.nextInt(all.size())))) {
          List<Event> events = new ArrayList<>(hour.getValue());
          events.addAll(Collections.nCopies(extraTrips, trip));
          trials++;
          if (run.fork().close(window, events).alerts().stream()
              .noneMatch(alert -> holds(alert, trip))) {
            missed.add(Instant.ofEpochMilli(window.start()) + " " + cross(trip));
          }
        }
      }
      run.close(window, hour.getValue());
    }
    return new Plantings(trials, missed, run.opened());
  }

  private static Event busiest(List<Event> trips) {
    List<Edge> pairs = trips.stream().map(Plantings::cross).toList();
    return Collections.max(
        trips,
        (x, y) -> Collections.frequency(pairs, cross(x)) - Collections.frequency(pairs, cross(y)));
  }

  private static boolean holds(Alert alert, Event trip) {
    return alert.status() != Alert.Status.CLOSED
        && alert.group().a().nodes().contains(cross(trip).from())
        && alert.group().b().nodes().contains(cross(trip).to());
  }

  private static Edge cross(Event trip) {
    return trip.edges().stream()
        .filter(edge -> edge.kind() == EdgeKind.CROSS)
        .findFirst()
        .orElseThrow();
  }
}
