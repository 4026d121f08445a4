package io.tripeel.feed;

import io.tripeel.feed.schema.Proposal;
import io.tripeel.feed.schema.RecordLayout;
import io.tripeel.geo.NodeInfo;
import io.tripeel.io.Spellings;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Says how an input was understood, so that a wrong guess shows: its feed, the column of each role,
 * one record as it was read, the range of its times, and the flags that had no effect on it.
 */
public final class InputSummary {
  public static final String SMALL_TIMES =
      "its times are small numbers, read as seconds since 1970. If they count steps, give --window all, or a --window such as 10s for ten steps; --date-format describes other times";

  /** Counts of steps or days, read as seconds, end before 1973; few real feeds do. */
  private static final long SMALL_COUNT_MILLIS = 100_000_000_000L;

  /** The tables of one folder seldom differ in more ways, and the keys of JSON records may. */
  private static final int MAX_LAYOUTS = 3;

  private static final int SHOWN_NODES = 3;
  private static final int COORDINATE_DECIMALS = 4;

  /** A record and its event. */
  private record Example(RoleValues record, Event event) {}

  /**
   * Fifty years. Events that are further apart more often have a wrong time than a long history.
   */
  private static final long LONGEST_RANGE_MILLIS = 50 * 365 * 86_400_000L;

  /** The year 2100. */
  private static final long FAR_FUTURE_MILLIS = 4_102_444_800_000L;

  /** After so many events, only one in {@link #SPELLING_STRIDE} has its ids compared. */
  private static final int SPELLED_EVENTS = 10_000;

  private static final int SPELLING_STRIDE = 251;

  private final FeedOptions options;
  private final Collection<Feed.EdgeExtractor> extractors;
  private final Spellings spellings = new Spellings();
  private long events;
  private boolean mayHoldUpdates;
  private final Set<String> layouts = new LinkedHashSet<>();
  private @Nullable RecordLayout lastLayout;

  /** The first event with a cross edge, or until there is one the first of all. */
  private @Nullable Example first;

  /** Set by the first cross edge, before which the feed is not known. */
  private @Nullable IdleFlags idleFlags;

  private long earliest = Long.MAX_VALUE;
  private long latest = Long.MIN_VALUE;

  InputSummary(FeedOptions options, Collection<Feed.EdgeExtractor> extractors) {
    this.options = options;
    this.extractors = extractors;
  }

  /** Takes a sound record, and its event unless it was skipped. */
  void add(RoleValues record, @Nullable Event event) {
    if (layouts.size() < MAX_LAYOUTS && !record.layout.equals(lastLayout)) {
      lastLayout = record.layout;
      layouts.add(describe(record));
    }
    if (event == null) {
      return;
    } else if (event.time() != Event.NO_TIME) {
      earliest = Math.min(earliest, event.time());
      latest = Math.max(latest, event.time());
    }
    if (idleFlags == null
        && event.edges().stream().anyMatch(edge -> edge.kind() == EdgeKind.CROSS)) {
      idleFlags = new IdleFlags(options, record, event.feed());
      first = new Example(record, event);
    } else if (first == null) {
      first = new Example(record, event);
    }
    if (idleFlags != null) {
      idleFlags.see(record, event);
    }
    mayHoldUpdates |= record.mayBeUpdate;
    if (++events <= SPELLED_EVENTS || events % SPELLING_STRIDE == 0) {
      compareSpellings(event);
    }
  }

  private void compareSpellings(Event event) {
    for (Edge edge : event.edges()) {
      if (edge.kind() == EdgeKind.CROSS) {
        spellings.see(!event.feed().feed().sharesIds(), edge.from());
        spellings.see(false, edge.to());
      } else if (edge.kind() == EdgeKind.ALIAS_A) {
        spellings.seeAccount(edge.from(), edge.to());
      }
    }
  }

  /** Whether some record has become an event. */
  public boolean hasEvent() {
    return first != null;
  }

  /** Whether the times look like counts of steps; {@link #SMALL_TIMES} then says what to do. */
  public boolean hasSmallTimes() {
    return earliest <= latest
        && earliest >= 0
        && latest < SMALL_COUNT_MILLIS
        && options.dateFormat() == null;
  }

  /** The columns of the first event's record that were not read. */
  public List<String> unusedColumns() {
    return first == null ? List.of() : first.record.layout.unused();
  }

  /**
   * What has been understood so far, in lines that each follow the input's name.
   *
   * @param whole whether every record has been read, so that what has not occurred never will
   */
  public List<String> lines(boolean whole) {
    List<String> lines = new ArrayList<>(layouts);
    if (first != null) {
      lines.add("first record: " + describe(first.event) + timeRange(whole));
    }
    List<String> warnings = new ArrayList<>(spellings.warnings());
    if (options.timesNeeded() && hasSmallTimes()) {
      warnings.add(SMALL_TIMES);
    } else if (earliest <= latest
        && (latest > FAR_FUTURE_MILLIS || latest - earliest > LONGEST_RANGE_MILLIS)) {
      warnings.add(
          "its times run from %s to %s; if some are misread, --date-format says how they are written"
              .formatted(Instant.ofEpochMilli(earliest), Instant.ofEpochMilli(latest)));
    }
    if (mayHoldUpdates) {
      warnings.add(
          "Debezium's flattened rows have no __op, so an update counts as a new event; give ExtractNewRecordState add.fields=op");
    }
    extractors.forEach(extractor -> warnings.addAll(extractor.warnings()));
    warnings.addAll(idleFlags == null ? List.of() : idleFlags.warnings(whole));
    warnings.forEach(warning -> lines.add("warning: " + warning));
    return lines;
  }

  private String timeRange(boolean whole) {
    return earliest < latest
        ? (whole ? "; times run from " : "; times so far run from ")
            + Instant.ofEpochMilli(earliest)
            + " to "
            + Instant.ofEpochMilli(latest)
        : "";
  }

  private String describe(RoleValues record) {
    RecordLayout layout = record.layout;
    List<String> parts = new ArrayList<>();
    layout.columns().forEach((role, column) -> parts.add(role + "=" + Proposal.word(column)));
    if (!record.timeSource.isEmpty()) {
      parts.add("the time of " + record.timeSource);
    }
    if (options.zoneId() != null && record.feed.feed().hasPlaces()) {
      parts.add("zones by their " + options.zoneId());
    }
    String others =
        layout.alternatives().stream()
            .filter(kind -> kind != record.feed)
            .map(kind -> "--feed " + kind)
            .collect(Collectors.joining(" or "));
    return "read as "
        + record.feed
        + (layout.format().isEmpty() ? "" : " of " + layout.format())
        + (parts.isEmpty() ? "" : ", with " + String.join(", ", parts))
        + (others.isEmpty() ? "" : " (the columns also suit " + others + ")");
  }

  private String describe(Event event) {
    List<Edge> cross =
        event.edges().stream().filter(edge -> edge.kind() == EdgeKind.CROSS).toList();
    Edge edge = (cross.isEmpty() ? event.edges() : cross).get(0);
    Feed.Nouns nouns = event.feed().feed().nouns();
    String nodeB = options.sideB().equals(FeedOptions.DEFAULT_SIDE_B) ? nouns.nodeB() : "node";
    String targets =
        cross.stream()
            .limit(SHOWN_NODES)
            .map(other -> node(event, false, other.to()))
            .collect(Collectors.joining(", "));
    return (event.time() == Event.NO_TIME
            ? "no time"
            : Instant.ofEpochMilli(event.time()).toString())
        + (cross.isEmpty()
            ? ", a link from " + edge.from() + " to " + edge.to()
            : ", "
                + nouns.nodeA()
                + " "
                + node(event, true, edge.from())
                + " to "
                + nodeB
                + (cross.size() > 1 ? "s " : " ")
                + targets)
        + (cross.size() > SHOWN_NODES ? " and more" : "")
        + (edge.weight() == 1
            ? ""
            : ", value " + BigDecimal.valueOf(edge.weight()).stripTrailingZeros().toPlainString())
        + (event.scope().equals(Event.DEFAULT_SCOPE) ? "" : ", scope " + event.scope());
  }

  /** A node's id with its name, or with its position, in which swapped coordinates show. */
  private String node(Event event, boolean sideA, String id) {
    NodeInfo info = event.feed().feed().describe(options, sideA, id);
    for (Edge edge : event.edges()) {
      if (edge.kind() == EdgeKind.STATION && edge.from().equals(id)) {
        info = Station.decode(edge.to()).info();
      }
    }
    String name =
        Objects.requireNonNullElse(
            info.name(),
            info.centre() == null ? id : "at " + info.centre().text(COORDINATE_DECIMALS));
    return name.endsWith(id) ? name : id + " (" + name + ")";
  }
}
