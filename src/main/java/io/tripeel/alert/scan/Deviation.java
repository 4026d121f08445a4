package io.tripeel.alert.scan;

import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.result.Alert.Direction;

/**
 * A region's amount in the current window beside what was expected of it.
 *
 * @param unit the amount that one independent event brings
 * @param dispersion how many times less surprising a difference is than by Poisson's law
 * @param clump how many of its events make one independent event
 * @param cost the surprise that choosing its members could have bought, in nats
 */
public record Deviation(
    Region region,
    Measure measure,
    Direction direction,
    double observed,
    double expected,
    double unit,
    double dispersion,
    double clump,
    double cost) {
  /**
   * Added to the expectation of a surge, so that what was never seen is rare and not impossible.
   */
  static final double PRIOR = 0.75;

  /** What any choice among many sets of nodes gains by luck, in nats. */
  private static final double COST_OF_CHOICE = 2;

  public Shape shape() {
    return region.shape();
  }

  /** In nats; 0 if the amount lies in the other direction. */
  public double surprise() {
    double ratio =
        direction == Direction.UP
            ? surge(observed / unit, expected / unit)
            : drop(observed / unit, expected / unit);
    return Math.max(0, ratio / dispersion - cost / clump);
  }

  /** The Poisson log-likelihood ratio of a count above an expected one, or 0. */
  public static double surge(double count, double expected) {
    return count <= expected + PRIOR ? 0 : ratio(count, expected + PRIOR);
  }

  /** The same for a count below an expected one. */
  public static double drop(double count, double expected) {
    return count >= expected ? 0 : ratio(count, expected);
  }

  private static double ratio(double count, double rate) {
    return (count > 0 ? count * StrictMath.log(count / rate) : 0) - count + rate;
  }

  /** How far the amount lies from the expected one, in its direction. */
  public double excess() {
    return direction == Direction.UP ? observed - expected : expected - observed;
  }

  /** The same with part of its excess put down to something else. */
  Deviation without(double excess) {
    double rest = direction == Direction.UP ? observed - excess : observed + excess;
    return new Deviation(region, measure, direction, rest, expected, unit, dispersion, clump, cost);
  }

  /**
   * The same for members that were chosen for their amounts, each at a cost that adds up to this.
   */
  Deviation chosen(double ofMembers) {
    double all = COST_OF_CHOICE + ofMembers;
    return new Deviation(
        region, measure, direction, observed, expected, unit, dispersion, clump, all);
  }
}
