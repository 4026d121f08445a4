package io.tripeel.mine.problem;

/**
 * A miner's answer, in ascending node numbers of each side.
 *
 * @param b empty for a dual or single network
 * @param upperBound a proven bound that the miner came by, or infinity; an exact method gives its
 *     own density
 */
@SuppressWarnings("ArrayRecordComponent")
public record Solution(int[] a, int[] b, double upperBound) {
  /** Nothing was found. */
  public static final Solution NONE = of(new int[0]);

  public static Solution of(int[] a, int[] b) {
    return new Solution(a, b, Double.POSITIVE_INFINITY);
  }

  public static Solution of(int[] nodes) {
    return of(nodes, new int[0]);
  }

  public boolean found() {
    return a.length > 0;
  }

  /** The same nodes with the tighter of the two bounds. */
  public Solution boundedBy(double bound) {
    return new Solution(a, b, Math.min(upperBound, bound));
  }
}
