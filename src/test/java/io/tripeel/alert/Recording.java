package io.tripeel.alert;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.scan.Part;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Window;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A file's tumbling windows, parsed once so that they can be judged many times.
 *
 * @param scopes each scope's digests, by the start of their window
 */
public record Recording(ZoneId zone, long length, Map<String, NavigableMap<Long, Digest>> scopes) {

  public static Recording of(Path file, ZoneId zone, long length) {
    Rehearsal parser =
        new Rehearsal(FeedOptions.builder().timeZone(zone).build(), AlertRules.defaults());
    Map<String, List<Event>> events =
        parser.events(file).stream().collect(Collectors.groupingBy(Event::scope));
    Map<String, NavigableMap<Long, Digest>> scopes = new TreeMap<>();
    events.forEach(
        (scope, own) -> {
          NavigableMap<Long, Digest> digests = new TreeMap<>();
          Rehearsal.windows(own, length, length)
              .forEach((start, held) -> digests.put(start, parser.digest(held)));
          scopes.put(scope, digests);
        });
    return new Recording(zone, length, scopes);
  }

  /** Each scope's run, without early looks. */
  public Map<String, Rehearsal> play(AlertRules rules, Set<Part> without) {
    FeedOptions options = FeedOptions.builder().timeZone(zone).build();
    Map<String, Rehearsal> runs = new TreeMap<>();
    scopes.forEach(
        (scope, digests) -> {
          Rehearsal run = new Rehearsal(options, rules).without(without).keepingTracker();
          digests.forEach((start, digest) -> run.close(new Window(start, start + length), digest));
          runs.put(scope, run);
        });
    return runs;
  }
}
