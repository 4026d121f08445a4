package io.tripeel.dashboard;

import io.tripeel.report.Finding;
import io.tripeel.report.Result;
import io.tripeel.report.ResultJson;
import io.tripeel.report.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The results that the page can show. When they outgrow its limits, the oldest windows go. Records
 * may come in any order, and one that comes again replaces itself.
 */
public final class ResultStore {
  private static final long MOST_BYTES = 64 << 20;
  private static final int MOST_WINDOWS = 10_000;

  /** A larger record is cut down, like one that is too large for a Kafka message. */
  private static final int LARGEST_RECORD = 1 << 20;

  private final String source;
  private final long mostBytes;
  private final int mostWindows;
  private final TreeMap<Slot, Map<String, Stored>> windows = new TreeMap<>(Slot.OLDEST_FIRST);
  private final Map<String, Slot> slotsById = new HashMap<>();
  private final TreeMap<String, Integer> windowsByScope = new TreeMap<>();
  final Backdrop backdrop = new Backdrop();
  private long bytes;
  private long version;
  private long dropped;
  private long unreadable;
  private Status status = Status.LOADING;

  /** How far reading has come. */
  enum Status {
    LOADING,
    COMPLETE,
    LIVE,
    DISCONNECTED
  }

  /** One window of one scope. */
  record Slot(String scope, Window window) {
    static final Comparator<Slot> OLDEST_FIRST =
        Comparator.comparingLong((Slot slot) -> slot.window().start())
            .thenComparingLong(slot -> slot.window().end())
            .thenComparing(Slot::scope);
  }

  /** What the store holds besides results. The version changes whenever the results do. */
  record Progress(String source, Status status, long version, long dropped, long unreadable) {}

  /** An empty store for results from the named source, which the page shows. */
  public ResultStore(String source) {
    this(source, MOST_BYTES, MOST_WINDOWS);
  }

  ResultStore(String source, long mostBytes, int mostWindows) {
    this.source = source;
    this.mostBytes = mostBytes;
    this.mostWindows = mostWindows;
  }

  /**
   * Adds a record. Those of {@code tripeel mine} count as one window of the scope {@code all}.
   *
   * @throws io.tripeel.graph.BadInputException if it is not a result
   */
  void add(byte[] json) {
    Result result = ResultJson.decode(json);
    Slot slot =
        new Slot(
            Objects.requireNonNullElse(result.scope(), "all"),
            Objects.requireNonNullElse(result.window(), Window.ALL));
    // Encoded afresh, so that the page gets only fields that have been checked.
    Stored stored = new Stored(result, slot.window(), ResultJson.encode(result, LARGEST_RECORD));
    if (result instanceof Finding finding) {
      backdrop.add(finding.group());
    }
    put(slot, stored);
  }

  private synchronized void put(Slot slot, Stored stored) {
    Map<String, Stored> records = windows.get(slot);
    if (records == null) {
      records = new LinkedHashMap<>();
      windows.put(slot, records);
      windowsByScope.merge(slot.scope(), 1, Integer::sum);
    }
    Stored replaced = records.put(stored.brief.id(), stored);
    slotsById.put(stored.brief.id(), slot);
    bytes += stored.bytes() - (replaced == null ? 0 : replaced.bytes());
    while (bytes > mostBytes || windows.size() > mostWindows) {
      dropOldest();
    }
    version++;
  }

  private void dropOldest() {
    Map.Entry<Slot, Map<String, Stored>> oldest = windows.pollFirstEntry();
    for (Stored stored : oldest.getValue().values()) {
      slotsById.remove(stored.brief.id());
      bytes -= stored.bytes();
      dropped++;
    }
    windowsByScope.computeIfPresent(oldest.getKey().scope(), (scope, n) -> n > 1 ? n - 1 : null);
  }

  /** Counts a record that could not be read, and returns how many there have been. */
  synchronized long countUnreadable() {
    return ++unreadable;
  }

  synchronized void status(Status next) {
    status = next;
  }

  synchronized Progress progress() {
    return new Progress(source, status, version, dropped, unreadable);
  }

  synchronized long bytes() {
    return bytes;
  }

  synchronized List<String> scopes() {
    return List.copyOf(windowsByScope.keySet());
  }

  /** A scope's records, window by window from the oldest. */
  synchronized List<List<Stored>> windows(String scope) {
    List<List<Stored>> found = new ArrayList<>();
    windows.forEach(
        (slot, records) -> {
          if (slot.scope().equals(scope)) {
            found.add(List.copyOf(records.values()));
          }
        });
    return found;
  }

  synchronized @Nullable String scopeOf(String id) {
    Slot slot = slotsById.get(id);
    return slot == null ? null : slot.scope();
  }

  synchronized @Nullable Stored find(String id) {
    Slot slot = slotsById.get(id);
    return slot == null ? null : windows.getOrDefault(slot, Map.of()).get(id);
  }
}
