package io.tripeel.mine.flow;

/**
 * A {@link Balance} made exact: how much of each edge's scaled weight its lower end bears, and what
 * that leaves each node with. Whole weights and prices make for whole portions, which are free of
 * rounding.
 */
final class Portions {
  final Balance balance;
  final double scale;

  /** By the balance's places. */
  final double[] lower;

  /** Load minus price; negative where there is room. */
  final double[] excess;

  Portions(Balance balance, double scale, double[] prices) {
    this.balance = balance;
    this.scale = scale;
    lower = new double[balance.lowers.length];
    excess = new double[prices.length];
    boolean whole = chargeFor(prices);
    for (int place = 0; place < lower.length; place++) {
      divide(place, whole);
    }
  }

  /** Returns whether all prices are whole. */
  private boolean chargeFor(double[] prices) {
    boolean whole = true;
    for (int v = 0; v < prices.length; v++) {
      excess[v] = -prices[v];
      whole &= prices[v] == (long) prices[v];
    }
    return whole;
  }

  private void divide(int place, boolean whole) {
    double weight = weight(place);
    double portion = weight * balance.lowerPart(place);
    lower[place] = whole && weight == (long) weight ? Math.rint(portion) : portion;
    excess[balance.lowers[place]] += lower[place];
    excess[balance.highers[place]] += weight - lower[place];
  }

  /** The scaled weight in a place; 0 in a spare one. */
  double weight(int place) {
    return balance.lowers[place] == balance.highers[place] ? 0 : scale * balance.weight(place);
  }

  boolean hasExcess() {
    for (double over : excess) {
      if (over > 0) {
        return true;
      }
    }
    return false;
  }
}
