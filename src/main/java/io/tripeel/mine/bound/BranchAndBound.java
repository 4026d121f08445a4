package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.Technique;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Tightens a block's bound by always working on the subproblem whose bound is highest. Where proofs
 * stall, it splits the subproblem into the results with a node and those without.
 */
final class BranchAndBound {
  /**
   * Changing subproblems takes a pass, so one is kept until its excess is this share of the next.
   */
  private static final double STAY = 0.7;

  /** Limits the memory at any effort. A search that has grown this wide would not end anyway. */
  private static final int MOST_SUBPROBLEMS = 20_000;

  private final BlockMatrix matrix;
  private final double target;
  private final StepBudget steps;
  private final Prover prover;
  private final PriorityQueue<Subproblem> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Subproblem::bound).reversed());

  /** The highest bound of a subproblem with nothing left to decide: no lower one can be proven. */
  private double reached;

  BranchAndBound(BlockMatrix matrix, double known, double target, int[] numbers, StepBudget steps) {
    this.matrix = matrix;
    this.target = target;
    this.steps = steps;
    prover = new Prover(matrix, target, numbers, steps);
    queue.add(new Subproblem(matrix, known, target));
    reached = target;
  }

  /** Returns the bound, once it is {@code enough} or can fall no further, or near the deadline. */
  double run(double enough, long deadline) {
    while (!queue.isEmpty() && queue.element().bound() > Math.max(reached, enough)) {
      Subproblem problem = queue.remove();
      work(problem, enough, deadline);
      keep(problem);
      if (steps.used() >= deadline || queue.size() > MOST_SUBPROBLEMS) {
        break;
      }
    }
    return queue.isEmpty() ? reached : Math.max(reached, queue.element().bound());
  }

  private void keep(Subproblem problem) {
    if (!problem.isClosed()) {
      queue.add(problem);
    }
  }

  private void work(Subproblem problem, double enough, long deadline) {
    prover.enter(problem);
    while (!problem.isClosed()) {
      SizeBox box = problem.highest();
      if (separateDecided(problem, box)) {
        return;
      }
      if (!prover.lower(problem, box, deadline)) {
        branch(problem, box);
        return;
      }
      double next = queue.isEmpty() ? target : queue.element().bound();
      double leave = Math.max(enough, target + STAY * (next - target));
      if (steps.used() >= deadline || problem.bound() <= leave) {
        return;
      }
    }
  }

  private static int undecided(Subproblem problem, SizeBox box, int side) {
    return box.range(side).high() - problem.decisions(side).taken();
  }

  /** Where the taken nodes fill a side, all its other nodes can go, but only for those sizes. */
  private boolean separateDecided(Subproblem problem, SizeBox box) {
    for (int side : new int[] {0, 1}) {
      if (undecided(problem, box, side) == 0 && problem.decisions(side).hasOpen()) {
        keep(problem.separate(other -> undecided(problem, other, side) == 0));
        return true;
      }
    }
    return false;
  }

  /** Branches on the side with fewer nodes to choose, since fixing that leaves no edge to split. */
  private void branch(Subproblem problem, SizeBox box) {
    if (!matrix.instance.uses(Technique.BRANCHING)) {
      reached = Math.max(reached, problem.bound());
      return;
    }
    int rows = undecided(problem, box, 0);
    int columns = undecided(problem, box, 1);
    int first = columns == 0 || (rows > 0 && rows <= columns) ? 0 : 1;
    for (int side : new int[] {first, 1 - first}) {
      boolean open = undecided(problem, box, side) > 0 && (side == 0 || !matrix.oneSided);
      int node = open ? prover.branchingNode(problem, side) : AxisBound.NO_NODE;
      if (node != AxisBound.NO_NODE) {
        // Results that are smaller on the other side depend on other nodes.
        Subproblem alike = problem.separate(other -> other.isTall() == box.isTall());
        keep(alike.branch(side, node));
        keep(alike);
        steps.spend(2L * (matrix.rows.size + matrix.columns.size));
        return;
      }
    }
    if (!box.isPoint()) {
      problem.halve(box);
      return;
    }
    // A free side is filled up with nodes that have no edge; a connected one has run out of nodes.
    Subproblem leaf = problem.separate(box::equals);
    if ((rows == 0 || !matrix.rows.connected()) && (columns == 0 || !matrix.columns.connected())) {
      // Entering closes it if nodes that were dropped since leave the taken ones apart.
      prover.enter(leaf);
      reached = Math.max(reached, leaf.bound());
    }
  }
}
