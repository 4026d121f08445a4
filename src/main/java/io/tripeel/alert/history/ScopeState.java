package io.tripeel.alert.history;

import io.tripeel.alert.legacy.VersionOne;
import io.tripeel.alert.legacy.VersionTwo;
import io.tripeel.result.Alert.Direction;
import io.tripeel.result.Window;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The small part of a scope's history, which every window reads and rewrites. It is stored as the
 * integers {@code windows}, {@code lastEnd}, {@code learned} and {@code learnedOnWeekdays}; the
 * longs {@code starts}; the integers {@code firstEnd}, {@code migrated} and {@code busyUntil}; the
 * real {@code running}; the {@link Peaks} of the happenings, and those of the noise by shape,
 * measure and direction; and an integer count of {@link HotSpot}s, which follow.
 */
public final class ScopeState {
  /** Long windows pass a day at once, yet say little until there are a few. */
  public static final int WARM_UP_WINDOWS = 6;

  private static final String KEY = "ledger";

  /** A longer gap between windows teaches nothing, such as the one after a misdated record. */
  private static final long LONGEST_GAP = 6 * PastWindows.HOUR;

  private static final long STRAY_GAP = 28 * PastWindows.DAY;

  private static final int MEASURES = Measure.values().length;

  /** The oldest first. */
  public final List<HotSpot> hotSpots = new ArrayList<>();

  /** The ascending starts of the stored windows. */
  public final LongArrayList starts = new LongArrayList();

  /** The highest score of each past happening, alert or not, by the time learned until then. */
  public Peaks happenings = new Peaks();

  /** The highest score so far of the happening that the last window had, or 0. */
  public double running;

  /** Whether its windows come from an earlier version, and have yet to be learned from. */
  public boolean migrated;

  /** The end of the last window with enough events for their absence to be noticed. */
  public long busyUntil = Long.MIN_VALUE;

  // These count only windows that do not overlap, so that a slide changes none of them.
  private long windows;
  private long lastEnd;
  private long learned;
  private long learnedOnWeekdays;

  /** The end of the scope's first window. */
  private long firstEnd = Long.MIN_VALUE;

  private final Peaks[] noise = new Peaks[Shape.values().length * MEASURES * 2];

  private ScopeState() {
    Arrays.setAll(noise, unused -> new Peaks());
  }

  /** Reads a scope's state. That of an earlier version is rewritten on the way. */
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
    if (in.version < StateEncoder.VERSION) {
      if (in.version == 1) {
        VersionOne.migrate(in, state, history);
      } else {
        VersionTwo.migrate(in, state, history);
      }
      state.migrated = true;
      state.save(history);
      return state;
    }
    state.starts.addElements(0, in.longs());
    state.firstEnd = in.integer();
    state.migrated = in.integer() != 0;
    state.busyUntil = in.integer();
    state.running = in.real();
    state.happenings = new Peaks(in);
    Arrays.setAll(state.noise, unused -> new Peaks(in));
    for (long count = in.integer(); count > 0; count--) {
      state.hotSpots.add(HotSpot.unpack(in));
    }
    return state;
  }

  public void save(History history) {
    StateEncoder out = new StateEncoder(16_384).integer(windows).integer(lastEnd);
    out.integer(learned).integer(learnedOnWeekdays).longs(starts.toLongArray());
    out.integer(firstEnd).integer(migrated ? 1 : 0).integer(busyUntil).real(running);
    happenings.pack(out);
    for (Peaks level : noise) {
      level.pack(out);
    }
    out.integer(hotSpots.size());
    hotSpots.forEach(spot -> spot.pack(out));
    history.put(KEY, out.finish());
  }

  /** The greatest surprise of such regions in each of the latest windows, by their number. */
  @SuppressWarnings("EnumOrdinal") // The order of the constants is part of the encoding.
  public Peaks noise(Shape shape, Measure measure, Direction direction) {
    return noise[(shape.ordinal() * MEASURES + measure.ordinal()) * 2 + direction.ordinal()];
  }

  public void forgetNoiseBefore(long window) {
    for (Peaks level : noise) {
      level.forgetBefore(window);
    }
  }

  public long windows() {
    return windows;
  }

  /** The event time that its windows cover, without long gaps. */
  public long learned() {
    return learned;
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

  /** Whether a window slides over the scope's first, so that both began before its events did. */
  public boolean beganBeforeEvents(Window window) {
    return window.start() < firstEnd;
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
    firstEnd = windows++ == 0 ? window.end() : firstEnd;
    lastEnd = window.end();
    return true;
  }

  /** Whether all that came before a window is a few records long ago, which were misdated. */
  public boolean followsStrays(Window window) {
    long gap = Math.max(STRAY_GAP, WARM_UP_WINDOWS * (window.end() - window.start()));
    return windows > 0 && windows < WARM_UP_WINDOWS && window.start() - lastEnd > gap;
  }

  public void restart() {
    windows = 0;
    discountFirst();
  }

  /** Leaves the first window out of the warm-up. */
  public void discountFirst() {
    learned = 0;
    learnedOnWeekdays = 0;
  }
}
