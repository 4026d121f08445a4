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
  /** Even a steady flow differs from day to day by about 15%, which is this variance. */
  private static final double DRIFT = 0.02;

  /** What all but one of this many latest windows had has become the routine. */
  private static final int LATEST = 4;

  /** With this many past windows, a variance below that of chance is half believed. */
  private static final double WINDOWS_FOR_TRUST = 6;

  /** The oldest first; at least one. */
  final CrossWeights[] past;

  /** A past window with its ids and neighbours, by which to name what is missing now. */
  public final @Nullable Digest named;

  private final List<PastWindow> windows;
  private final Set<Part> without;
  private final int likeWindows;
  private final boolean thinned;

  /** The indices of the windows of 7 and 14 days ago. */
  private final int[] weekly;

  /** A day or two cannot tell a surge from a routine, so nothing of such a past is clipped. */
  private final boolean clips;

  /** The weight of an ordinary event: the median over the past windows. */
  private final double eventWeight;

  /** The edges of an ordinary record; 1 or more. */
  private final double recordEdges;

  private record Usual(double mean, double variance) {
    /** The ratio of variance to mean, in events of this size. */
    double spread(double unit) {
      return (variance / unit / unit + Deviation.PRIOR) / (mean / unit + Deviation.PRIOR);
    }
  }

  public Baseline(List<PastWindow> windows, @Nullable Digest named, Set<Part> without) {
    this.windows = windows;
    this.named = named;
    this.without = without;
    past = windows.stream().map(PastWindow::cross).toArray(CrossWeights[]::new);
    weekly = indices(Relation.WEEKLY);
    likeWindows = indices(Relation.LIKE).length + weekly.length;
    clips = indices(Relation.ADJACENT).length == 0 && uses(Part.CLIPPING);
    thinned = mean(window -> window.cut(Shape.PAIR)) > 0;
    double[] weights =
        Arrays.stream(before(cross -> total(cross, Measure.WEIGHT) / total(cross, Measure.EVENTS)))
            .filter(weight -> weight > 0)
            .sorted()
            .toArray();
    eventWeight = weights.length == 0 ? 1 : weights[(weights.length - 1) / 2];
    double events = mean(cross -> total(cross, Measure.EVENTS));
    recordEdges = events == 0 ? 1 : Math.max(1, events / mean(CrossWeights::records));
  }

  private static double total(CrossWeights window, Measure measure) {
    return window.amounts(measure).total();
  }

  private int[] indices(Relation relation) {
    return IntStream.range(0, past.length)
        .filter(i -> windows.get(i).relation() == relation)
        .toArray();
  }

  private double[] before(ToDoubleFunction<CrossWeights> amount) {
    double[] before = new double[past.length];
    for (int i = 0; i < before.length; i++) {
      before[i] = amount.applyAsDouble(past[i]);
    }
    return before;
  }

  private double mean(ToDoubleFunction<CrossWeights> amount) {
    double sum = 0;
    for (CrossWeights window : past) {
      sum += amount.applyAsDouble(window);
    }
    return sum / past.length;
  }

  boolean uses(Part part) {
    return without.isEmpty() || !without.contains(part);
  }

  /** Whether there are enough like days to tell a surge or a drop among them from the routine. */
  boolean isSettled() {
    return likeWindows >= PastWindows.FEW_DAYS;
  }

  /** Whether all that it knows may be one odd day, such as a holiday. */
  public boolean restsOnOneDay() {
    return likeWindows < 2;
  }

  /** The amount that an ordinary event brings. */
  public double unit(Measure measure) {
    return measure == Measure.WEIGHT ? eventWeight : 1;
  }

  /** The region's amount in each past window. */
  public List<Alert.Past> history(Region region, Measure measure) {
    return windows.stream()
        .map(window -> new Alert.Past(window.start(), window.cross().amount(region, measure)))
        .toList();
  }

  /** The records that the window is expected to have. */
  public double records() {
    double[] before = before(CrossWeights::records);
    return Math.max(routine(before, 1), usual(before, Direction.DOWN, 1).mean());
  }

  /** Judges a region of the current window. */
  Deviation judge(CrossWeights now, Region region, Measure measure, Direction direction) {
    return judge(now, region, measure, direction, now.amount(region, measure), 0);
  }

  /**
   * The same for an amount that is at hand.
   *
   * @param least the amount to expect of a surge, whatever its past
   */
  Deviation judge(
      CrossWeights now,
      Region region,
      Measure measure,
      Direction direction,
      double observed,
      double least) {
    double[] before = before(window -> window.amount(region, measure));
    return judge(now, region, measure, direction, observed, least, before);
  }

  /** The same for past amounts that are at hand too. It sorts them. */
  Deviation judge(
      CrossWeights now,
      Region region,
      Measure measure,
      Direction direction,
      double observed,
      double least,
      double[] before) {
    double unit = unit(measure);
    Usual usual = usual(before, direction, unit);
    boolean up = direction == Direction.UP;
    if (up) {
      // A thinned window may have had the region and left it out.
      double cut = thinned ? mean(window -> window.cut(region.shape())) : 0;
      double floor = Math.max(least, unit * cut);
      usual = new Usual(Math.max(usual.mean(), floor), usual.variance());
    }
    double quartile = before[before.length / 4];
    if (measure == Measure.WEIGHT && isSettled() && quartile > 0) {
      // Weights that come in every window may be counts, and their own past says how they vary.
      unit = Math.min(unit, DRIFT * Math.max(usual.mean(), quartile));
    }
    double clump = uses(Part.POSTS) ? clump(now, region, up) : 1;
    unit *= clump;
    double spread = usual.spread(unit);
    if (up) {
      spread = Math.max(spread, Math.max(1, bursts(region, measure, unit)));
    } else if (spread < 1) {
      // A timetable varies less than chance does, which takes many windows to show.
      spread = 1 + (spread - 1) * past.length / (past.length + WINDOWS_FOR_TRUST);
    }
    // The mean of n windows is uncertain too, by an n-th of one window's variance.
    double dispersion = (spread + DRIFT * usual.mean() / unit) * (1 + 1.0 / past.length);
    return new Deviation(
        region, measure, direction, observed, usual.mean(), unit, dispersion, clump, 0);
  }

  /** For a region of which only the mean of the past is at hand. */
  static double roughSurprise(double count, double mean) {
    return Deviation.surge(count, mean) / (1 + DRIFT * mean);
  }

  /**
   * How much more than a steady flow its sources vary: one that sends in bursts does so to new
   * partners too. A group spreads the bursts over several pairs, which halves that.
   */
  private double bursts(Region region, Measure measure, double unit) {
    if (!region.namesBothSides() || !uses(Part.BURSTS)) {
      return 1;
    }
    Region fan = new Region(region.a(), Region.ANY);
    Usual sent = usual(before(window -> window.amount(fan, measure)), Direction.UP, unit);
    int evening = region.a().length + region.b().length > 2 ? 2 : 1;
    return sent.spread(unit) / (1 + DRIFT * sent.mean() / unit) / evening;
  }

  /**
   * How many of a region's events make one independent event. In a surge the t edges of a post
   * count as √t, and so do t reposts beyond one for each original. A drop loses whole posts.
   */
  private double clump(CrossWeights now, Region region, boolean up) {
    boolean oneTarget = region.b().length == 1;
    if (!up) {
      return oneTarget ? 1 : recordEdges;
    }
    double events = now.hasPosts() ? now.amount(region, Measure.EVENTS) : 0;
    if (events == 0) {
      return 1;
    }
    double posts = oneTarget ? events : now.posts(region);
    double copies = Math.max(0, 2 * now.reposts(region) - events) * posts / events;
    return Math.sqrt(events / posts) * posts / (posts - Math.max(0, copies - Math.sqrt(copies)));
  }

  /**
   * Sorts the amounts. Past surges are clipped so as not to hide the next. For a drop, past drops
   * are clipped too, while the variance keeps most of both: it is common for events to fall off.
   */
  private Usual usual(double[] before, Direction direction, double unit) {
    boolean up = direction == Direction.UP;
    double routine = routine(before, up ? 1 : -1);
    Arrays.sort(before);
    int last = before.length - 1;
    int quartile = clips ? last - (int) Math.round(0.75 * last) : 0;
    double high = before[last - quartile] + unit;
    double low = before[up ? 0 : quartile] - unit;
    double sum = 0;
    for (double amount : before) {
      sum += amount < low ? low : amount > high ? high : amount;
    }
    double mean = sum / before.length;
    if (clips && !up) {
      high = before[last];
      low = before[last - (int) Math.round(0.9 * last)] - unit;
    }
    double squares = 0;
    for (double amount : before) {
      double off = (amount < low ? low : amount > high ? high : amount) - mean;
      squares += off * off;
    }
    return new Usual(
        up ? Math.max(mean, routine) : Math.min(mean, -routine), squares / before.length);
  }

  /**
   * The most, times a sign, that came both one and two weeks ago, or in all but one of the latest
   * windows. That is a routine, and no surge or drop to be clipped.
   */
  private double routine(double[] before, int sign) {
    double routine = Double.NEGATIVE_INFINITY;
    if (!isSettled() || !uses(Part.ROUTINES)) {
      return routine;
    }
    if (before.length >= LATEST) {
      double least = Double.POSITIVE_INFINITY;
      routine = least;
      for (int i = before.length - LATEST; i < before.length; i++) {
        routine = Math.min(routine, Math.max(least, sign * before[i]));
        least = Math.min(least, sign * before[i]);
      }
    }
    double everyWeek = weekly.length < 2 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    for (int i : weekly) {
      everyWeek = Math.min(everyWeek, sign * before[i]);
    }
    return Math.max(routine, everyWeek);
  }
}
