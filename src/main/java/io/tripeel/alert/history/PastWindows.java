package io.tripeel.alert.history;

import io.tripeel.feed.FeedKind;
import io.tripeel.result.Window;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scope's stored windows, as seen from the current one. Each is its {@link CrossWeights} under
 * the key {@code p} and its start, and {@link ScopeState} lists the starts. The latest also have,
 * under {@code n} and the start, the integer code of their feed and their two {@link DigestSide}s.
 */
public final class PastWindows {
  public static final long HOUR = 3_600_000;
  public static final long DAY = 24 * HOUR;

  /** Four weeks of days with events give 20 weekdays and 8 weekend days, and follow the seasons. */
  private static final int DAYS_KEPT = 28;

  /** Ids and neighbours are kept long enough to reach the last weekend. */
  private static final int DAYS_NAMED = 8;

  /** Bounds a stored window to a few megabytes. Its nodes' totals stay exact. */
  private static final int PAIRS_KEPT = 60_000;

  /** With fewer like days than this, the windows before and after on those days are added. */
  public static final int FEW_DAYS = 3;

  /** A longer window is another part of the day than the one next to it. */
  private static final long LONGEST_ADJACENT = 2 * HOUR;

  /** Bounds the number of stored windows to 288 a day. */
  private static final long LEAST_SPACING = HOUR / 12;

  private final History history;
  private final LongArrayList starts;
  private final Window window;
  private final Calendar calendar;
  private final long length;

  /** Local days and weeks differ in length by this much, when the clocks change. */
  private final long slack;

  /** Short or sliding windows are stored only this far apart. */
  private final long spacing;

  /** A window to compare with. */
  public record PastWindow(long start, Relation relation, CrossWeights cross) {}

  /** How a past window stands to the current one. */
  public enum Relation {
    /** It lies at the same time on a day of the same kind, or is recent where it outlasts a day. */
    LIKE,
    /** The same, 7 or 14 days ago. */
    WEEKLY,
    /** It stands in for like windows, of which there are too few yet. */
    UNLIKE,
    /** It lies just before or after a like window, and fills out a past of only a day or two. */
    ADJACENT
  }

  public PastWindows(History history, ScopeState state, Window window, Calendar calendar) {
    this.history = history;
    this.starts = state.starts;
    this.window = window;
    this.calendar = calendar;
    length = window.end() - window.start();
    slack = length >= DAY - HOUR ? HOUR : 0;
    spacing = Math.max(length / 4, LEAST_SPACING);
  }

  /**
   * The windows at this local time on days of the same kind, oldest first. Failing those, days of
   * the other kind serve, and failing those the latest windows. A window longer than a day is
   * compared with the latest.
   */
  public List<PastWindow> comparable() {
    List<PastWindow> found = new ArrayList<>();
    if (fitsADay()) {
      int days = addDays(true, found);
      // A kind that comes once a week would rest on one or two days for weeks.
      boolean weekly = Integer.bitCount(kindOfDay(middle(window.start()))) == 1;
      days += days < (weekly ? FEW_DAYS : 1) ? addDays(false, found) : 0;
      if (days < FEW_DAYS) {
        addAdjacent(found);
      }
    }
    if (found.isEmpty()) {
      addLatest(found);
    }
    found.sort(Comparator.comparingLong(PastWindow::start));
    return found;
  }

  private boolean fitsADay() {
    return length <= DAY + slack;
  }

  /**
   * Walks back over the days on which the scope had events, so that an outage teaches nothing. On
   * such a day, a window that was not stored had none. Returns the number of days that it added.
   */
  private int addDays(boolean sameKind, List<PastWindow> found) {
    ZonedDateTime now = middle(window.start());
    LocalDate today = now.toLocalDate();
    int kind = kindOfDay(now);
    int days = 0;
    for (int i = lastBefore(startOf(today)); i >= 0 && found.size() < DAYS_KEPT; ) {
      LocalDate day = middle(starts.getLong(i)).toLocalDate();
      ZonedDateTime then = now.with(day);
      if (kindOfDay(then) == kind == sameKind) {
        long wanted = then.toInstant().toEpochMilli() - length / 2;
        long ago = today.toEpochDay() - day.toEpochDay();
        Relation like = ago == 7 || ago == 14 ? Relation.WEEKLY : Relation.LIKE;
        if (wanted >= starts.getLong(0) - reach()) {
          addAround(wanted, sameKind ? like : Relation.UNLIKE, found);
          days++;
        }
      }
      i = Math.min(i - 1, lastBefore(startOf(day)));
    }
    return days;
  }

  /**
   * One bit for each half of a window, set if that lies on a weekend day. So a long window from a
   * Sunday into a Monday is of its own kind.
   */
  private int kindOfDay(ZonedDateTime middle) {
    if (length <= DAY / 2) {
      return calendar.isWeekend(middle.toLocalDate()) ? 3 : 0;
    }
    Duration quarter = Duration.ofMillis(length / 4);
    return (calendar.isWeekend(middle.minus(quarter).toLocalDate()) ? 2 : 0)
        + (calendar.isWeekend(middle.plus(quarter).toLocalDate()) ? 1 : 0);
  }

  private void addAdjacent(List<PastWindow> found) {
    for (PastWindow day : List.copyOf(found)) {
      for (long start : new long[] {day.start() - length, day.start() + length}) {
        if (length <= LONGEST_ADJACENT && start >= starts.getLong(0)) {
          addAround(start, Relation.ADJACENT, found);
        }
      }
    }
  }

  /** Adds the window that starts at a time or, if that was not stored, those on either side. */
  private void addAround(long wanted, Relation relation, List<PastWindow> found) {
    int before = found.size();
    int at = lastBefore(wanted + 1);
    int last = at >= 0 && starts.getLong(at) == wanted ? at : Math.min(at + 1, starts.size() - 1);
    for (int i = Math.max(0, at); i <= last; i++) {
      long start = starts.getLong(i);
      if (Math.abs(start - wanted) <= reach() && start + length - slack <= window.start()) {
        found.add(new PastWindow(start, relation, load(start)));
      }
    }
    if (found.size() == before) {
      found.add(new PastWindow(wanted, relation, CrossWeights.EMPTY));
    }
  }

  /** How far a stored window may start from the wanted one and still stand for it. */
  private long reach() {
    return Math.max(spacing, length / 2);
  }

  private void addLatest(List<PastWindow> found) {
    for (long start = window.start(); found.size() < DAYS_KEPT; ) {
      int i = lastBefore(start - length + slack + 1);
      if (i < 0) {
        return;
      }
      start = starts.getLong(i);
      found.add(new PastWindow(start, fitsADay() ? Relation.UNLIKE : Relation.LIKE, load(start)));
    }
  }

  private ZonedDateTime middle(long start) {
    return calendar.local(start + length / 2);
  }

  /** The start of the window whose middle is a day's first instant. */
  private long startOf(LocalDate day) {
    return day.atStartOfDay(calendar.zone()).toInstant().toEpochMilli() - length / 2;
  }

  /** Whether the current window lies on a weekend day. A longer one than a day never does. */
  public boolean isWeekend() {
    return fitsADay() && calendar.isWeekend(middle(window.start()).toLocalDate());
  }

  /** The index of the last start before the time, or -1. */
  private int lastBefore(long time) {
    int at = Arrays.binarySearch(starts.elements(), 0, starts.size(), time);
    return (at < 0 ? -at - 1 : at) - 1;
  }

  public CrossWeights load(long start) {
    byte[] bytes = history.get(key(start));
    return bytes == null ? CrossWeights.EMPTY : new CrossWeights(new StateDecoder(bytes));
  }

  /** The fullest of these windows that still has its ids and neighbours, or null. */
  public @Nullable Digest named(List<PastWindow> windows) {
    long first = starts.isEmpty() ? 0 : starts.getLong(firstOfLast(DAYS_NAMED));
    List<PastWindow> latest = new ArrayList<>(windows);
    latest.removeIf(past -> past.start() < first || past.cross().targets.length == 0);
    latest.sort(Comparator.comparingInt(past -> -past.cross().targets.length));
    for (PastWindow past : latest) {
      byte[] bytes = history.get(namesKey(past.start()));
      if (bytes != null) {
        StateDecoder in = new StateDecoder(bytes);
        FeedKind feed = FeedKind.of((int) in.integer());
        return new Digest(feed, past.cross(), DigestSide.unpack(in), DigestSide.unpack(in));
      }
    }
    return null;
  }

  /** Stores the current window unless one just before it is stored, and forgets the oldest days. */
  public void store(Digest digest) {
    if (!starts.isEmpty() && window.start() - starts.topLong() < spacing) {
      return;
    }
    CrossWeights kept = digest.cross().heaviest(PAIRS_KEPT);
    put(history, window.start(), kept);
    StateEncoder names = new StateEncoder(48 * (kept.hashesA.length + kept.hashesB.length));
    names.integer(digest.feedKind().code());
    for (boolean sideA : new boolean[] {true, false}) {
      int[] nodes = CrossWeights.align(kept.hashes(sideA), digest.cross().hashes(sideA));
      digest.side(sideA).only(nodes).pack(names);
    }
    history.put(namesKey(window.start()), names.finish());
    int named = firstOfLast(DAYS_NAMED);
    starts.add(window.start());
    for (int i = named, end = firstOfLast(DAYS_NAMED); i < end; i++) {
      history.remove(namesKey(starts.getLong(i)));
    }
    // Today and the days kept, which in another zone than UTC may straddle one day more.
    forget(firstOfLast(DAYS_KEPT + 2));
  }

  /** Removes this many of the oldest windows. */
  public void forget(int count) {
    for (int i = 0; i < count; i++) {
      history.remove(key(starts.getLong(i)));
      history.remove(namesKey(starts.getLong(i)));
    }
    starts.removeElements(0, count);
  }

  /** The index of the first window of the last so many days with events, or longer windows. */
  private int firstOfLast(int days) {
    long period = Math.max(DAY, (length + slack) / DAY * DAY);
    int first = starts.size();
    for (int day = 0; day < days && first > 0; day++) {
      first = lastBefore(Math.floorDiv(starts.getLong(first - 1), period) * period) + 1;
    }
    return first;
  }

  public static void put(History history, long start, CrossWeights cross) {
    StateEncoder out = new StateEncoder(8 * cross.targets.length);
    cross.pack(out, false);
    history.put(key(start), out.finish());
  }

  private static String key(long start) {
    return "p" + start;
  }

  private static String namesKey(long start) {
    return "n" + start;
  }
}
