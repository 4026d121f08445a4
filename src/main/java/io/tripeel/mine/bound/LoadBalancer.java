package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import java.util.Arrays;
import java.util.List;

/**
 * Splits each edge's weight between its two ends. However it is split, a set of nodes weighs no
 * more than its nodes' loads: this is the dual of the linear programme of Charikar (2000). Evening
 * out the loads, one edge at a time, makes the bound tight.
 */
final class LoadBalancer {
  /** Overshooting each edge's own optimum by half converges several times faster. */
  private static final double OVER_RELAXATION = 1.5;

  /** A pass over all edges is followed by as much work as this many, on the edges that matter. */
  private static final int FURTHER_WORK = 2;

  /** After this many passes over them, other edges have come to matter. */
  private static final int MOST_FURTHER_PASSES = 12;

  final Loads rows;
  final Loads columns;

  private final BlockMatrix matrix;
  private final List<Loads> sides;
  private final StepBudget steps;

  /** The part of each edge that its row carries, between 0 and its weight. */
  private final double[] share;

  /** The edges between open nodes, which are the ones to split. */
  private final int[] open;

  private int openCount;

  LoadBalancer(BlockMatrix matrix, StepBudget steps) {
    this.matrix = matrix;
    this.steps = steps;
    share = new double[matrix.edges];
    open = new int[matrix.edges];
    rows = new Loads(matrix.rows);
    columns = matrix.oneSided ? rows : new Loads(matrix.columns);
    sides = matrix.oneSided ? List.of(rows) : List.of(rows, columns);
    Arrays.setAll(share, e -> matrix.weight(e) / 2);
  }

  /** Leaves out the edges of dropped nodes. A taken node's edge counts if its other end does. */
  void restrict(Decisions ofRows, Decisions ofColumns) {
    for (Loads side : sides) {
      Arrays.fill(side.fixed, 0);
      Arrays.fill(side.strengths, 0);
    }
    openCount = 0;
    for (int e = 0; e < share.length; e++) {
      int u = matrix.rowEnds[e];
      int v = matrix.columnEnds[e];
      if (ofRows.isDropped(u) || ofColumns.isDropped(v)) {
        continue;
      }
      double weight = matrix.weight(e);
      rows.strengths[u] += weight;
      columns.strengths[v] += weight;
      if (ofRows.isTaken(u)) {
        columns.fixed[v] += weight;
      } else if (ofColumns.isTaken(v)) {
        rows.fixed[u] += weight;
      } else {
        open[openCount++] = e;
      }
    }
    steps.spend(share.length);
    sum();
  }

  boolean hasOpenEdges() {
    return openCount > 0;
  }

  /**
   * Evens out the loads so that a column carries {@code ratio} times as much as a row. Only heavy
   * loads enter a bound, so most passes skip the edges whose row carries less than {@code light}.
   */
  void balance(double ratio, double light) {
    for (Loads side : sides) {
      for (int v = 0; v < side.carried.length; v++) {
        side.carried[v] -= side.allowances[v];
      }
    }
    double toRow = OVER_RELAXATION / (1 + ratio);
    double toColumn = toRow * ratio;
    int heavy = evenOut(openCount, toRow, toColumn, light, light * ratio);
    long passes = Math.min(MOST_FURTHER_PASSES, (long) FURTHER_WORK * openCount / (heavy + 1));
    for (int pass = 0; pass < passes; pass++) {
      evenOut(heavy, toRow, toColumn, Double.POSITIVE_INFINITY, 0);
    }
    steps.spend(2L * (openCount + passes * heavy));
    sum();
  }

  /**
   * Goes over the first open edges. Those that moved, and whose ends carry more than is light, are
   * brought to the front and counted.
   */
  private int evenOut(
      int count, double toRow, double toColumn, double lightRow, double lightColumn) {
    double[] ofRows = rows.carried;
    double[] ofColumns = columns.carried;
    int heavy = 0;
    for (int k = 0; k < count; k++) {
      int e = open[k];
      int u = matrix.rowEnds[e];
      int v = matrix.columnEnds[e];
      double old = share[e];
      double weight = matrix.weight(e);
      double wanted = old + toRow * ofColumns[v] - toColumn * ofRows[u];
      double fresh = wanted < 0 ? 0 : wanted > weight ? weight : wanted;
      if (fresh != old) {
        share[e] = fresh;
        ofRows[u] += fresh - old;
        ofColumns[v] -= fresh - old;
        if (ofRows[u] > lightRow && ofColumns[v] > lightColumn) {
          open[k] = open[heavy];
          open[heavy++] = e;
        }
      }
    }
    return heavy;
  }

  /** Sums the loads afresh, so that no drift from the updates enters a proof. */
  private void sum() {
    for (Loads side : sides) {
      System.arraycopy(side.fixed, 0, side.carried, 0, side.fixed.length);
    }
    for (int k = 0; k < openCount; k++) {
      int e = open[k];
      rows.carried[matrix.rowEnds[e]] += share[e];
      columns.carried[matrix.columnEnds[e]] += matrix.weight(e) - share[e];
    }
    steps.spend(openCount);
  }
}
