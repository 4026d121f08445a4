package io.tripeel.mine.problem;

import java.util.Arrays;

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

  /** Splits ascending nodes of a cross graph into their sides. */
  public static Solution split(int[] nodes, int sizeA) {
    int countA = Nodes.countBelow(nodes, sizeA);
    int[] b = Arrays.copyOfRange(nodes, countA, nodes.length);
    for (int i = 0; i < b.length; i++) {
      b[i] -= sizeA;
    }
    return of(Arrays.copyOf(nodes, countA), b);
  }

  public boolean found() {
    return a.length > 0;
  }

  /** The same nodes with the tighter of the two bounds. */
  public Solution boundedBy(double bound) {
    return new Solution(a, b, Math.min(upperBound, bound));
  }
}
