package io.tripeel.alert.scan;

/** How unlikely a count is, as a log-likelihood ratio in nats. */
final class LikelihoodRatio {
  /** Added to every expectation, so that what was never seen is rare and not impossible. */
  static final double PRIOR = 0.75;

  /** Even a steady flow differs from day to day by about 15%, beyond the noise of counting. */
  private static final double DRIFT_VARIANCE = 0.02;

  private LikelihoodRatio() {}

  /** The Poisson likelihood of a count at its own rate against that at an expected one. */
  static double of(double count, double expected) {
    double rate = expected + PRIOR;
    return count <= rate ? 0 : count * StrictMath.log(count / rate) - count + rate;
  }

  /** The ratio of variance to mean that a count has shown; 1 or more, as by Poisson's law. */
  static double spread(double mean, double variance) {
    return Math.max(1, (variance + PRIOR) / (mean + PRIOR));
  }

  /** The ratio of variance to mean to assume for a count that has shown this {@link #spread}. */
  static double dispersion(double mean, double spread) {
    return spread + DRIFT_VARIANCE * mean;
  }

  /** The surprise of a count when only the mean of its past is at hand. */
  static double rough(double count, double mean) {
    return of(count, mean) / dispersion(mean, 1);
  }
}
