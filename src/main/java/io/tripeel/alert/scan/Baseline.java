package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.PastWindows.PastWindow;
import io.tripeel.alert.history.PastWindows.Relation;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Direction;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What to expect of any region in one window: what it carried in the comparable windows, with past
 * surges and drops clipped. The looks at a window and its close share one.
 */
public final class Baseline {
  /** Even a steady flow differs from day to day by this variance, relative to its square. */
  private final double DRIFT = K.k("drift", 0.02);

  /** What happened this many like days in a row has become the routine. */
  private final int DAYS_IN_A_ROW = (int) K.k("row", 3);

  private final double Q = K.k("q", 0.75);
  private final double QL = K.k("ql", 0.25);
  private final double QLUP = K.k("qlup", 0);
  private final double VQ = K.k("vq", 1), VL = K.k("vl", 0.9), FLOOR = K.k("dfloor", 6);
  private final double TAYLOR = K.k("taylor", 0), TD = K.k("td", 0);
  private final double WEEKLY = K.k("weekly", 1);
  private final double DOUBT = K.k("doubt", 1);

  /** The oldest first; at least one. */
  final CrossWeights[] past;

  /** A past window with its ids and neighbours, by which to name what is missing now. */
  public final @Nullable Digest named;

  private final List<PastWindow> windows;
  private final Set<Part> without;
  private final int likeWindows;

  /** Each is the indices of some windows. What all of those had is a routine. */
  private final int[][] routines;

  /** The weight of an ordinary event: the median over the past windows. */
  private final double eventWeight;

  private final double usualBundle;
  private final boolean clips;

  public Baseline(List<PastWindow> windows, @Nullable Digest named, Set<Part> without) {
    this.windows = windows;
    this.named = named;
    this.without = without;
    past = windows.stream().map(PastWindow::cross).toArray(CrossWeights[]::new);
    int[] weekly = indices(Relation.WEEKLY);
    likeWindows = indices(Relation.LIKE).length + weekly.length;
    clips = indices(Relation.ADJACENT).length == 0 && uses(Part.CLIPPING);
    int[] latest = IntStream.range(past.length - DAYS_IN_A_ROW, past.length).toArray();
    routines =
        !isSettled() || !uses(Part.ROUTINES) || latest[0] < 0
            ? new int[0][]
            : weekly.length < 2 || WEEKLY == 0
                ? new int[][] {latest}
                : new int[][] {latest, weekly};
    double[] weights = new double[past.length];
    int count = 0;
    for (CrossWeights window : past) {
      double weight = window.amounts(Measure.WEIGHT).total();
      if (weight > 0) {
        weights[count++] = weight / window.amounts(Measure.EVENTS).total();
      }
    }
    double events = 0, records = 0;
    for (CrossWeights window : past) {
      events += window.amounts(Measure.EVENTS).total();
      records += window.records();
    }
    usualBundle = Math.max(1, events / Math.max(1, records));
    Arrays.sort(weights, 0, count);
    eventWeight = count == 0 ? 1 : weights[(count - 1) / 2];
  }

  private int[] indices(Relation relation) {
    return IntStream.range(0, past.length)
        .filter(i -> windows.get(i).relation() == relation)
        .toArray();
  }

  /** The most events that a region which thinned windows lack can usually have. */
  private double cut(Shape shape) {
    double sum = 0;
    for (CrossWeights window : past) {
      sum += window.cut(shape);
    }
    return sum / past.length;
  }

  boolean uses(Part part) {
    return !without.contains(part);
  }

  /** Whether there are enough like days to tell a surge or a drop among them from the routine. */
  boolean isSettled() {
    return likeWindows >= PastWindows.FEW_DAYS;
  }

  /** Whether all that it knows may be one odd day, such as a holiday. */
  public boolean restsOnOneDay() {
    return likeWindows < 2;
  }

  public double unit(Measure measure) {
    return measure == Measure.WEIGHT ? eventWeight : 1;
  }

  /** The region's amount in each past window. */
  public List<Alert.Past> history(Region region, Measure measure) {
    return windows.stream()
        .map(window -> new Alert.Past(window.start(), window.cross().amount(region, measure)))
        .toList();
  }

  private double[] before(ToDoubleFunction<CrossWeights> amount) {
    double[] before = new double[past.length];
    for (int i = 0; i < before.length; i++) {
      before[i] = amount.applyAsDouble(past[i]);
    }
    return before;
  }

  Deviation active(CrossWeights now, boolean sideA, Direction direction) {
    return judge(
        CrossWeights.EMPTY,
        Region.SCOPE,
        Measure.PARTNERS,
        direction,
        now.hashes(sideA).length,
        before(w -> w.hashes(sideA).length),
        0,
        0);
  }

  /** The records that the window is expected to have. */
  public double records() {
    double[] before = before(CrossWeights::records);
    Usual low = usual(before.clone(), Direction.DOWN, 1);
    Usual high = usual(before, Direction.UP, 1);
    return high.mean() > high.clippedMean() ? high.mean() : low.mean();
  }

  public Deviation judge(CrossWeights now, Region region, Measure measure, Direction direction) {
    return judge(now, region, measure, direction, 0, 0);
  }

  /** Judges a count of events, which is all that is known of the window. */
  Deviation judge(Region region, double events) {
    double[] before = before(window -> window.amount(region, Measure.EVENTS));
    return judge(CrossWeights.EMPTY, region, Measure.EVENTS, Direction.UP, events, before, 0, 0);
  }

  /**
   * Judges a region whose members were chosen for their amounts.
   *
   * @param least the amount to expect, whatever its past
   */
  Deviation judge(
      CrossWeights now,
      Region region,
      Measure measure,
      Direction direction,
      double least,
      double cost) {
    double[] before = before(window -> window.amount(region, measure));
    return judge(now, region, measure, direction, now.amount(region, measure), before, least, cost);
  }

  /** The same from amounts that are at hand. It sorts those before. */
  Deviation judge(
      CrossWeights now,
      Region region,
      Measure measure,
      Direction direction,
      double observed,
      double[] before,
      double least,
      double cost) {
    double unit = unit(measure);
    Usual usual = usual(before, direction, unit);
    double mean = usual.mean();
    double clump = 1;
    if (direction == Direction.UP) {
      mean = Math.max(mean, Math.max(least, cut(region.shape()) * unit));
      clump = clump(now, region);
    }
    if (direction == Direction.DOWN && region.b().length != 1) {
      clump = Math.pow(usualBundle, K.k("dbundle", 1));
    }
    if (measure == Measure.WEIGHT && isSettled() && before[before.length / 4] > 0) {
      // Weights that come in every window may be counts, and their own past says how they vary.
      unit = Math.min(unit, DRIFT * Math.max(mean, before[before.length / 4]));
    }
    unit *= clump;
    double prior = Deviation.PRIOR;
    double spread = (usual.variance() / unit / unit + prior) / (mean / unit + prior);
    if (spread < 1) {
      // A timetable varies less than chance does, which takes many windows to show.
      double trust = direction == Direction.UP ? 0 : past.length / (past.length + FLOOR);
      spread = 1 + trust * (spread - 1);
    }
    // The mean of n windows is uncertain too, by an n-th of one window's variance.
    double dispersion =
        (spread
                + DRIFT * mean / unit
                + (direction == Direction.UP ? TAYLOR : TD) * Math.sqrt(mean / unit))
            * (1 + DOUBT / past.length);
    return new Deviation(
        region, measure, direction, observed, mean, unit, dispersion, cost / clump);
  }

  /** For a region of which only the mean of the past is at hand. */
  double roughSurprise(double count, double mean) {
    return Deviation.surge(count, mean) / (1 + DRIFT * mean);
  }

  /**
   * How many of a region's events make one independent event. The t edges of a post count as √t,
   * and so do t reposts.
   */
  private double clump(CrossWeights now, Region region) {
    double events = now.hasPosts() && uses(Part.POSTS) ? now.amount(region, Measure.EVENTS) : 0;
    if (events == 0) {
      return 1;
    }
    double bundle =
        region.b().length == 1 && K.k("bundleIn", 0) == 0 ? 1 : events / now.posts(region);
    double reposts = now.reposts(region) / bundle;
    double repeated = reposts - Math.min(reposts, Math.pow(reposts, K.k("rep", 0.5)));
    return Math.pow(
            Math.max(1, bundle / Math.pow(usualBundle, K.k("rel", 0))),
            region.b().length == 1
                ? K.k("bundleIn", 0)
                : region.shape() == Shape.GROUP ? K.k("bundleG", 0.5) : K.k("bundle", 0.5))
        / (1 - repeated * bundle / events);
  }

  private record Usual(double mean, double clippedMean, double variance) {}

  /** Sorts the amounts. A routine counts only where it makes the direction less surprising. */
  private Usual usual(double[] before, Direction direction, double unit) {
    double sign = direction == Direction.UP ? 1 : -1;
    double routine = Double.NEGATIVE_INFINITY;
    for (int[] times : routines) {
      double least = Double.POSITIVE_INFINITY;
      for (int i : times) {
        least = Math.min(least, sign * before[i]);
      }
      routine = Math.max(routine, least);
    }
    Arrays.sort(before);
    int last = before.length - 1;
    double low =
        before[
                clips && (direction == Direction.DOWN || QLUP > 0)
                    ? last - (int) Math.round((1 - QL) * last)
                    : 0]
            - unit;
    double high = before[clips ? (int) Math.round(Q * last) : last] + unit;
    double sum = 0;
    double squares = 0;
    for (double amount : before) {
      double clipped = amount < low ? low : amount > high ? high : amount;
      sum += clipped;
      squares += clipped * clipped;
    }
    double mean = sum / before.length;
    if (clips && direction == Direction.DOWN) {
      high = before[(int) Math.round(VQ * last)] + unit;
      low = before[last - (int) Math.round(VL * last)] - unit;
      squares = mean * mean * before.length;
      for (double amount : before) {
        double d = Math.max(low, Math.min(amount, high)) - mean;
        squares += d * d;
      }
    }
    return new Usual(
        sign * Math.max(sign * mean, routine), mean, squares / before.length - mean * mean);
  }
}
