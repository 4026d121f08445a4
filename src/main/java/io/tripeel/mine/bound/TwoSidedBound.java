package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;

/** Tightens a block of a triple network by always working on the sizes whose bound is highest. */
final class TwoSidedBound {

  /** Power iteration gains most in its first rounds, and the loads then do better. */
  private static final int SPECTRAL_ROUNDS = 8;

  /**
   * Passes of load balancing between two readings of the bound, since each reading sorts the loads.
   */
  private static final int PASSES = 4;

  /** How many proofs in a row may fail to lower the bound before the rest of the steps is saved. */
  private static final int PATIENCE = 48;

  /** A smaller fall does not show in the printed bound, and is not counted as progress. */
  private static final double PROGRESS = 1 - 1e-5;

  private TwoSidedBound() {}

  /** Stops at or below {@code target}, or near step {@code deadline}. */
  static double of(
      BlockMatrix matrix, double known, double target, StepBudget steps, long deadline) {
    long affordable = (deadline - steps.used()) / (2L * matrix.edges);
    int rounds = (int) Math.max(2, Math.min(SPECTRAL_ROUNDS, affordable));
    double bound = Math.min(known, Spectrum.bound(matrix, rounds, target, steps));
    if (bound <= target || steps.used() >= deadline) {
      return bound;
    }
    SizeGrid grid = new SizeGrid(matrix, bound);
    SortedRows rows = new SortedRows(matrix, steps, matrix.rows);
    SortedRows columns = new SortedRows(matrix, steps, matrix.columns);
    if (matrix.rows.min == 1) {
      grid.applyLine(false, rows.stars(matrix.columns.max), 0);
    }
    if (matrix.columns.min == 1) {
      grid.applyLine(true, columns.stars(matrix.rows.max), 0);
    }
    LoadBalancingBound loads = new LoadBalancingBound(matrix, false);
    boolean[] tried = new boolean[grid.cellCount()];
    int stalled = 0;
    while (true) {
      int cell = grid.highestCell();
      stalled = grid.bound(cell) < bound * PROGRESS ? 0 : stalled + 1;
      bound = grid.bound(cell);
      if (bound <= target || steps.used() >= deadline || stalled > PATIENCE) {
        return bound;
      }
      int i = cell / grid.columns.count();
      int j = cell % grid.columns.count();
      int a = grid.rows.high(i);
      int b = grid.columns.high(j);
      // Cutting rows to their heaviest edges pays only where limits or seeds hold the sizes down.
      if (tried[cell]) {
        grid.applyLine(true, rows.topSums(b, steps), j);
        grid.applyLine(false, columns.topSums(a, steps), i);
      }
      tried[cell] = !tried[cell];
      loads.balance((double) a / b, PASSES, steps);
      grid.applySums(loads.rowSums(steps), loads.columnSums(steps), target);
      steps.spend(6L * grid.cellCount());
    }
  }
}
