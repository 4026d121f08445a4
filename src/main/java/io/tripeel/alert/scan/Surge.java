package io.tripeel.alert.scan;

import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.result.Alert.Kind;

/**
 * A region's amount in the current window beside what was expected of it.
 *
 * @param unit the amount that one ordinary event brings
 * @param dispersion how many times less surprising an excess is than it would be by Poisson's law
 * @param cost the surprise that choosing its members could have bought, in nats
 */
public record Surge(
    Region region,
    Measure measure,
    double observed,
    double expected,
    double unit,
    double dispersion,
    double cost) {

  public Kind kind() {
    return region.kind();
  }

  /** In nats. */
  public double surprise() {
    return Math.max(0, LikelihoodRatio.of(observed / unit, expected / unit) / dispersion - cost);
  }

  double excess() {
    return observed - expected;
  }

  /** The same with part of its amount put down to something else. */
  Surge without(double amount) {
    return new Surge(region, measure, observed - amount, expected, unit, dispersion, cost);
  }
}
