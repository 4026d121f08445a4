package io.tripeel.dashboard;

import io.tripeel.result.Finding;
import io.tripeel.result.Result;
import io.tripeel.result.Window;
import io.tripeel.result.format.ResultJson;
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
  private final TreeMap<Slot, Map<String, CompressedRecord>> windows =
      new TreeMap<>(Slot.OLDEST_FIRST);
  private final Map<String, Slot> slotsById = new HashMap<>();
  private final TreeMap<String, Integer> windowsByScope = new TreeMap<>();
  final Backdrop backdrop = new Backdrop();
  private long bytes;
  private long version;
  private long dropped;
  private long unreadable;
  private SourceStatus status = SourceStatus.LOADING;

  /** How far reading has come. */
  enum SourceStatus {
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
  record LoadProgress(
      String source, SourceStatus status, long version, long dropped, long unreadable) {}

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
    CompressedRecord stored =
        new CompressedRecord(result, slot.window(), ResultJson.encode(result, LARGEST_RECORD));
    if (result instanceof Finding finding) {
      backdrop.add(finding.group());
    }
    put(slot, stored);
  }

  private synchronized void put(Slot slot, CompressedRecord stored) {
    Map<String, CompressedRecord> records = windows.get(slot);
    if (records == null) {
      records = new LinkedHashMap<>();
      windows.put(slot, records);
      windowsByScope.merge(slot.scope(), 1, Integer::sum);
    }
    CompressedRecord replaced = records.put(stored.brief.id(), stored);
    slotsById.put(stored.brief.id(), slot);
    bytes += stored.bytes() - (replaced == null ? 0 : replaced.bytes());
    while (bytes > mostBytes || windows.size() > mostWindows) {
      dropOldest();
    }
    version++;
  }

  private void dropOldest() {
    Map.Entry<Slot, Map<String, CompressedRecord>> oldest = windows.pollFirstEntry();
    for (CompressedRecord stored : oldest.getValue().values()) {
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

  synchronized void status(SourceStatus next) {
    status = next;
  }

  synchronized LoadProgress progress() {
    return new LoadProgress(source, status, version, dropped, unreadable);
  }

  synchronized long bytes() {
    return bytes;
  }

  synchronized List<String> scopes() {
    return List.copyOf(windowsByScope.keySet());
  }

  /** A scope's records, window by window from the oldest. */
  synchronized List<List<CompressedRecord>> windows(String scope) {
    List<List<CompressedRecord>> found = new ArrayList<>();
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

  synchronized @Nullable CompressedRecord find(String id) {
    Slot slot = slotsById.get(id);
    return slot == null ? null : windows.getOrDefault(slot, Map.of()).get(id);
  }
}
