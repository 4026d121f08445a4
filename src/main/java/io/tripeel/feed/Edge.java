package io.tripeel.feed;

/**
 * One thing that an event adds to a window's network.
 *
 * @param weight the record's own value, such as a rating, or 1; {@code --weight} is applied later
 */
public record Edge(EdgeKind kind, String from, String to, double weight) {
  /**
   * Squares and sums of weights within these limits neither overflow nor vanish. Raw amounts of
   * tokens, with their 18 decimals, fit.
   */
  private static final double MIN_WEIGHT = 1e-30;

  private static final double MAX_WEIGHT = 1e35;

  public Edge(EdgeKind kind, String from, String to) {
    this(kind, from, to, 1);
  }

  /** Whether a value can be summed as a weight. */
  public static boolean isUsableWeight(double weight) {
    return weight >= MIN_WEIGHT && weight <= MAX_WEIGHT;
  }
}
