package io.tripeel.alert.scan;

import java.util.Arrays;

/** The rows of a {@link PooledPast}, seen through the current window's numbering. */
final class PastRows {
  private final WeightRows pooled;

  /** For each current row, the pooled one, or -1. */
  private final int[] rows;

  /** For each pooled column, the current one, or -1. */
  private final int[] columns;

  PastRows(WeightRows pooled, int[] rows, int[] columns) {
    this.pooled = pooled;
    this.rows = rows;
    this.columns = columns;
  }

  private int start(int row) {
    return rows[row] < 0 ? 0 : pooled.starts[rows[row]];
  }

  private int end(int row) {
    return rows[row] < 0 ? 0 : pooled.starts[rows[row] + 1];
  }

  /** Adds up the given rows into {@code sums}, which is cleared first. */
  void sum(int[] wanted, double[] sums) {
    Arrays.fill(sums, 0);
    for (int row : wanted) {
      for (int slot = start(row), end = end(row); slot < end; slot++) {
        int column = columns[pooled.columns[slot]];
        if (column >= 0) {
          sums[column] += pooled.weights[slot];
        }
      }
    }
  }

  /** Adds a row to {@code sums}, by the cluster of each column. */
  void add(int row, int[] clusters, double[] sums) {
    for (int slot = start(row), end = end(row); slot < end; slot++) {
      int column = columns[pooled.columns[slot]];
      if (column >= 0) {
        sums[clusters[column]] += pooled.weights[slot];
      }
    }
  }

  /** Writes the row's number plus 1 at each of its columns plus 1. Index 0 takes absent ones. */
  void mark(int row, int[] marks) {
    for (int slot = start(row), end = end(row); slot < end; slot++) {
      marks[columns[pooled.columns[slot]] + 1] = row + 1;
    }
  }
}
