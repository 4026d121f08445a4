package io.tripeel.mine.bound;

/**
 * The results whose numbers of rows and columns lie in two ranges, and a bound on their density.
 */
final class SizeBox {
  /** Sizes from {@code low} to {@code high}. */
  record Range(int low, int high) {
    int middle() {
      return (low + high) >>> 1;
    }

    /**
     * The value at {@code size} of a line that lies above {@code sums} in the whole range. The sums
     * are concave, so their tangent does; the last term covers the rounding of its slope.
     */
    double above(double[] sums, int size) {
      int middle = middle();
      double slope = sums[middle + 1] - sums[middle];
      double error = 2 * (Math.ulp(sums[middle]) + Math.ulp(sums[middle + 1]));
      return sums[middle] + (size - middle) * slope + Math.abs(size - middle) * error;
    }

    Range from(int least) {
      return least > low ? new Range(least, high) : this;
    }

    double width() {
      return (double) (high - low) / low;
    }
  }

  final Range rows;
  final Range columns;
  double bound;

  SizeBox(Range rows, Range columns, double bound) {
    this.rows = rows;
    this.columns = columns;
    this.bound = bound;
  }

  Range range(int side) {
    return side == 0 ? rows : columns;
  }

  /** The box of just the middle sizes. */
  SizeBox centre() {
    Range row = new Range(rows.middle(), rows.middle());
    return new SizeBox(row, new Range(columns.middle(), columns.middle()), bound);
  }

  boolean isTall() {
    return rows.low > columns.low;
  }

  boolean isPoint() {
    return rows.low == rows.high && columns.low == columns.high;
  }
}
