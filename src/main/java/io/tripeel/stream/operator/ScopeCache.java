package io.tripeel.stream.operator;

import io.tripeel.alert.HotSpotTracker;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a judge keeps in the heap of the scopes that it met last. All of it follows from stored
 * state, so dropping a scope changes no result.
 */
final class ScopeCache implements AutoCloseable {
  private static final int MOST_SCOPES = 4_096;

  /** One scope's tracker, and its open windows by their ends. */
  static final class Cached {
    final HotSpotTracker tracker;
    final Map<Long, RunningWindow> windows = new HashMap<>();
    private long heap;

    private Cached(HotSpotTracker tracker) {
      this.tracker = tracker;
    }
  }

  private final Function<String, HotSpotTracker> loader;
  private final long mostHeap;
  private final Map<String, Cached> scopes = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable Cached last;
  private long heap;

  /** Creates a cache in which all scopes but the one in use take at most so many bytes. */
  ScopeCache(Function<String, HotSpotTracker> loader, long mostHeap) {
    this.loader = loader;
    this.mostHeap = mostHeap;
  }

  /** The scope of the current key. */
  Cached get(String scope) {
    Cached cached = scopes.computeIfAbsent(scope, name -> new Cached(loader.apply(name)));
    if (last != null && last != cached) {
      last.tracker.unloadPast();
      heap -= last.heap;
      last.heap = last.windows.values().stream().mapToLong(RunningWindow::heap).sum();
      heap += last.heap;
    }
    last = cached;
    while (scopes.size() > MOST_SCOPES || heap - cached.heap > mostHeap) {
      drop(scopes.keySet().iterator().next());
    }
    return cached;
  }

  /** Says that a scope has stored another chunk. */
  void grow(String scope) {
    Cached cached = scopes.get(scope);
    if (cached != null) {
      cached.windows.values().forEach(RunningWindow::grow);
    }
  }

  void drop(String scope) {
    Cached cached = scopes.remove(scope);
    if (cached != null) {
      cached.windows.values().forEach(RunningWindow::close);
      heap -= cached.heap;
      last = last == cached ? null : last;
    }
  }

  @Override
  public void close() {
    List.copyOf(scopes.keySet()).forEach(this::drop);
  }
}
