package io.tripeel.alert.history;

import io.tripeel.result.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Past windows, as seen from the current one. They lie in a ring of slots that spans eight days (or
 * eight windows, if those are longer). A slot is overwritten when its turn comes again, so nothing
 * is ever deleted, and a sparse feed keeps older windows of the same time of day.
 */
public final class PastWindows {
  static final long HOUR = 3_600_000;
  static final long DAY = 24 * HOUR;
  public static final int COMPARED = 7;

  private final History history;
  private final Window window;
  private final ScopeState ledger;
  private final long period;
  private final long slotLength;
  private @Nullable List<PastWindow> shifted;

  /** One stored window. */
  public record PastWindow(long start, CrossWeights traffic) {}

  public PastWindows(History history, Window window, ScopeState ledger) {
    this.history = history;
    this.window = window;
    this.ledger = ledger;
    long length = window.end() - window.start();
    period = Math.max(DAY, length);
    slotLength = Math.max(length, HOUR) / 4;
  }

  /**
   * The windows to compare with, oldest first: those at this time on the last seven days, or, if
   * there is none, the latest ones that ended by {@code before}.
   */
  public List<PastWindow> comparable(long before) {
    List<PastWindow> samples = new ArrayList<>();
    for (int back = COMPARED; back > 0; back--) {
      add(near(window.start() - back * period), samples);
    }
    if (samples.isEmpty()) {
      for (long start : ledger.latestStored(before - (window.end() - window.start()), COMPARED)) {
        add(at(start), samples);
      }
    }
    return samples;
  }

  public @Nullable PastWindow latest() {
    long[] starts = ledger.latestStored(2 * window.start() - window.end(), 1);
    return starts.length == 0 ? null : at(starts[0]);
  }

  /** The windows an hour before and after a sample: a routine moves when the clocks change. */
  public List<PastWindow> anHourFrom(PastWindow sample) {
    if (shifted == null) {
      shifted = new ArrayList<>();
      if (window.start() - sample.start() > DAY / 2) {
        add(near(sample.start() - HOUR), shifted);
        add(near(sample.start() + HOUR), shifted);
      }
    }
    return shifted;
  }

  public boolean isWeekOld(PastWindow sample) {
    return Math.abs(window.start() - sample.start() - 7 * DAY) < DAY / 2;
  }

  /** Stores the current window if it is the first in its slot. */
  public void store(CrossWeights traffic) {
    long[] last = ledger.latestStored(window.start(), 1);
    if (last.length == 0
        || !key(last[0]).equals(key(window.start()))
        || window.start() - last[0] >= slotLength) {
      StateEncoder out = new StateEncoder(8 * traffic.targets.length).integer(window.start());
      traffic.pack(out);
      history.put(key(window.start()), out.finish());
      ledger.stored(window.start());
    }
  }

  private @Nullable PastWindow near(long start) {
    for (int slots : new int[] {0, -1, 1, -2, 2}) {
      PastWindow sample = at(start + slots * slotLength);
      if (sample != null) {
        return sample;
      }
    }
    return null;
  }

  /** What the slot of this time holds, unless that shares events with the current window. */
  private @Nullable PastWindow at(long time) {
    byte[] bytes = history.get(key(time));
    if (bytes == null) {
      return null;
    }
    StateDecoder in = new StateDecoder(bytes);
    long start = in.integer();
    boolean earlier = window.start() - start >= window.end() - window.start();
    return earlier ? new PastWindow(start, CrossWeights.unpack(in)) : null;
  }

  private String key(long time) {
    return "w" + Math.floorMod(time, (COMPARED + 1) * period) / slotLength;
  }

  private static void add(@Nullable PastWindow sample, List<PastWindow> samples) {
    if (sample != null && samples.stream().noneMatch(other -> other.start() == sample.start())) {
      samples.add(sample);
    }
  }
}
