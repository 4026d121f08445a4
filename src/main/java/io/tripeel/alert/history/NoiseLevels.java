package io.tripeel.alert.history;

import io.tripeel.result.Alert.Kind;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import java.util.Arrays;
import java.util.List;

/**
 * How surprising a scope's ordinary windows are: for each measure and kind of region, the greatest
 * surprise in each of the latest windows. It is stored as one array of floats for each, by measure
 * and then in the order pair, fan-out, fan-in, scope, group.
 */
public final class NoiseLevels {
  private static final List<Kind> KINDS =
      List.of(Kind.PAIR, Kind.FAN_OUT, Kind.FAN_IN, Kind.SCOPE, Kind.GROUP);

  /** Four weeks of hourly windows, so that a few bad days do not become the ordinary. */
  private static final int WINDOWS_KEPT = 672;

  private final FloatArrayList[] series =
      new FloatArrayList[Measure.values().length * KINDS.size()];

  NoiseLevels() {
    Arrays.setAll(series, unused -> new FloatArrayList());
  }

  NoiseLevels(StateDecoder in) {
    Arrays.setAll(series, unused -> FloatArrayList.wrap(in.floats()));
  }

  void pack(StateEncoder out) {
    for (FloatArrayList surprises : series) {
      out.floats(surprises.toFloatArray());
    }
  }

  private FloatArrayList series(Measure measure, Kind kind) {
    return series[(measure == Measure.EVENTS ? 0 : KINDS.size()) + KINDS.indexOf(kind)];
  }

  public boolean knows(Measure measure, Kind kind) {
    return !series(measure, kind).isEmpty();
  }

  /** The surprise that the strongest such region stays under in an ordinary window. */
  public double ordinary(Measure measure, Kind kind) {
    float[] surprises = series(measure, kind).toFloatArray();
    return surprises.length == 0
        ? 0
        : select(surprises, (int) (ordinaryShare(kind) * (surprises.length - 1)));
  }

  /** The value that sorting would put at this index, by Hoare's selection: it runs every window. */
  private static float select(float[] values, int index) {
    for (int low = 0, high = values.length - 1; low < high; ) {
      float pivot = values[index];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          FloatArrays.swap(values, i++, j--);
        }
      }
      low = j < index ? i : low;
      high = index < i ? j : high;
    }
    return values[index];
  }

  /**
   * The share of windows that count as ordinary. In the others, real surges raise no level. Fans
   * have the longest tail, and a group has paid for its luck already.
   */
  private static double ordinaryShare(Kind kind) {
    return switch (kind) {
      case GROUP -> 0.5;
      case PAIR -> 0.85;
      case FAN_OUT, FAN_IN, SCOPE -> 0.9;
    };
  }

  public void add(Measure measure, Kind kind, double surprise) {
    FloatArrayList surprises = series(measure, kind);
    surprises.add((float) Math.min(surprise, Float.MAX_VALUE));
    surprises.removeElements(0, Math.max(0, surprises.size() - WINDOWS_KEPT));
  }
}
