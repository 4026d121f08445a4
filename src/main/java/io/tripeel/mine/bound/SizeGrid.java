package io.tripeel.mine.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A bound for each cell of a grid over the two sizes of a result. Different proofs are tight for
 * different sizes; a cell keeps the lowest, and the block's bound is that of the highest cell.
 */
final class SizeGrid {
  /** A range is one in this many of its sizes wide: few cells, each of which loses little. */
  private static final int RANGE_DIVISOR = 8;

  /** Ranges of sizes: single sizes up to 16, then each an eighth wider than the last. */
  static final class Ranges {
    private final int[] starts;

    Ranges(BlockMatrix.Axis axis) {
      IntArrayList list = new IntArrayList();
      for (long size = axis.min; size <= axis.max; size += Math.max(1, size / RANGE_DIVISOR)) {
        list.add((int) size);
      }
      list.add(axis.max + 1);
      starts = list.toIntArray();
    }

    int count() {
      return starts.length - 1;
    }

    int low(int range) {
      return starts[range];
    }

    int high(int range) {
      return starts[range + 1] - 1;
    }

    /**
     * The value at the range's high end of a line through its low end that lies above {@code sums}
     * in between. Top sums are concave beyond the seeds, so the first step is the steepest; the
     * second term covers the rounding of that difference.
     */
    double tangent(int range, double[] sums) {
      int low = low(range);
      double slope = sums[low + 1] - sums[low] + 2 * Math.ulp(sums[low + 1]);
      return sums[low] + (high(range) - low) * slope;
    }
  }

  final Ranges rows;
  final Ranges columns;
  private final BlockMatrix matrix;
  private final double[] cells;

  SizeGrid(BlockMatrix matrix, double bound) {
    this.matrix = matrix;
    rows = new Ranges(matrix.rows);
    columns = new Ranges(matrix.columns);
    cells = new double[rows.count() * columns.count()];
    Arrays.fill(cells, bound);
  }

  int cellCount() {
    return cells.length;
  }

  double bound(int cell) {
    return cells[cell];
  }

  int highestCell() {
    int highest = 0;
    for (int cell = 1; cell < cells.length; cell++) {
      highest = cells[cell] > cells[highest] ? cell : highest;
    }
    return highest;
  }

  /**
   * Takes in a proof that a rows and b columns weigh at most rowSums[a] + columnSums[b]. A linear
   * function over sqrt(ab) has no maximum inside a cell or along its edge, so the corners decide.
   * Cells already at or below {@code target} are left alone.
   */
  void applySums(double[] rowSums, double[] columnSums, double target) {
    for (int i = 0; i < rows.count(); i++) {
      int lowA = rows.low(i);
      int highA = rows.high(i);
      double few = rowSums[lowA];
      double many = rows.tangent(i, rowSums);
      for (int j = 0; j < columns.count(); j++) {
        if (cells[i * columns.count() + j] > target) {
          int lowB = columns.low(j);
          int highB = columns.high(j);
          double left = columnSums[lowB];
          double right = columns.tangent(j, columnSums);
          if (lowA == highA && lowB == highB) {
            lower(i, j, square(matrix.whole(few + left), lowA, lowB));
          } else {
            double low = Math.max(square(few + left, lowA, lowB), square(few + right, lowA, highB));
            double high =
                Math.max(square(many + left, highA, lowB), square(many + right, highA, highB));
            lower(i, j, Math.max(low, high));
          }
        }
      }
    }
  }

  /**
   * Takes in a proof that k nodes of one axis weigh at most sums[k] with any size in the other
   * axis's range {@code fixed}.
   */
  void applyLine(boolean ofRows, double[] sums, int fixed) {
    Ranges own = ofRows ? rows : columns;
    int others = (ofRows ? columns : rows).low(fixed);
    for (int r = 0; r < own.count(); r++) {
      double most = 0;
      for (int k = own.low(r); k <= own.high(r); k++) {
        most = Math.max(most, square(sums[k], k, others));
      }
      lower(ofRows ? r : fixed, ofRows ? fixed : r, most);
    }
  }

  private static double square(double weight, double a, double b) {
    return weight * weight / (a * b);
  }

  private void lower(int i, int j, double squaredBound) {
    int cell = i * columns.count() + j;
    cells[cell] = Math.min(cells[cell], Math.sqrt(squaredBound));
  }
}
