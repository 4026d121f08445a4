package io.tripeel.alert.history;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The highest values of a recent stretch of time, from which a quantile can be read. They are
 * stored as reals, the highest first, and their times as longs.
 */
public final class Peaks {
  /** Twice the highest rank that is asked for, so that enough are left as old ones expire. */
  private static final int MOST = 200;

  private final DoubleArrayList values;
  private final LongArrayList times;

  public Peaks() {
    values = new DoubleArrayList();
    times = new LongArrayList();
  }

  Peaks(StateDecoder in) {
    values = DoubleArrayList.wrap(in.reals());
    times = LongArrayList.wrap(in.longs());
  }

  void pack(StateEncoder out) {
    out.reals(values.toDoubleArray()).longs(times.toLongArray());
  }

  public void add(long time, double value) {
    int at = values.size();
    while (at > 0 && values.getDouble(at - 1) <= value) {
      at--;
    }
    values.add(at, value);
    times.add(at, time);
    keep(Math.min(MOST, values.size()));
  }

  public void forgetBefore(long time) {
    int kept = 0;
    for (int i = 0; i < values.size(); i++) {
      if (times.getLong(i) >= time) {
        values.set(kept, values.getDouble(i));
        times.set(kept++, times.getLong(i));
      }
    }
    keep(kept);
  }

  private void keep(int count) {
    values.size(count);
    times.size(count);
  }

  /** The value that this many others reach, or 0 if there are not so many. */
  public double below(int others) {
    return others < values.size() ? values.getDouble(others) : 0;
  }
}
