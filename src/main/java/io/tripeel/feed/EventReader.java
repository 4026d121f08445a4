package io.tripeel.feed;

import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.time.Times;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the fields of one record after another into events. An instance is for one thread. */
public final class EventReader {
  private final FeedOptions options;
  private final Map<FeedKind, Feed.EdgeExtractor> extractors = new EnumMap<>(FeedKind.class);
  private @Nullable Event event;
  private SkipReason skipped = SkipReason.SERVICE_NOTICE;
  private long time = Event.NO_TIME;

  public EventReader(FeedOptions options) {
    this.options = options;
    for (FeedKind kind : FeedKind.values()) {
      extractors.put(kind, kind.feed().extractor(options));
    }
  }

  /** Reads a record. Returns why it is rejected, or null if {@link #tell} can say what it is. */
  public @Nullable MalformedRecordException read(RoleValues record, Times times) {
    event = null;
    time = Event.NO_TIME;
    if (record.fault != null) {
      return record.fault;
    } else if (record.skipped != null) {
      skipped = record.skipped;
      return null;
    }
    try {
      readEvent(record, times);
      return null;
    } catch (MalformedRecordException fault) {
      return fault;
    }
  }

  private void readEvent(RoleValues record, Times times) {
    // Side edges may come on the topic of any feed.
    FeedKind feed = options.feed() == null ? record.feed : options.feed();
    if (record.feed != feed && !record.feed.feed().statesEdges()) {
      throw new MalformedRecordException(
          RejectReason.OTHER_FEED, "it is of the " + record.feed + " feed, not of " + feed);
    }
    time = time(record, times);
    List<Edge> edges = new ArrayList<>(3);
    SkipReason reason = Objects.requireNonNull(extractors.get(record.feed)).extract(record, edges);
    if (reason == null) {
      String scope = record.get(Role.SCOPE);
      scope = scope.isEmpty() ? Event.DEFAULT_SCOPE : NodeIds.required(scope, Role.SCOPE);
      if (options.links() != null && !feed.feed().hasPlaces()) {
        addActions(edges, time);
      }
      event = new Event(feed, scope, time, edges);
    } else {
      skipped = reason;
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

  private long time(RoleValues record, Times times) {
    String text = record.time();
    if (text.isEmpty() && options.timesNeeded()) {
      throw new MalformedRecordException(
          RejectReason.NO_TIME,
          record.hasTime() ? "its time is empty" : "it has no time; " + options.timeFlags());
    }
    try {
      return text.isEmpty() ? Event.NO_TIME : times.parse(text);
    } catch (MalformedRecordException fault) {
      if (options.timesNeeded()) {
        throw fault;
      }
      return Event.NO_TIME;
    }
  }

  /** Passes on the record that was last read without a fault. */
  public void tell(RecordSink sink) {
    if (event != null) {
      sink.used(event);
    } else {
      sink.skipped(skipped.toString());
    }
  }

  public long time() {
    return time;
  }
}
