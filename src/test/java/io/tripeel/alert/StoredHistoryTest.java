package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.alert.history.Digest;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Alert;
import io.tripeel.result.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fixture was written by the release that its name numbers, and is never written again. */
class StoredHistoryTest {
  private static Rehearsal restored(String name) throws IOException {
    Rehearsal run = new Rehearsal().withoutLooks();
    for (String line : Files.readAllLines(Path.of("src/test/resources/io/tripeel/alert", name))) {
      run.put(line.split(" ")[0], Base64.getDecoder().decode(line.split(" ")[1]));
    }
    return run;
  }

  private static List<Event> events(FeedKind feed, int hour, Object... fromToCount) {
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < fromToCount.length; i += 3) {
      Edge edge = new Edge(EdgeKind.CROSS, (String) fromToCount[i], (String) fromToCount[i + 1]);
      Event event = new Event(feed, "all", MONDAY + hour * HOUR, List.of(edge));
      events.addAll(Collections.nCopies((Integer) fromToCount[i + 2], event));
    }
    return events;
  }

  /** The file holds what eight hours of two steady flows left, with a surge open in the last. */
  @ParameterizedTest
  @ValueSource(strings = {"history-1.txt", "history-2.txt", "history-3.txt"})
  void anOpenHotSpotCarriesOn(String name) throws IOException {
    Rehearsal run = restored(name);
    run.play(events(FeedKind.TRIPS, 8, "park", "zoo", 42, "port", "mall", 20), HOUR, HOUR);
    assertThat(run.alerts())
        .map(Alert::summary)
        .containsExactly("Still on: 42 trips from park to zoo; about 2 expected");
    assertThat(run.stored.keySet()).noneMatch(key -> key.startsWith("w"));
  }

  /**
   * The file holds 26 hours in which a client called a server 300 times, mined as distinct pairs,
   * so no count was stored. Its key {@code digest} is that of the hour after, with a new pair.
   */
  @Test
  void version1NeedsNoNewWarmUpAndItsUncountedFlowsAreNoNews() throws IOException {
    Rehearsal run = restored("history-1-edges.txt");
    Digest waiting = Digest.unpack(run.stored.remove("digest"));
    assertThat(List.of(waiting.a().id(0), waiting.a().id(1))).containsOnly("client", "guest");
    Window window = new Window(MONDAY + 26 * HOUR, MONDAY + 27 * HOUR);
    assertThat(run.tracker().close(window, waiting).alerts()).isEmpty();

    run.play(events(FeedKind.EDGES, 27, "client", "server", 300, "thief", "vault", 90), HOUR, HOUR);
    for (int hour = 28; hour < 80; hour++) {
      run.play(events(FeedKind.EDGES, hour, "client", "server", 300), HOUR, HOUR);
    }
    assertThat(run.opened())
        .map(Alert::summary)
        .containsExactly("90 events from thief to vault; next to none expected");
  }

  @Test
  void aLaterVersionIsRefused() throws IOException {
    Rehearsal run = restored("history-2.txt");
    run.stored.values().forEach(value -> value[0] = 4);
    assertThatThrownBy(() -> run.play(events(FeedKind.TRIPS, 8, "park", "zoo", 1), HOUR, HOUR))
        .hasMessageContaining("version 4");
  }
}
