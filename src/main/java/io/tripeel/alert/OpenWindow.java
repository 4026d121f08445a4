package io.tripeel.alert;

import io.tripeel.alert.scan.LookTrigger;
import io.tripeel.result.Window;
import org.jspecify.annotations.Nullable;

/**
 * Says which steps of an open window are worth a {@link HotSpotTracker#look}. It holds only what
 * follows from the scope's history and the window's events so far, so it can be dropped and made
 * again at any step.
 */
public final class OpenWindow {
  private final HotSpotTracker tracker;
  private final Window window;

  /** Null while no alert can open. */
  private final @Nullable LookTrigger trigger;

  OpenWindow(HotSpotTracker tracker, Window window, @Nullable LookTrigger trigger) {
    this.tracker = tracker;
    this.window = window;
    this.trigger = trigger;
  }

  /** Counts the events of a cross edge, by the numbers of its nodes. */
  public void add(int from, int to, long count) {
    if (trigger != null) {
      trigger.add(from, to, count);
    }
  }

  /** Says that the edges so far were looked at before this object was made. */
  public void settle() {
    if (trigger != null) {
      trigger.settle();
    }
  }

  /** Ends a step, and says whether its events make a look worth while. */
  public boolean isDue() {
    return trigger != null && tracker.isDue(window, trigger);
  }
}
