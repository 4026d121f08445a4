package io.tripeel.alert.scan;

/** How unlikely a count is, as a log-likelihood ratio in nats. Counts are in events. */
final class LikelihoodRatio {
  /** Even a steady flow differs from day to day by this share, beyond the noise of counting. */
  private static final double DRIFT = 0.15;

  private LikelihoodRatio() {}

  /**
   * The G-test of a Poisson count against one from the past. Since the past is a sample too, little
   * history gives little surprise.
   *
   * @param exposure how many windows like the present one the past count covers
   */
  static double against(double observed, double past, double exposure) {
    if (observed * exposure <= past) {
      return 0;
    }
    double mean = (observed + past) / (1 + exposure);
    double before = past > 0 ? past * StrictMath.log(past / (mean * exposure)) : 0;
    return observed * StrictMath.log(observed / mean) + before;
  }

  /** The same against a rate that is taken as known. */
  static double above(double observed, double rate) {
    return observed <= rate ? 0 : observed * StrictMath.log(observed / rate) - observed + rate;
  }

  /** The least ratio of variance to mean to assume for a flow of this size. */
  static double dispersion(double mean) {
    return 1 + DRIFT * DRIFT * mean;
  }
}
