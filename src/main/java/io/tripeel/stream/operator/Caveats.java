package io.tripeel.stream.operator;

import io.tripeel.result.Alert;
import io.tripeel.result.Window;
import io.tripeel.stream.Caveat;
import io.tripeel.stream.monitor.Trouble;
import io.tripeel.stream.monitor.TroubleFlag;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;

/** What the {@link Caveat}s that a judge has heard mean for its windows. */
final class Caveats {
  private static final Trouble HISTORY_GAP =
      Trouble.warning(
          "history_gap",
          "Windows in between raise no drops, and the same hours of the next days are expected to"
              + " be quieter. To close the gap, start afresh with a later dump.");

  private final TroubleFlag gapFound;
  private final Set<Caveat> repeatedHours = new HashSet<>();
  private long past = Long.MIN_VALUE;
  private @Nullable Caveat gap;

  Caveats(MetricGroup metrics) {
    gapFound = TroubleFlag.register(metrics, HISTORY_GAP);
  }

  void add(Caveat caveat) {
    switch (caveat.ground()) {
      case PAST -> past = caveat.until();
      case GAP -> gap = gap == null || caveat.until() < gap.until() ? caveat : gap;
      case REPEATED_HOUR -> repeatedHours.add(caveat);
    }
  }

  /** Whether the window with this end is only learnt from. */
  boolean isPast(long end) {
    return end <= past;
  }

  /**
   * The alerts to publish. Those of history's last window are muted and not dropped, so that a
   * reader knows not to pass on the end of a hot spot that nobody has heard of.
   */
  List<Alert> published(List<Alert> alerts) {
    return alerts.stream()
        .filter(alert -> !isPast(alert.window().end()) || isLastOfPast(alert.window()))
        .map(alert -> isPast(alert.window().end()) ? alert.withMute("history") : alert)
        .toList();
  }

  private boolean isLastOfPast(Window window) {
    return past - window.end() < window.end() - window.start();
  }

  /** Whether more than this share of a window lies between history and topics, which is told. */
  boolean isInGap(Window window, double share) {
    if (gap == null || overlap(gap, window) <= share * (window.end() - window.start())) {
      return false;
    }
    gapFound.incident(
        "The history ends at %s, and the topic is whole only from %s"
            .formatted(Instant.ofEpochMilli(gap.from()), Instant.ofEpochMilli(gap.until())));
    return true;
  }

  /** Whether the window may have another's events, or lack its own, for a repeated hour. */
  boolean isUnsettled(Window window) {
    return repeatedHours.stream()
        .anyMatch(
            hour ->
                overlap(hour, window) > 0 && overlap(hour, window) < hour.until() - hour.from());
  }

  private static long overlap(Caveat stretch, Window window) {
    return Math.min(stretch.until(), window.end()) - Math.max(stretch.from(), window.start());
  }
}
