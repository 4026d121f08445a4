package io.tripeel.alert;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.History;
import io.tripeel.feed.Edge;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.feed.reader.MessageParser;
import io.tripeel.mine.Query;
import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.window.WindowAssembler;
import io.tripeel.window.WindowNetwork;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Takes one scope through the job's steps, from events to alerts, without Flink. */
public final class Rehearsal implements History {
  public static final long HOUR = SyntheticFeed.HOUR;

  public final Map<String, byte[]> stored = new HashMap<>();

  /** Each window's score, by its start. */
  public final NavigableMap<Long, Double> scores = new TreeMap<>();

  /** How often the trigger asked for an early look. */
  public int fullLooks;

  public final List<Result> results = new ArrayList<>();
  private Query query;
  private long lastEnd;
  private final FeedOptions options;
  private final AlertRules rules;
  private boolean looks = true;

  public Rehearsal(FeedOptions options, AlertRules rules) {
    this.options = options;
    this.rules = rules;
  }

  public Rehearsal() {
    this(FeedOptions.defaults(), AlertRules.defaults());
  }

  /** Also mines each window, which alerts do not need. */
  public Rehearsal mining(Query value) {
    query = value;
    return this;
  }

  /** Judges closed windows only, as under {@code --alert-step off}. */
  public Rehearsal withoutLooks() {
    looks = false;
    return this;
  }

  /** A copy with the same history and no results. */
  public Rehearsal fork() {
    Rehearsal copy = new Rehearsal(options, rules);
    copy.looks = looks;
    copy.stored.putAll(stored);
    return copy;
  }

  @Override
  public void remove(String key) {
    stored.remove(key);
  }

  @Override
  public byte[] get(String key) {
    return stored.get(key);
  }

  @Override
  public void put(String key, byte[] value) {
    stored.put(key, value);
  }

  public List<Alert> alerts() {
    return results.stream().filter(Alert.class::isInstance).map(Alert.class::cast).toList();
  }

  public List<Alert> opened() {
    return alerts().stream().filter(alert -> alert.status() == Alert.Status.OPENED).toList();
  }

  /** Plays a feed in hourly windows. */
  public Rehearsal play(SyntheticFeed feed) {
    for (int hour = 0; hour < feed.hours(); hour++) {
      play(events(feed, hour), HOUR, HOUR);
    }
    return this;
  }

  public Rehearsal play(List<Event> events, long length, long slide) {
    windows(events, length, slide)
        .forEach(
            (start, held) ->
                close(new Window(start, start + length), held, start + length - slide));
    return this;
  }

  /** Takes the early looks at a window, and closes it. */
  public Rehearsal close(Window window, List<Event> events) {
    return close(window, events, window.start());
  }

  /** The same with looks from the end of the window before, which a slide puts inside this one. */
  private Rehearsal close(Window window, List<Event> events, long previousEnd) {
    HotSpotTracker tracker = new HotSpotTracker(rules, options, "all", this);
    if (!scores.isEmpty() && tracker.hasOpen() && lastEnd < previousEnd) {
      long end = lastEnd + window.end() - previousEnd;
      results.addAll(tracker.silence(new Window(end - (window.end() - window.start()), end)));
    }
    lastEnd = window.end();
    if (looks && !window.isAll()) {
      look(tracker.watch(window), window, events, previousEnd);
    }
    WindowNetwork network = network(events);
    if (query != null) {
      results.addAll(WindowReport.of("all", window, events.size(), network));
    }
    HotSpotTracker.Verdict verdict =
        tracker.close(window, Digest.unpack(WindowDigest.of(network).pack()));
    scores.put(window.start(), verdict.score());
    results.addAll(verdict.alerts());
    return this;
  }

  private void look(OpenWindow open, Window window, List<Event> events, long from) {
    long step = (window.end() - from) / 12;
    List<Event> soFar = new ArrayList<>();
    for (Map.Entry<Long, List<Event>> part : windows(events, step, step).entrySet()) {
      long asOf = part.getKey() + step;
      soFar.addAll(part.getValue());
      part.getValue()
          .forEach(event -> event.edges().forEach(e -> open.add(e.kind(), e.from(), e.to())));
      if (asOf <= from || asOf >= window.end()) {
        open.settle();
      } else if (open.isDue(asOf)) {
        fullLooks++;
        results.addAll(open.look(asOf, WindowDigest.of(network(soFar))));
      }
    }
  }

  public WindowNetwork network(List<Event> events) {
    WindowAssembler assembler = new WindowAssembler(options);
    for (Event event : events) {
      for (Edge edge : event.edges()) {
        assembler.add(edge.kind(), edge.from(), edge.to(), edge.weight());
      }
    }
    return assembler.finish(events.get(0).feed(), query == null ? Query.of() : query);
  }

  /** The events of each window, by its start. */
  public static NavigableMap<Long, List<Event>> windows(
      List<Event> events, long length, long slide) {
    NavigableMap<Long, List<Event>> windows = new TreeMap<>();
    for (Event event : events) {
      long latest = Math.floorDiv(event.time(), slide) * slide;
      for (long start = latest; start + length > event.time(); start -= slide) {
        windows.computeIfAbsent(start, key -> new ArrayList<>()).add(event);
      }
    }
    return windows;
  }

  public List<Event> events(SyntheticFeed feed, int hour) {
    return events(feed.hour(hour).stream().map(SyntheticFeed.Row::json).toList());
  }

  public List<Event> events(List<byte[]> messages) {
    Collector used = new Collector(new ArrayList<>());
    MessageParser parser = new MessageParser(options);
    messages.forEach(message -> parser.parse(message, used));
    return used.events();
  }

  public List<Event> events(Path file) {
    Collector used = new Collector(new ArrayList<>());
    try (EventFileReader dump = EventFileReader.open(file.toString(), options)) {
      for (boolean more = true; more; ) {
        more = dump.next(used);
      }
    }
    return used.events();
  }

  private record Collector(List<Event> events) implements RecordSink {
    @Override
    public void used(Event event) {
      events.add(event);
    }

    @Override
    public void skipped(String reason) {}

    @Override
    public void rejected(Rejection rejection) {}
  }
}
