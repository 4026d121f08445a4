package io.tripeel.alert.history;

import io.tripeel.result.Window;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A scope's stored windows, as seen from the current one. Each is its {@link CrossWeights} under
 * the key {@code p} and its start, and {@link ScopeState} lists the starts.
 */
public final class PastWindows {
  static final long HOUR = 3_600_000;
  static final long DAY = 24 * HOUR;

  /** Four weeks of days with events give 20 weekdays and 8 weekend days, and follow the seasons. */
  public static final int DAYS_KEPT = 28;

  /** Bounds a stored window to about a megabyte. Totals by node stay exact. */
  public static final int PAIRS_KEPT = 60_000;

  /** With fewer like days than this, the windows before and after on those days are added. */
  private static final int FEW_DAYS = 3;

  /** A longer window is another part of the day than the one next to it. */
  private static final long LONGEST_ADJACENT = 2 * HOUR;

  /** Bounds the number of stored windows to 288 a day. */
  private static final long LEAST_SPACING = HOUR / 12;

  private final History history;
  private final LongArrayList starts;
  private final Window window;
  private final ZoneId zone;
  private final long length;

  /** Short or sliding windows are stored only this far apart. */
  private final long spacing;

  /** A window to compare with. */
  public record PastWindow(long start, Relation relation, CrossWeights cross) {}

  /** How a past window stands to the current one. */
  public enum Relation {
    /** It lies at the same time of day, or is simply recent where days are not compared. */
    LIKE,
    /**
     * The same, and it shows what has become a routine: 7 or 14 days ago, or one of the last two.
     */
    ROUTINE,
    /** It lies just before or after a like window, and fills out a past of only a day or two. */
    ADJACENT
  }

  public PastWindows(History history, ScopeState state, Window window, ZoneId zone) {
    this.history = history;
    this.starts = state.starts;
    this.window = window;
    this.zone = zone;
    length = window.end() - window.start();
    spacing = Math.max(length / 4, LEAST_SPACING);
  }

  /**
   * The latest {@code most} windows at this local time on days of the same kind, oldest first.
   * Failing those, days of the other kind serve, and failing those the latest windows. A window
   * longer than a day is compared with the latest.
   */
  public List<PastWindow> comparable(int most) {
    List<PastWindow> found = new ArrayList<>();
    if (length <= DAY) {
      addDays(true, most, found);
      if (found.isEmpty()) {
        addDays(false, most, found);
      }
      if (found.stream().map(day -> middle(day.start()).toLocalDate()).distinct().count()
          < FEW_DAYS) {
        addAdjacent(found);
      }
    }
    if (found.isEmpty()) {
      addLatest(most, found);
    }
    found.sort(Comparator.comparingLong(PastWindow::start));
    return found;
  }

  /**
   * Walks back over the days on which the scope had events, so that an outage teaches nothing. On
   * such a day, a window that was not stored had none.
   */
  private void addDays(boolean sameKind, int most, List<PastWindow> found) {
    ZonedDateTime now = middle(window.start());
    for (int i = lastBefore(startOf(now.toLocalDate())); i >= 0 && found.size() < most; ) {
      LocalDate day = middle(starts.getLong(i)).toLocalDate();
      long wanted = now.with(day).toInstant().toEpochMilli() - length / 2;
      if (isWeekend(day) == isWeekend(now.toLocalDate()) == sameKind
          && wanted >= starts.getLong(0) - reach()) {
        long daysAgo = now.toLocalDate().toEpochDay() - day.toEpochDay();
        addAround(wanted, daysAgo == 7 || daysAgo == 14 ? Relation.ROUTINE : Relation.LIKE, found);
      }
      i = Math.min(i - 1, lastBefore(startOf(day)));
    }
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
      if (Math.abs(start - wanted) <= reach() && start + length <= window.start()) {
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

  private void addLatest(int most, List<PastWindow> found) {
    int i = lastBefore(window.start() - length + 1);
    for (; i >= 0 && found.size() < most; i = lastBefore(starts.getLong(i) - length + 1)) {
      found.add(
          new PastWindow(
              starts.getLong(i),
              found.size() < 2 ? Relation.ROUTINE : Relation.LIKE,
              load(starts.getLong(i))));
    }
  }

  private ZonedDateTime middle(long start) {
    return Instant.ofEpochMilli(start + length / 2).atZone(zone);
  }

  /** The start of the window whose middle is a day's first instant. */
  private long startOf(LocalDate day) {
    return day.atStartOfDay(zone).toInstant().toEpochMilli() - length / 2;
  }

  /**
   * Whether the current window lies on a Saturday or Sunday. A longer one than a day never does.
   */
  public boolean isWeekend() {
    return length <= DAY && isWeekend(middle(window.start()).toLocalDate());
  }

  private static boolean isWeekend(LocalDate day) {
    return day.getDayOfWeek() == DayOfWeek.SATURDAY || day.getDayOfWeek() == DayOfWeek.SUNDAY;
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

  /** Stores the current window unless one just before it is stored, and forgets the oldest days. */
  public void store(CrossWeights cross) {
    if (!starts.isEmpty() && window.start() - starts.topLong() < spacing) {
      return;
    }
    put(history, window.start(), cross.heaviest(PAIRS_KEPT));
    starts.add(window.start());
    long period = Math.max(DAY, length);
    int first = starts.size();
    // Today and the days kept, which in another zone than UTC may straddle one day more.
    for (int days = 0; days < DAYS_KEPT + 2 && first > 0; days++) {
      first = lastBefore(Math.floorDiv(starts.getLong(first - 1), period) * period) + 1;
    }
    starts.subList(0, first).forEach((long start) -> history.remove(key(start)));
    starts.removeElements(0, first);
  }

  static void put(History history, long start, CrossWeights cross) {
    StateEncoder out = new StateEncoder(8 * cross.targets.length);
    cross.pack(out);
    history.put(key(start), out.finish());
  }

  private static String key(long start) {
    return "p" + start;
  }
}
