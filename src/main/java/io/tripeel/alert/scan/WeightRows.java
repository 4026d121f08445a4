package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Measure;
import java.util.Arrays;
import java.util.List;

/** Events by row. A pair may appear more than once. */
final class WeightRows {
  final int[] starts;
  final int[] columns;
  final float[] weights;

  private WeightRows(int rows, int capacity) {
    starts = new int[rows + 1];
    columns = new int[capacity];
    weights = new float[capacity];
  }

  /** The mean of the windows' events, numbered by these hashes, which include all of theirs. */
  static WeightRows mean(List<CrossWeights> windows, long[] hashesA, long[] hashesB) {
    int[][] rows = new int[windows.size()][];
    int[][] renamed = new int[windows.size()][];
    int capacity = 0;
    for (int i = 0; i < windows.size(); i++) {
      rows[i] = CrossWeights.align(hashesA, windows.get(i).hashesA);
      renamed[i] = CrossWeights.align(windows.get(i).hashesB, hashesB);
      capacity += windows.get(i).targets.length;
    }
    WeightRows mean = new WeightRows(hashesA.length, capacity);
    int size = 0;
    for (int u = 0; u < hashesA.length; u++) {
      for (int i = 0; i < rows.length; i++) {
        if (rows[i][u] >= 0) {
          size = mean.append(size, windows.get(i), rows[i][u], renamed[i], 1.0 / rows.length);
        }
      }
      mean.starts[u + 1] = size;
    }
    return mean;
  }

  private int append(int from, CrossWeights window, int row, int[] renamed, double scale) {
    double[] events = window.amounts(Measure.EVENTS).pairs();
    int size = from;
    for (int slot = window.starts[row]; slot < window.starts[row + 1]; slot++) {
      columns[size] = renamed[window.targets[slot]];
      weights[size++] = (float) (events[slot] * scale);
    }
    return size;
  }

  WeightRows transpose(int columnCount) {
    int size = starts[starts.length - 1];
    WeightRows turned = new WeightRows(columnCount, size);
    for (int slot = 0; slot < size; slot++) {
      turned.starts[columns[slot] + 1]++;
    }
    for (int column = 0; column < columnCount; column++) {
      turned.starts[column + 1] += turned.starts[column];
    }
    int[] next = Arrays.copyOf(turned.starts, columnCount);
    for (int row = 0; row + 1 < starts.length; row++) {
      for (int slot = starts[row]; slot < starts[row + 1]; slot++) {
        int at = next[columns[slot]]++;
        turned.columns[at] = row;
        turned.weights[at] = weights[slot];
      }
    }
    return turned;
  }

  /** The columns of one row. */
  int[] row(int row) {
    return Arrays.copyOfRange(columns, starts[row], starts[row + 1]);
  }

  /** Adds up the given rows into {@code sums}, which is cleared first. */
  void sum(int[] rows, double[] sums) {
    Arrays.fill(sums, 0);
    for (int row : rows) {
      for (int slot = starts[row]; slot < starts[row + 1]; slot++) {
        sums[columns[slot]] += weights[slot];
      }
    }
  }
}
