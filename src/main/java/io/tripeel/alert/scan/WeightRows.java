package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import java.util.Arrays;
import java.util.List;

/** Cross weights by row, between the current window's nodes. A pair may appear more than once. */
final class WeightRows {
  final int[] starts;
  final char[] columns;
  final float[] weights;

  private WeightRows(int[] starts, char[] columns, float[] weights) {
    this.starts = starts;
    this.columns = columns;
    this.weights = weights;
  }

  /** The windows' edges between nodes that {@code now} has, in its numbering and in units. */
  static WeightRows pool(List<CrossWeights> windows, CrossWeights now, double unit) {
    int[][] rows = new int[windows.size()][];
    int[][] renamed = new int[windows.size()][];
    int capacity = 1;
    for (int i = 0; i < windows.size(); i++) {
      rows[i] = CrossWeights.align(now.hashesA, windows.get(i).hashesA);
      renamed[i] = CrossWeights.align(windows.get(i).hashesB, now.hashesB);
      capacity += windows.get(i).targets.length;
    }
    WeightRows pool =
        new WeightRows(new int[now.hashesA.length + 1], new char[capacity], new float[capacity]);
    int size = 0;
    for (int u = 0; u < now.hashesA.length; u++) {
      for (int i = 0; i < rows.length; i++) {
        if (rows[i][u] >= 0) {
          size = pool.append(size, windows.get(i), rows[i][u], renamed[i], 1 / unit);
        }
      }
      pool.starts[u + 1] = size;
    }
    return pool;
  }

  private int append(int from, CrossWeights window, int row, int[] renamed, double scale) {
    int size = from;
    for (int slot = window.starts[row]; slot < window.starts[row + 1]; slot++) {
      int column = renamed[window.targets[slot]];
      columns[size] = (char) column;
      weights[size] = (float) Math.min(1e30, window.weights[slot] * scale);
      // An absent column is -1, and its entry is overwritten by the next.
      size += ~column >>> 31;
    }
    return size;
  }

  WeightRows transpose(int columnCount) {
    int size = starts[starts.length - 1];
    WeightRows turned = new WeightRows(new int[columnCount + 1], new char[size], new float[size]);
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
        turned.columns[at] = (char) row;
        turned.weights[at] = weights[slot];
      }
    }
    return turned;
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
