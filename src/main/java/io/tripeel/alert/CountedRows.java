package io.tripeel.alert;

import java.util.Arrays;

/**
 * Pairs of numbers as ascending rows, each pair once and with its count. Row u is in the slots
 * {@code starts[u]} up to {@code starts[u + 1]}.
 */
@SuppressWarnings("ArrayRecordComponent")
record CountedRows(int[] starts, int[] columns, double[] counts) {
  /** Takes each pair's row and column. Two counting sorts make the time linear. */
  static CountedRows of(int[] rows, int[] columns, int rowCount, int columnCount) {
    int[] columnStarts = starts(columns, columnCount);
    int[] rowsByColumn = new int[rows.length];
    int[] next = columnStarts.clone();
    for (int i = 0; i < rows.length; i++) {
      rowsByColumn[next[columns[i]]++] = rows[i];
    }
    int[] rowStarts = starts(rows, rowCount);
    return merged(rowStarts, turned(columnStarts, rowsByColumn, rowStarts.clone()));
  }

  private static int[] starts(int[] keys, int count) {
    int[] starts = new int[count + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    for (int key = 0; key < count; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }

  private static int[] turned(int[] columnStarts, int[] rowsByColumn, int[] next) {
    int[] columns = new int[rowsByColumn.length];
    for (int column = 0; column + 1 < columnStarts.length; column++) {
      for (int slot = columnStarts[column]; slot < columnStarts[column + 1]; slot++) {
        columns[next[rowsByColumn[slot]]++] = column;
      }
    }
    return columns;
  }

  private static CountedRows merged(int[] starts, int[] columns) {
    double[] counts = new double[columns.length];
    int size = 0;
    for (int row = 0, slot = 0; row + 1 < starts.length; row++) {
      for (int previous = -1; slot < starts[row + 1]; slot++) {
        size += columns[slot] == previous ? 0 : 1;
        previous = columns[slot];
        columns[size - 1] = previous;
        counts[size - 1]++;
      }
      starts[row + 1] = size;
    }
    return new CountedRows(starts, Arrays.copyOf(columns, size), Arrays.copyOf(counts, size));
  }
}
