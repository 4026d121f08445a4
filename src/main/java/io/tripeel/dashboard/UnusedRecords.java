package io.tripeel.dashboard;

import io.tripeel.feed.Rejection;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Window;
import io.tripeel.result.format.RejectionJson;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Counts late and rejected records by reason, beside the records that windows used. */
public final class UnusedRecords {
  /** A share of a long history hides new trouble, so the latest minutes are also counted apart. */
  private static final int RECENT_MINUTES = 5;

  /** A job has about twenty reasons. Only foreign messages could bring more. */
  private static final int MOST_REASONS = 100;

  private static final int LONGEST_TEXT = 400;

  private final LongSupplier nanos;
  private final Map<String, Reason> causes = new HashMap<>();
  private final TreeMap<Long, Long> lateByMinute = new TreeMap<>();
  private boolean tracked;
  private boolean live;
  private long late;
  private long rejected;
  private long windowEvents;
  private @Nullable Window firstWindow;

  /** The greatest common divisor of the distances between windows' starts, which is their slide. */
  private BigInteger slide = BigInteger.ZERO;

  /** The records with one outcome and reason, and what was said of the latest. */
  record Reason(boolean late, String reason, long count, String latest) {}

  /** The counts; {@code recentlyLate} are those of the last few minutes of a live feed. */
  record Shares(
      long used,
      long late,
      long rejected,
      long recentlyLate,
      int recentMinutes,
      List<Reason> causes) {}

  UnusedRecords(LongSupplier nanos) {
    this.nanos = nanos;
  }

  synchronized void track() {
    tracked = true;
  }

  /** Says whether records now arrive as the job writes them, and no longer from a backlog. */
  synchronized void live(boolean caughtUp) {
    live = caughtUp;
  }

  /**
   * Counts an encoded rejected record.
   *
   * @throws io.tripeel.graph.BadInputException if it is none
   */
  public synchronized void add(byte[] json) {
    RejectionJson.Decoded decoded = RejectionJson.decode(json);
    Rejection rejection = decoded.rejection();
    if (!decoded.late()) {
      rejected++;
    } else {
      late++;
      if (live) {
        lateByMinute.merge(forgetOldMinutes(), 1L, Long::sum);
      }
    }
    String reason = DisplayText.shorten(rejection.reason(), LONGEST_TEXT);
    String key = decoded.late() + reason;
    Reason known = causes.get(key);
    if (known != null || causes.size() < MOST_REASONS) {
      String latest = rejection.source() + ":" + rejection.line() + ": " + rejection.detail();
      causes.put(
          key,
          new Reason(
              decoded.late(),
              reason,
              known == null ? 1 : known.count() + 1,
              DisplayText.shorten(latest, LONGEST_TEXT)));
    }
  }

  /** Returns the present minute. */
  private long forgetOldMinutes() {
    long now = Duration.ofNanos(nanos.getAsLong()).toMinutes();
    lateByMinute.headMap(now - RECENT_MINUTES, true).clear();
    return now;
  }

  synchronized void countUsed(Window window, long events) {
    windowEvents += events;
    if (firstWindow == null) {
      firstWindow = window;
    }
    slide = slide.gcd(BigInteger.valueOf(window.start() - firstWindow.start()));
  }

  /** Sliding windows each count the same record, once for every slide in their length. */
  private long used() {
    if (firstWindow == null || slide.signum() == 0) {
      return windowEvents;
    }
    double overlap = ((double) firstWindow.end() - firstWindow.start()) / slide.doubleValue();
    return Math.round(windowEvents / Math.max(1, overlap));
  }

  /** Null if nothing tells of late and rejected records. */
  synchronized @Nullable Shares shares() {
    if (!tracked) {
      return null;
    }
    forgetOldMinutes();
    return new Shares(
        used(),
        late,
        rejected,
        lateByMinute.values().stream().mapToLong(Long::longValue).sum(),
        RECENT_MINUTES,
        causes.values().stream()
            .sorted(
                Comparator.comparingLong(Reason::count).reversed().thenComparing(Reason::reason))
            .toList());
  }
}
