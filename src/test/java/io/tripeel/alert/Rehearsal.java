package io.tripeel.alert;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.History;
import io.tripeel.alert.scan.Part;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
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
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Takes one scope through the job's steps, from events to alerts, without Flink. */
public final class Rehearsal implements History {
  public static final long HOUR = SyntheticFeed.HOUR;

  public final Map<String, byte[]> stored = new HashMap<>();

  /** Each window's score, by its start. */
  public final NavigableMap<Long, Double> scores = new TreeMap<>();

  /** The records that each window was expected to have, by its start. */
  public final Map<Long, Double> expected = new HashMap<>();

  /** How often the trigger asked for an early look. */
  public int fullLooks;

  public final List<Result> results = new ArrayList<>();
  private Query query;
  private long lastEnd;
  private final FeedOptions options;
  private final AlertRules rules;
  private boolean looks = true;
  private Set<Part> without = Set.of();
  private Set<LocalDate> holidays = Set.of();
  private @Nullable HotSpotTracker kept;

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

  public Rehearsal without(Set<Part> parts) {
    without = parts;
    return this;
  }

  public Rehearsal holidays(LocalDate... days) {
    holidays = Set.of(days);
    return this;
  }

  /** Keeps one tracker, as the job does. By default each window loads its own from the history. */
  public Rehearsal keepingTracker() {
    kept = tracker();
    return this;
  }

  public HotSpotTracker tracker() {
    return kept != null
        ? kept
        : new HotSpotTracker(rules, options, options.timeZone(), holidays, "all", this)
            .without(without);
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
    long newest = events.stream().mapToLong(Event::time).max().orElse(0);
    windows(events, length, slide)
        .forEach(
            (start, held) ->
                close(new Window(start, start + length), held, start + length - slide, newest));
    return this;
  }

  /** Takes the early looks at a window, and closes it. */
  public Rehearsal close(Window window, List<Event> events) {
    return close(window, events, window.start(), window.end());
  }

  /** The same with looks from the end of the window before, which a slide puts inside this one. */
  private Rehearsal close(Window window, List<Event> events, long previousEnd, long newest) {
    HotSpotTracker tracker = reach(window, window.end() - previousEnd);
    if (looks && !window.isAll()) {
      look(tracker, window, events, previousEnd);
    }
    if (query != null) {
      results.addAll(WindowReport.of("all", window, network(events), 0));
    }
    Digest digest = Digest.unpack(digest(events).pack());
    // Windows of an hour end with the hour's events, however those lie in it.
    boolean whole = window.end() <= Math.floorDiv(newest, HOUR) * HOUR + HOUR || window.isAll();
    return note(
        window, whole ? tracker.close(window, digest) : tracker.closePartial(window, digest));
  }

  /** Closes a tumbling window without looks. */
  public Rehearsal close(Window window, Digest digest) {
    return note(window, reach(window, window.end() - window.start()).close(window, digest));
  }

  /** Closes the windows without events that lie before this one. */
  private HotSpotTracker reach(Window window, long slide) {
    HotSpotTracker tracker = tracker();
    for (long end = lastEnd + slide;
        !scores.isEmpty() && end < window.end() && tracker.wantsEmptyWindows();
        end += slide) {
      Window empty = new Window(end - (window.end() - window.start()), end);
      results.addAll(tracker.closeEmpty(empty).alerts());
    }
    lastEnd = window.end();
    return tracker;
  }

  private Rehearsal note(Window window, HotSpotTracker.Verdict verdict) {
    scores.put(window.start(), verdict.score());
    expected.put(window.start(), verdict.expected());
    results.addAll(verdict.alerts());
    return this;
  }

  private void look(HotSpotTracker tracker, Window window, List<Event> events, long from) {
    List<String> ids = new ArrayList<>();
    Map<String, Integer> numbers = new HashMap<>();
    ToIntFunction<String> number =
        id -> numbers.computeIfAbsent(id, unseen -> ids.add(id) ? ids.size() - 1 : -1);
    OpenWindow open = tracker.watch(window, ids::get);
    long step = (window.end() - from) / 12;
    List<Event> soFar = new ArrayList<>();
    for (Map.Entry<Long, List<Event>> part : windows(events, step, step).entrySet()) {
      long asOf = part.getKey() + step;
      soFar.addAll(part.getValue());
      for (Event event : part.getValue()) {
        for (Edge edge : event.edges()) {
          if (edge.kind() == EdgeKind.CROSS || edge.kind() == EdgeKind.CONCEPTUAL) {
            open.add(number.applyAsInt(edge.from()), number.applyAsInt(edge.to()), 1);
          }
        }
      }
      if (asOf <= from || asOf >= window.end()) {
        open.settle();
      } else if (open.isDue()) {
        fullLooks++;
        results.addAll(tracker.look(window, asOf, digest(soFar)));
      }
    }
  }

  public Digest digest(List<Event> events) {
    return assembled(events).digest(events.get(0).feed(), query == null ? Query.of() : query);
  }

  public WindowNetwork network(List<Event> events) {
    return assembled(events).finish(events.get(0).feed(), query == null ? Query.of() : query);
  }

  private WindowAssembler assembled(List<Event> events) {
    WindowAssembler assembler = new WindowAssembler(options);
    events.forEach(assembler::add);
    return assembler;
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
