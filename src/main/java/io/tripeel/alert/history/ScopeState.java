package io.tripeel.alert.history;

import io.tripeel.result.Alert;
import io.tripeel.result.Window;
import io.tripeel.result.format.ResultJson;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The small part of a scope's history, which every window reads and rewrites. */
public final class ScopeState {
  public static final int WARM_UP_WINDOWS = 6;

  /** The least that an ordinary window's strongest group is taken to reach, in nats. */
  public static final double LEAST_USUAL = 4;

  private static final String KEY = "ledger";
  private static final int STRENGTHS_KEPT = 168;
  private static final int STARTS_KEPT = 32;

  /** A longer gap between windows teaches nothing, such as the one after a misdated record. */
  private static final long LONGEST_LESSON = 6 * PastWindows.HOUR;

  public final List<Open> open = new ArrayList<>();

  // These count only windows that do not overlap, so that a slide changes none of them.
  private long windows;
  private long lastEnd;
  private long learned;
  private long learnedOnWeekdays;

  /** The evidence of the strongest group in each of the latest windows. */
  private DoubleArrayList strengths = new DoubleArrayList();

  /** The starts of the latest windows in the archive. */
  private LongArrayList starts = new LongArrayList();

  /** A hot spot that is open: the start of its first window, and its latest alert. */
  public record Open(long since, Alert last) {}

  public static ScopeState load(History history) {
    ScopeState ledger = new ScopeState();
    byte[] bytes = history.get(KEY);
    if (bytes != null) {
      StateDecoder in = new StateDecoder(bytes);
      ledger.windows = in.integer();
      ledger.lastEnd = in.integer();
      ledger.learned = in.integer();
      ledger.learnedOnWeekdays = in.integer();
      ledger.strengths = DoubleArrayList.wrap(in.reals());
      ledger.starts = LongArrayList.wrap(in.longs());
      for (long count = in.integer(); count > 0; count--) {
        ledger.open.add(new Open(in.integer(), (Alert) ResultJson.decode(in.bytes())));
      }
    }
    return ledger;
  }

  public void save(History history) {
    StateEncoder out = new StateEncoder(2_048).integer(windows).integer(lastEnd);
    out.integer(learned).integer(learnedOnWeekdays);
    out.reals(strengths.toDoubleArray()).longs(starts.toLongArray()).integer(open.size());
    for (Open hotSpot : open) {
      out.integer(hotSpot.since()).bytes(ResultJson.encode(hotSpot.last()));
    }
    history.put(KEY, out.finish());
  }

  /** A commute cannot be learned from a weekend, so by default trips wait for a weekday. */
  public boolean isWarm(@Nullable Duration warmUp, boolean trips) {
    if (warmUp != null) {
      return learned >= warmUp.toMillis();
    }
    return windows >= WARM_UP_WINDOWS && (trips ? learnedOnWeekdays : learned) >= PastWindows.DAY;
  }

  /** The median evidence of a window's strongest group. */
  public double usual() {
    double[] sorted = strengths.toDoubleArray();
    Arrays.sort(sorted);
    return Math.max(LEAST_USUAL, sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2]);
  }

  /** Counts a window whose strongest group had this evidence, or NaN if it could not be judged. */
  public void learn(Window window, double strongest) {
    if (windows > 0 && window.start() < lastEnd) {
      return;
    }
    long length = window.end() - window.start();
    long lesson =
        windows == 0 ? length : Math.min(window.end() - lastEnd, Math.max(length, LONGEST_LESSON));
    // Day 0 of the epoch was a Thursday.
    boolean weekday = Math.floorMod(Math.floorDiv(window.start(), PastWindows.DAY) + 3, 7) < 5;
    learned += lesson;
    learnedOnWeekdays += weekday || length > PastWindows.DAY ? lesson : 0;
    windows++;
    lastEnd = window.end();
    if (!Double.isNaN(strongest)) {
      strengths.add(strongest);
      strengths.removeElements(0, Math.max(0, strengths.size() - STRENGTHS_KEPT));
    }
  }

  void stored(long start) {
    starts.add(start);
    starts.removeElements(0, Math.max(0, starts.size() - STARTS_KEPT));
  }

  /** The starts of the last {@code most} archived windows that began by {@code time}, in order. */
  long[] latestStored(long time, int most) {
    int end = starts.size();
    while (end > 0 && starts.getLong(end - 1) > time) {
      end--;
    }
    return starts.subList(Math.max(0, end - most), end).toLongArray();
  }
}
