package io.tripeel.window.sum;

/**
 * The whole numbers that are summed for each pair. Their codes are part of the stored layout.
 *
 * <p>A post with t hashtags makes t cross edges. The last three tallies say how much less than a
 * post of its own each of those counts, in units of {@link #SHARE}.
 */
public enum Tally {
  EVENTS(0),
  /** The events whose weight is not 1. */
  WEIGHED(1),
  /** Those of them whose weight cannot be summed, such as a rating of 0. */
  UNUSABLE(2),
  REPOSTS(3),
  /** The sum of 1 - 1 / t, over posts and reposts. */
  POST_LOSS(4),
  /** The sum of 1 - 1 / sqrt(t), over posts. */
  BUNDLE_LOSS(5),
  /** The sum of 1 / sqrt(t), over reposts. */
  REPOST_SHARE(6);

  /** Shares are multiples of this, so that their sums are exact in any order. */
  public static final double SHARE = 0x1p-20;

  final int code;

  Tally(int code) {
    this.code = code;
  }

  static long shares(double share) {
    return (long) Math.rint(share / SHARE);
  }
}
