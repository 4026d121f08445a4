package io.tripeel.cli;

import io.tripeel.feed.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Suggests a window from a sample of events: the default hour if it holds enough to form groups and
 * no more than mines quickly, and otherwise the nearest round length that does.
 */
final class WindowAdvice {
  /** With fewer events, or fewer nodes behind them, the best group is one or two events. */
  private static final int MIN_EVENTS = 100;

  private static final int MIN_NODES = 20;

  /** Mining this many takes some seconds. */
  private static final int MAX_EVENTS = 500_000;

  private static final List<Duration> SHORTER =
      List.of(Duration.ofMinutes(15), Duration.ofMinutes(5), Duration.ofMinutes(1));
  private static final List<Duration> LONGER =
      List.of(
          Duration.ofHours(1),
          Duration.ofHours(6),
          Duration.ofDays(1),
          Duration.ofDays(7),
          Duration.ofDays(30),
          Duration.ofDays(365));

  /** A window's length, and what a typical window then holds. */
  public record TypicalWindow(Duration window, long events, long nodes) {}

  private record Sampled(long time, String node) {}

  private final List<Sampled> sample = new ArrayList<>();

  public void add(Event event) {
    if (event.time() != Event.NO_TIME) {
      sample.add(new Sampled(event.time(), event.edges().get(0).from()));
    }
  }

  /**
   * The fitting window, or null if only one window for all holds enough.
   *
   * @param share how much of the input the sample is, up to 1
   */
  public @Nullable TypicalWindow fit(double share) {
    if (sample.isEmpty()) {
      return null;
    }
    long tick = shortestGap();
    // A small network may not have that many nodes at all.
    long nodes = Math.min(MIN_NODES, sample.stream().map(Sampled::node).distinct().count() / 2);
    for (Duration window : LONGER) {
      TypicalWindow fit = typical(window, share);
      if (fit.events() >= MIN_EVENTS && fit.nodes() >= nodes && window.toMillis() >= tick) {
        for (Duration shorter : SHORTER) {
          fit =
              fit.events() > MAX_EVENTS && shorter.toMillis() >= tick
                  ? typical(shorter, share)
                  : fit;
        }
        return fit;
      }
    }
    return null;
  }

  /** Times that are whole days or years gain nothing from a shorter window. */
  private long shortestGap() {
    long[] times = sample.stream().mapToLong(Sampled::time).distinct().sorted().toArray();
    long gap = times.length < 2 ? 0 : Long.MAX_VALUE;
    for (int i = 1; i < times.length; i++) {
      gap = Math.min(gap, times[i] - times[i - 1]);
    }
    return gap;
  }

  private TypicalWindow typical(Duration window, double share) {
    // The span is judged without the first and last tenth, where wrong clocks lie.
    long[] times = sample.stream().mapToLong(Sampled::time).sorted().toArray();
    double span = Math.max(1.0, (double) decile(times, 9) - decile(times, 1)) / 0.8;
    double windows = span / window.toMillis();
    if (share < 1 && !isInTimeOrder()) {
      // The unread part adds to the same windows.
      return scaled(window, sample, 1 / share / Math.max(1, windows));
    }
    return windows < 1
        ? scaled(window, sample, Math.min(1 / share, 1 / windows))
        : scaled(window, medianWindow(window), 1);
  }

  private static TypicalWindow scaled(Duration window, List<Sampled> events, double scale) {
    long nodes =
        events.stream()
            .map(event -> Math.floorDiv(event.time(), window.toMillis()) + " " + event.node())
            .distinct()
            .count();
    return new TypicalWindow(window, Math.round(events.size() * scale), Math.round(nodes * scale));
  }

  /** The events of a window, such that half of all events are in emptier ones. */
  private List<Sampled> medianWindow(Duration window) {
    Map<Long, List<Sampled>> byWindow = new HashMap<>();
    for (Sampled event : sample) {
      byWindow
          .computeIfAbsent(Math.floorDiv(event.time(), window.toMillis()), key -> new ArrayList<>())
          .add(event);
    }
    List<List<Sampled>> windows = new ArrayList<>(byWindow.values());
    windows.sort(Comparator.comparingInt(List::size));
    int passed = 0;
    for (List<Sampled> events : windows) {
      passed += events.size();
      if (2 * passed >= sample.size()) {
        return events;
      }
    }
    return List.of();
  }

  /** Whether the sample's halves cover different times, as they do in a roughly sorted file. */
  private boolean isInTimeOrder() {
    long[] early =
        sample.subList(0, sample.size() / 2).stream().mapToLong(Sampled::time).sorted().toArray();
    long[] late =
        sample.subList(sample.size() / 2, sample.size()).stream()
            .mapToLong(Sampled::time)
            .sorted()
            .toArray();
    return early.length == 0
        || decile(early, 9) <= decile(late, 1)
        || decile(late, 9) <= decile(early, 1);
  }

  private static long decile(long[] sorted, int tenths) {
    return sorted[sorted.length * tenths / 10];
  }
}
