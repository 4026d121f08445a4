package io.tripeel.dashboard;

import io.tripeel.result.Result;
import io.tripeel.result.WindowResult;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How old a live job's latest result is, and whether the next is overdue. It goes by the times at
 * which Kafka's messages were written, so a dashboard that starts later gives the same answer.
 *
 * <p>A feed of the present gives a result each time that a window ends. One that plays past events
 * has a pace of its own, which is taken to be the longest wait between its last few windows.
 */
final class Freshness {
  private static final int RECENT_WINDOWS = 16;

  /** A window that is published within this time of its end is one of the present. */
  private static final long PRESENT = Duration.ofDays(1).toMillis();

  /** Allows for a checkpoint, the mining and a restart. */
  private static final long GRACE = Duration.ofMinutes(1).toMillis();

  /** When each recent window was first published, in any scope, by its end. */
  private final TreeMap<Long, Long> published = new TreeMap<>();

  private long windowLength;
  private @Nullable Long latest;

  /** The age of the latest result. */
  record Age(long millis, boolean overdue) {}

  synchronized void add(Result result, long time) {
    latest = latest == null ? time : Math.max(latest, time);
    if (result instanceof WindowResult closed && !closed.window().isAll()) {
      windowLength = closed.window().end() - closed.window().start();
      published.merge(closed.window().end(), time, Math::min);
      if (published.size() > RECENT_WINDOWS) {
        published.pollFirstEntry();
      }
    }
  }

  /** Null until a result has come. */
  synchronized @Nullable Age at(long now) {
    if (latest == null) {
      return null;
    }
    long age = Math.max(0, now - latest);
    return new Age(age, !published.isEmpty() && age > usualWait() * 3 / 2 + GRACE);
  }

  private long usualWait() {
    long slide = windowLength;
    long longestWait = 0;
    Map.Entry<Long, Long> last = published.firstEntry();
    for (Map.Entry<Long, Long> next : published.tailMap(last.getKey(), false).entrySet()) {
      slide = Math.min(slide, next.getKey() - last.getKey());
      longestWait = Math.max(longestWait, next.getValue() - last.getValue());
      last = next;
    }
    long delay = last.getValue() - last.getKey();
    boolean present = delay > -GRACE && delay < PRESENT;
    return present || published.size() == 1 ? slide : Math.min(slide, longestWait);
  }
}
