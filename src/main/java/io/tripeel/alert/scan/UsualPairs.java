package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Measure;
import java.util.Arrays;

/** The mean of the latest comparable windows, pair by pair, on the nodes of one window. */
final class UsualPairs {
  /** This mean only guides a search, whose results are judged by the whole past. */
  private static final int MOST_WINDOWS = 8;

  private final CrossWeights[] past;

  // For each past window: its number of each of our nodes of A, and ours of each of its nodes of B.
  private final int[][] rows;
  private final int[][] columns;

  UsualPairs(CrossWeights ours, Baseline baseline) {
    int all = baseline.past.length;
    past = Arrays.copyOfRange(baseline.past, Math.max(0, all - MOST_WINDOWS), all);
    rows = new int[past.length][];
    columns = new int[past.length][];
    for (int i = 0; i < past.length; i++) {
      rows[i] = CrossWeights.align(ours.hashesA, past[i].hashesA);
      columns[i] = CrossWeights.align(past[i].hashesB, ours.hashesB);
    }
  }

  /** Takes a part of the mean amount to a node of B. */
  interface Visitor {
    void add(int v, double amount);
  }

  /** Visits the usual amounts from a node of A, each in several parts. */
  void forEach(int u, Measure measure, Visitor visitor) {
    double share = 1.0 / past.length;
    for (int i = 0; i < past.length; i++) {
      int row = rows[i][u];
      if (row >= 0) {
        double[] amounts = past[i].amounts(measure).pairs();
        for (int slot = past[i].starts[row]; slot < past[i].starts[row + 1]; slot++) {
          int v = columns[i][past[i].targets[slot]];
          if (v >= 0) {
            visitor.add(v, share * amounts[slot]);
          }
        }
      }
    }
  }

  /** The usual events of each of our nodes of B. */
  double[] received(int nodes) {
    double[] usual = new double[nodes];
    for (int i = 0; i < past.length; i++) {
      double[] received = past[i].amounts(Measure.EVENTS).received();
      for (int v = 0; v < received.length; v++) {
        if (columns[i][v] >= 0) {
          usual[columns[i][v]] += received[v] / past.length;
        }
      }
    }
    return usual;
  }

  /** The usual events in all. */
  double total() {
    double sum = 0;
    for (CrossWeights window : past) {
      sum += window.amounts(Measure.EVENTS).total();
    }
    return sum / past.length;
  }
}
