package io.tripeel.mine.triple;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
import java.math.BigDecimal;

/** The sizes of two node sets and the cross weight between them. */
record PairTotals(int countA, int countB, double weight) {
  static PairTotals of(Graph cross, int sizeA, int[] nodes) {
    int countA = Nodes.countBelow(nodes, sizeA);
    return new PairTotals(countA, nodes.length - countA, cross.weightAmong(nodes));
  }

  double density() {
    return weight == 0 ? 0 : Instance.density(weight, countA, countB);
  }

  double ratio() {
    return (double) countA / countB;
  }

  /** Densities that are close are compared by their squares, without rounding. */
  boolean denserThan(PairTotals other) {
    if (Math.abs(density() - other.density()) >= 1e-12 * density()) {
      return density() > other.density();
    }
    return squareTimesArea(other).compareTo(other.squareTimesArea(this)) > 0;
  }

  private BigDecimal squareTimesArea(PairTotals other) {
    BigDecimal area = BigDecimal.valueOf((long) other.countA * other.countB);
    return new BigDecimal(weight).pow(2).multiply(area);
  }
}
