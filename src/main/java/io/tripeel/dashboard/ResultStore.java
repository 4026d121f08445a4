package io.tripeel.dashboard;

import io.tripeel.geo.NodeInfo;
import io.tripeel.result.Finding;
import io.tripeel.result.Result;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.result.format.ResultLines;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The results that the page can show. When they outgrow its limits, the oldest windows go. Records
 * may come in any order, and one that comes again replaces itself.
 */
public final class ResultStore {
  /** Holds a year of a city's hourly results, and leaves most of a small heap to other work. */
  private static final long MOST_BYTES = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 4);

  /** The page fetches a bar for each window. This is over two years of hours. */
  private static final int MOST_WINDOWS = 20_000;

  /** A larger record is cut down, like one that is too large for a Kafka message. */
  private static final int LARGEST_RECORD = 1 << 20;

  /** The order in which a job writes a window's records, which Kafka's partitions do not keep. */
  private static final Comparator<CompressedRecord> WITHIN_WINDOW =
      Comparator.comparing(
          stored -> stored.brief,
          Comparator.comparingLong(
                  (Brief brief) -> Objects.requireNonNullElse(brief.asOf(), Long.MAX_VALUE))
              .thenComparing(brief -> brief.hotSpot() != null)
              .thenComparing(brief -> Objects.requireNonNullElse(brief.pattern(), ""))
              .thenComparingInt(Brief::rank)
              .thenComparing(Brief::id));

  private final String source;
  private final long mostBytes;
  private final int mostWindows;

  /** A window's list is in order, and is replaced rather than changed, so readers need no lock. */
  private final TreeMap<Slot, List<CompressedRecord>> windows = new TreeMap<>(Slot.OLDEST_FIRST);

  private final Map<String, CompressedRecord> byId = new HashMap<>();
  private final TreeMap<String, Integer> windowsByScope = new TreeMap<>();
  final Backdrop backdrop = new Backdrop();
  final UnusedRecords unused = new UnusedRecords(System::nanoTime);
  private final Freshness freshness = new Freshness();
  private volatile @Nullable ZoneId timeZone;
  private volatile @Nullable Explain explain;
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
      String source,
      SourceStatus status,
      long version,
      long dropped,
      long unreadable,
      UnusedRecords.@Nullable Shares unused,
      Freshness.@Nullable Age age,
      @Nullable Explain explain) {}

  /**
   * The shell command that prints the rows behind a result, as the text before and after its id.
   *
   * @param files null if the files of events are not known, and so neither are all of the flags
   */
  public record Explain(String command, @Nullable String files) {}

  /** An empty store for results from the named source, which the page shows. */
  public ResultStore(String source) {
    this(source, MOST_BYTES, MOST_WINDOWS);
  }

  ResultStore(String source, long mostBytes, int mostWindows) {
    this.source = source;
    this.mostBytes = mostBytes;
    this.mostWindows = mostWindows;
  }

  /** The results in a file. */
  public static ResultStore read(Path file, Consumer<String> warn) {
    ResultStore store = new ResultStore(String.valueOf(file.getFileName()));
    store.countUnreadable(ResultLines.read(file, store::add, warn));
    store.complete();
    return store;
  }

  /** Shows times in this zone, whichever the records name. */
  public void showTimesIn(ZoneId zone) {
    timeZone = zone;
  }

  /** Offers this command beside each result. */
  public void explainWith(Explain command) {
    explain = command;
  }

  /** Draws these zones under every map. */
  public void showZones(Collection<NodeInfo> zones) {
    backdrop.zones(zones);
  }

  /** The counts of late and rejected records, which the page shows from this call on. */
  public UnusedRecords trackUnused() {
    unused.track();
    return unused;
  }

  /** Says that no more results will come. */
  public void complete() {
    status(SourceStatus.COMPLETE);
  }

  /**
   * Adds a record. Those of {@code tripeel mine} count as one window of the scope {@code all}.
   *
   * @throws io.tripeel.graph.BadInputException if it is not a result
   */
  public void add(byte[] json) {
    add(ResultJson.decode(json));
  }

  /** Adds a record that a live job published at this time of the wall clock. */
  void add(byte[] json, long published) {
    Result result = ResultJson.decode(json);
    freshness.add(result, published);
    add(result);
  }

  private void add(Result result) {
    Slot slot =
        new Slot(
            Objects.requireNonNullElse(result.scope(), "all"),
            Objects.requireNonNullElse(result.window(), Window.ALL));
    // Encoded afresh, so that the page gets only fields that have been checked.
    CompressedRecord stored =
        new CompressedRecord(
            result, slot.scope(), slot.window(), ResultJson.encode(result, LARGEST_RECORD));
    if (result instanceof Finding finding) {
      backdrop.add(finding.group());
    }
    if (put(slot, stored) && result instanceof WindowResult window) {
      unused.countUsed(window.window(), window.events());
    }
  }

  /** Returns whether the record is new. */
  private synchronized boolean put(Slot slot, CompressedRecord stored) {
    List<CompressedRecord> records = new ArrayList<>(windows.getOrDefault(slot, List.of()));
    if (records.isEmpty()) {
      windowsByScope.merge(slot.scope(), 1, Integer::sum);
    }
    CompressedRecord replaced = byId.put(stored.brief.id(), stored);
    records.remove(replaced);
    records.add(stored);
    records.sort(WITHIN_WINDOW);
    windows.put(slot, records);
    bytes += stored.bytes() - (replaced == null ? 0 : replaced.bytes());
    while (bytes > mostBytes || windows.size() > mostWindows) {
      dropOldest();
    }
    version++;
    return replaced == null;
  }

  private void dropOldest() {
    Map.Entry<Slot, List<CompressedRecord>> oldest = windows.pollFirstEntry();
    for (CompressedRecord stored : oldest.getValue()) {
      byId.remove(stored.brief.id());
      bytes -= stored.bytes();
      dropped++;
    }
    windowsByScope.computeIfPresent(oldest.getKey().scope(), (scope, n) -> n > 1 ? n - 1 : null);
  }

  /** Counts records that could not be read. */
  synchronized void countUnreadable(long records) {
    unreadable += records;
  }

  @Nullable ZoneId timeZone() {
    return timeZone;
  }

  synchronized void status(SourceStatus next) {
    status = next;
  }

  synchronized LoadProgress progress() {
    return new LoadProgress(
        source,
        status,
        version,
        dropped,
        unreadable,
        unused.shares(),
        freshness.at(System.currentTimeMillis()),
        explain);
  }

  synchronized long bytes() {
    return bytes;
  }

  synchronized List<String> scopes() {
    return List.copyOf(windowsByScope.keySet());
  }

  /** A scope's records, window by window from the oldest. Early alerts come first in a window. */
  synchronized List<List<CompressedRecord>> windows(String scope) {
    List<List<CompressedRecord>> found = new ArrayList<>();
    windows.forEach(
        (slot, records) -> {
          if (slot.scope().equals(scope)) {
            found.add(records);
          }
        });
    return found;
  }

  /** The same for every scope, by name. */
  synchronized Map<String, List<List<CompressedRecord>>> windowsOfEachScope() {
    Map<String, List<List<CompressedRecord>>> found = new TreeMap<>();
    windows.forEach(
        (slot, records) ->
            found.computeIfAbsent(slot.scope(), s -> new ArrayList<>()).add(records));
    return found;
  }

  /** The records of all scopes, the latest window first. */
  synchronized List<List<CompressedRecord>> latestFirst() {
    return List.copyOf(windows.descendingMap().values());
  }

  synchronized @Nullable CompressedRecord find(String id) {
    return byId.get(id);
  }
}
