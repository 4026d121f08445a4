package io.tripeel.alert.history;

import io.tripeel.result.Alert;
import io.tripeel.result.Window;
import io.tripeel.result.format.ResultJson;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The small part of a scope's history, which every window reads and rewrites. It is stored as the
 * integers {@code windows}, {@code lastEnd}, {@code learned} and {@code learnedOnWeekdays}; the
 * longs {@code starts}; the {@link NoiseLevels}; and an integer count of open hot spots, each as
 * the bytes of its latest record.
 */
public final class ScopeState {
  /** Long windows pass a day at once, yet say little until there are a few. */
  public static final int WARM_UP_WINDOWS = 6;

  private static final String KEY = "ledger";

  /** A longer gap between windows teaches nothing, such as the one after a misdated record. */
  private static final long LONGEST_GAP = 6 * PastWindows.HOUR;

  /** The latest alert of each open hot spot, the oldest hot spot first. */
  public final List<Alert> open = new ArrayList<>();

  // These count only windows that do not overlap, so that a slide changes none of them.
  private long windows;
  private long lastEnd;
  private long learned;
  private long learnedOnWeekdays;

  /** The ascending starts of the stored windows. */
  final LongArrayList starts = new LongArrayList();

  private NoiseLevels levels = new NoiseLevels();

  public static boolean isOfVersionOne(History history) {
    byte[] bytes = history.get(KEY);
    return bytes != null && new StateDecoder(bytes).version == 1;
  }

  /** Reads a scope's state. A history of version 1 is rewritten on the way. */
  public static ScopeState load(History history) {
    ScopeState state = new ScopeState();
    byte[] bytes = history.get(KEY);
    if (bytes == null) {
      return state;
    }
    StateDecoder in = new StateDecoder(bytes);
    state.windows = in.integer();
    state.lastEnd = in.integer();
    state.learned = in.integer();
    state.learnedOnWeekdays = in.integer();
    if (in.version == 1) {
      VersionOne.migrate(in, state, history);
      state.save(history);
      return state;
    }
    state.starts.addElements(0, in.longs());
    state.levels = new NoiseLevels(in);
    for (long count = in.integer(); count > 0; count--) {
      state.open.add((Alert) ResultJson.decode(in.bytes()));
    }
    return state;
  }

  public void save(History history) {
    StateEncoder out = new StateEncoder(32_768).integer(windows).integer(lastEnd);
    out.integer(learned).integer(learnedOnWeekdays).longs(starts.toLongArray());
    levels.pack(out);
    out.integer(open.size());
    open.forEach(alert -> out.bytes(ResultJson.encode(alert)));
    history.put(KEY, out.finish());
  }

  public NoiseLevels levels() {
    return levels;
  }

  public long[] storedStarts() {
    return starts.toLongArray();
  }

  /** About where the scope's last window with events ended; up to a window early with a slide. */
  public long lastEnd() {
    return lastEnd;
  }

  /** A commute cannot be learned from a weekend, so by default places wait for a weekday. */
  public boolean isWarm(@Nullable Duration warmUp, boolean places) {
    if (warmUp != null) {
      return learned >= warmUp.toMillis();
    }
    return windows >= WARM_UP_WINDOWS && (places ? learnedOnWeekdays : learned) >= PastWindows.DAY;
  }

  /** Counts a window towards the warm-up, and says whether it did: one that overlaps does not. */
  public boolean count(Window window, boolean weekend) {
    if (windows > 0 && window.start() < lastEnd) {
      return false;
    }
    long length = window.end() - window.start();
    long span =
        windows == 0 ? length : Math.min(window.end() - lastEnd, Math.max(length, LONGEST_GAP));
    learned += span;
    learnedOnWeekdays += weekend ? 0 : span;
    windows++;
    lastEnd = window.end();
    return true;
  }
}
