package io.tripeel.alert;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.scan.LookTrigger;
import io.tripeel.alert.scan.Scores;
import io.tripeel.feed.EdgeKind;
import io.tripeel.result.Alert;
import io.tripeel.result.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The early looks at one scope's next window to close. It holds only what follows from the scope's
 * history and the window's events so far, so it can be dropped and made again at any step.
 */
public final class OpenWindow {
  private final HotSpotTracker tracker;
  private final Window window;
  private final Scores scores;
  private final double threshold;

  /** Null while no alert can open. */
  private final @Nullable LookTrigger trigger;

  OpenWindow(
      HotSpotTracker tracker,
      Window window,
      Scores scores,
      double threshold,
      @Nullable LookTrigger trigger) {
    this.tracker = tracker;
    this.window = window;
    this.scores = scores;
    this.threshold = threshold;
    this.trigger = trigger;
  }

  public HotSpotTracker tracker() {
    return tracker;
  }

  /** Counts an edge of one of the window's events. */
  public void add(EdgeKind kind, String from, String to) {
    if (trigger != null && (kind == EdgeKind.CROSS || kind == EdgeKind.CONCEPTUAL)) {
      trigger.add(from, to);
    }
  }

  /** Says that the edges so far were looked at before this object was made. */
  public void settle() {
    if (trigger != null) {
      trigger.settle();
    }
  }

  /** Ends a step, and says whether its events make a {@link #look} worth while. */
  public boolean isDue(long asOf) {
    double elapsed = HotSpotTracker.elapsed(window, asOf);
    return trigger != null && trigger.fires(elapsed, scores, threshold, tracker.openRegions());
  }

  /** The alerts that the window's events before {@code asOf} open. */
  public List<Alert> look(long asOf, Digest soFar) {
    return tracker.look(window, asOf, soFar);
  }
}
