package io.tripeel.feed;

import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.time.RepeatedHours;
import io.tripeel.io.time.RepeatedHours.Twice;
import io.tripeel.io.time.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the fields of one record after another into events. An instance is for one thread. */
public final class EventReader {
  private static final List<FeedKind> KINDS = List.of(FeedKind.values());

  private final FeedOptions options;
  private final Map<FeedKind, Feed.EdgeExtractor> extractors = new EnumMap<>(FeedKind.class);
  private final InputSummary summary;
  private final RepeatedHours repeated = new RepeatedHours();
  private long published = Event.NO_TIME;
  private RoleValues record = RoleValues.skipped(SkipReason.SERVICE_NOTICE);
  private @Nullable Event event;
  private @Nullable SkipReason skipped;
  private long time = Event.NO_TIME;
  private @Nullable MalformedRecordException timeFault;

  // Successive records nearly always name the same zone.
  private String zoneCell = "";
  private @Nullable ZoneId zone;

  public EventReader(FeedOptions options) {
    this.options = options;
    summary = new InputSummary(options, extractors.values());
    KINDS.forEach(kind -> extractors.put(kind, kind.feed().extractor(options)));
  }

  /** Reads a record. Returns why it is rejected, or null if {@link #tell} can say what it is. */
  public @Nullable MalformedRecordException read(RoleValues values, Times times) {
    record = values;
    event = null;
    skipped = values.skipped;
    time = Event.NO_TIME;
    if (values.fault != null || values.skipped != null) {
      return values.fault;
    }
    try {
      readEvent(times);
      return null;
    } catch (MalformedRecordException fault) {
      return fault;
    }
  }

  private void readEvent(Times times) {
    if (options.feed() == null && record.feed.feed().statesEdges()) {
      for (FeedKind kind : KINDS) {
        record.feed = kind.feed().claims(record) ? kind : record.feed;
      }
    }
    // Side edges may come on the topic of any feed.
    FeedKind feed = options.feed() == null ? record.feed : options.feed();
    if (record.feed != feed && !record.feed.feed().statesEdges()) {
      throw new MalformedRecordException(
          RejectReason.OTHER_FEED, "it is of the " + record.feed + " feed, not of " + feed);
    }
    time = settle(time(times), times);
    List<Edge> edges = new ArrayList<>(3);
    skipped = Objects.requireNonNull(extractors.get(record.feed)).extract(record, edges);
    if (skipped == null) {
      String scope = record.get(Role.SCOPE);
      scope = scope.isEmpty() ? Event.DEFAULT_SCOPE : NodeIds.required(scope, Role.SCOPE);
      if (options.links() != null && !feed.feed().hasPlaces()) {
        addActions(edges, time);
      }
      event = new Event(feed, scope, time, edges);
    }
  }

  /** Adds the time of each cross edge, by which {@code --link-within} links accounts. */
  public static void addActions(List<Edge> edges, long time) {
    for (Edge edge : List.copyOf(edges)) {
      if (edge.kind() == EdgeKind.CROSS) {
        edges.add(new Edge(EdgeKind.ACTION, edge.from(), edge.to(), (double) time));
      }
    }
  }

  /** A time that reads differently in another zone has no offset, and so may have come twice. */
  private long settle(long first, Times times) {
    if (first == Event.NO_TIME) {
      return first;
    }
    Twice hour = repeated.around(first, localZone());
    boolean local =
        hour != null
            && times.parse(record.time(), ZoneOffset.MAX)
                != times.parse(record.time(), ZoneOffset.UTC);
    return repeated.settle(first, local ? hour : null, published);
  }

  /** Gives the next records the timestamp of their message, which may be {@link Event#NO_TIME}. */
  public void publishedAt(long timestamp) {
    published = timestamp;
  }

  /** The repeated hours whose times could not be settled so far. */
  public List<Twice> unsettled() {
    return repeated.unsettled();
  }

  private long time(Times times) {
    // In timetables, a service day goes on past midnight, to 25:35 and so on.
    String clock = record.get(Role.TIME);
    if (record.has(Role.DATE)
        && clock.indexOf(':') == 2
        && clock.compareTo("24") > 0
        && clock.matches("(2[4-9]|3\\d|4[0-7]):.*")) {
      record.set(Role.TIME, (Integer.parseInt(clock.substring(0, 2)) - 24) + clock.substring(2));
      long early = time(times);
      return early == Event.NO_TIME
          ? early
          : Instant.ofEpochMilli(early).atZone(localZone()).plusDays(1).toInstant().toEpochMilli();
    }
    String text = record.time();
    if (text.isEmpty() && options.timesNeeded()) {
      throw new MalformedRecordException(
          RejectReason.NO_TIME,
          record.hasTime() ? "its time is empty" : "it has no time; " + options.timeFlags());
    }
    try {
      return text.isEmpty()
          ? Event.NO_TIME
          : record.get(Role.TIME_ZONE).isEmpty()
              ? inScopeZone(text, times)
              : inOwnZone(text, times);
    } catch (MalformedRecordException fault) {
      if (options.timesNeeded()) {
        throw fault;
      }
      timeFault = timeFault == null ? fault : timeFault;
      return Event.NO_TIME;
    }
  }

  /** The zone of the record's time, once that has been read, if it has no offset. */
  private ZoneId localZone() {
    return zone == null || record.get(Role.TIME_ZONE).isEmpty() ? scopeZone() : zone;
  }

  private ZoneId scopeZone() {
    String scope = record.get(Role.SCOPE);
    return options.zoneOf(scope.isEmpty() ? Event.DEFAULT_SCOPE : scope);
  }

  private long inScopeZone(String text, Times times) {
    ZoneId own = options.scopeZones() == null ? options.timeZone() : scopeZone();
    return own.equals(options.timeZone()) ? times.parse(text) : times.parse(text, own);
  }

  /** A zone that cannot be read matters only to a time without an offset or a default zone. */
  private long inOwnZone(String text, Times times) {
    if (!record.get(Role.TIME_ZONE).equals(zoneCell)) {
      zoneCell = record.get(Role.TIME_ZONE);
      zone = Times.zone(zoneCell);
    }
    if (zone != null) {
      return times.parse(text, zone);
    }
    long inDefaultZone = inScopeZone(text, times);
    if (scopeZone().normalized().equals(ZoneOffset.UTC)
        && inDefaultZone != times.parse(text, ZoneOffset.MAX)) {
      throw new MalformedRecordException(
          RejectReason.BAD_TIME,
          "the time zone "
              + MalformedRecordException.quote(zoneCell)
              + " is not known; give --time-zone, or --column time-zone=none");
    }
    return inDefaultZone;
  }

  /** Passes on the record that was last read without a fault. */
  public void tell(RecordSink sink) {
    if (record.skipped == null) {
      summary.add(record, event);
    }
    Twice unsettled = repeated.takeNews();
    if (unsettled != null) {
      sink.unsettled(unsettled);
    }
    if (event != null) {
      sink.used(event, record.get(Role.ID));
    } else {
      sink.skipped(String.valueOf(skipped));
    }
  }

  public long time() {
    return time;
  }

  /** The first time that could not be read, and that was let pass since none is needed. */
  public @Nullable MalformedRecordException timeFault() {
    return timeFault;
  }

  /** How the records that were told so far have been understood. */
  public InputSummary summary() {
    return summary;
  }
}
