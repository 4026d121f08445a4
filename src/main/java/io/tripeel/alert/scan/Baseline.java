package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.PastWindows.PastWindow;
import io.tripeel.alert.history.PastWindows.Relation;
import io.tripeel.alert.history.Region;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * What to expect of any region in the current window: what it carried in the comparable windows,
 * with past surges cut down. Nothing that the region carries now has a part in that.
 */
public final class Baseline {
  /** Past amounts are cut to one event above this quantile of them. */
  private static final double CUT_QUANTILE = 0.75;

  /** Added to counts of nodes, so that a handful does not make a window crowded. */
  private static final double FEW_NODES = 20;

  /** A group spreads its sources' bursts over several pairs, which evens them out this much. */
  private static final double GROUP_CALM = 3;

  final CrossWeights now;
  final List<PastWindow> past;

  /** A day or two cannot tell a surge from a routine, so nothing of such a past is cut. */
  private final double cutQuantile;

  /** The weight of an ordinary event: the median over the past windows. */
  private final double weightUnit;

  /**
   * How many times more nodes than usual are active, on the side where that is less; 1 or more. A
   * boom makes large fans and groups common. A ring or a scan swells only one side, and does not.
   */
  private final double crowding;

  /** A region's past, in events. */
  record Moments(double mean, double variance) {
    /** How many times more it varied than a steady flow of its size does. */
    double volatility() {
      return LikelihoodRatio.spread(mean, variance) / LikelihoodRatio.dispersion(mean, 1);
    }
  }

  /**
   * Takes at least one past window, the oldest first.
   *
   * @param elapsed the share of the current window that has passed
   */
  public Baseline(CrossWeights now, List<PastWindow> past, double elapsed) {
    this.now = now;
    this.past = past;
    cutQuantile =
        past.stream().anyMatch(window -> window.relation() == Relation.ADJACENT) ? 1 : CUT_QUANTILE;
    double[] units =
        past.stream()
            .map(PastWindow::cross)
            .mapToDouble(c -> c.amounts(Measure.WEIGHT).total() / c.amounts(Measure.EVENTS).total())
            .filter(unit -> unit > 0)
            .sorted()
            .toArray();
    weightUnit = units.length == 0 ? 1 : units[(units.length - 1) / 2];
    crowding =
        Math.max(
            1,
            Math.min(rise(c -> c.hashesA.length, elapsed), rise(c -> c.hashesB.length, elapsed)));
  }

  /** The number of distinct nodes grows about as the square root of the time. */
  private double rise(ToIntFunction<CrossWeights> nodes, double elapsed) {
    double usual = past.stream().map(PastWindow::cross).mapToInt(nodes).average().orElseThrow();
    return (nodes.applyAsInt(now) + FEW_NODES) / (usual * Math.sqrt(elapsed) + FEW_NODES);
  }

  double unit(Measure measure) {
    return measure == Measure.EVENTS ? 1 : weightUnit;
  }

  /** The region's amount in each past window. */
  public List<Alert.Past> history(Region region, Measure measure) {
    return past.stream()
        .map(window -> new Alert.Past(window.start(), window.cross().amount(region, measure)))
        .toList();
  }

  public Surge judge(Region region, Measure measure) {
    return judge(region, measure, 0, 0);
  }

  /**
   * Judges a region whose members were chosen for their amounts.
   *
   * @param extra the events that {@link Novelty} expects
   */
  Surge judge(Region region, Measure measure, double extra, double cost) {
    double volatility = 1;
    if (region.a().length > 0 && region.b().length > 0) {
      volatility = moments(new Region(region.a(), Region.ANY), measure).volatility();
      volatility /= region.kind() == Kind.GROUP ? GROUP_CALM : 1;
    }
    return judge(
        region,
        measure,
        now.amount(region, measure),
        moments(region, measure),
        volatility,
        extra,
        cost);
  }

  /**
   * The same from figures that are at hand.
   *
   * @param volatility that of all that the region's side A sent: a source that comes in bursts does
   *     so on pairs that have no past, too
   */
  Surge judge(
      Region region,
      Measure measure,
      double observed,
      Moments before,
      double volatility,
      double extra,
      double cost) {
    double spread = Math.max(volatility, LikelihoodRatio.spread(before.mean(), before.variance()));
    double dispersion = LikelihoodRatio.dispersion(Novelty.combined(before.mean(), extra), spread);
    if (region.kind() != Kind.PAIR && region.kind() != Kind.SCOPE) {
      dispersion *= crowding;
    }
    // The mean of n windows is uncertain too, by an n-th of one window's variance.
    double doubt = 1 + 1.0 / past.size();
    double unit = unit(measure);
    return new Surge(
        region,
        measure,
        observed,
        Novelty.combined(before.mean(), extra) * unit,
        unit,
        dispersion * doubt,
        cost);
  }

  private Moments moments(Region region, Measure measure) {
    return moments(
        history(region, measure).stream().mapToDouble(Alert.Past::weight).toArray(), measure);
  }

  /** From a region's amount in each past window, which it sorts. */
  Moments moments(double[] before, Measure measure) {
    double unit = unit(measure);
    double routine = routine(before) / unit;
    Arrays.sort(before);
    double cut = before[(int) Math.round(cutQuantile * (before.length - 1))] / unit + 1;
    double sum = 0;
    double squares = 0;
    for (double amount : before) {
      double events = Math.min(amount / unit, cut);
      sum += events;
      squares += events * events;
    }
    double mean = sum / before.length;
    return new Moments(Math.max(mean, routine), squares / before.length - mean * mean);
  }

  /** What happened both of the last two times is a routine, and no surge to be cut. */
  private double routine(double[] before) {
    double least = Double.POSITIVE_INFINITY;
    int times = 0;
    for (int i = 0; i < before.length; i++) {
      if (past.get(i).relation() == Relation.ROUTINE) {
        least = Math.min(least, before[i]);
        times++;
      }
    }
    return times >= 2 ? least : 0;
  }
}
