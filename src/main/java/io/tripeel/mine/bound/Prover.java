package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.Technique;
import java.util.Arrays;

/** Lowers the bounds of a subproblem's boxes without branching, cheapest proofs first. */
final class Prover {
  /** Work on a box has paid if it takes this share off its distance to the target. */
  private static final double PROGRESS = 0.35;

  /** A round that takes off less than this share of the distance ends its kind of rounds. */
  private static final double ROUND_PROGRESS = 0.08;

  /** Loads need about this many rounds to adapt to a new ratio of sizes. */
  private static final int FREE_ROUNDS = 3;

  /** Rounds with an ascent do not lower the bound evenly, so this many may fail to. */
  private static final int PATIENCE = 2;

  /** A load below this share of what a node carries in a result at the target hardly matters. */
  private static final double LIGHT = 0.75;

  /** Stands for no nodes left to choose in a ratio of sizes, which must be positive and finite. */
  private static final double NEXT_TO_NONE = 0.1;

  /** Applying a proof to a box costs about this many steps. */
  private static final long BOX_STEPS = 8;

  private final BlockMatrix matrix;
  private final double target;
  private final StepBudget steps;
  private final LoadBalancer balancer;
  private final AxisBound[] sides;
  private final Stars[] stars;

  /** The sizes that the last proof aimed at. */
  private final int[] sizes = new int[2];

  Prover(BlockMatrix matrix, double target, int[] numbers, StepBudget steps) {
    this.matrix = matrix;
    this.target = target;
    this.steps = steps;
    balancer = new LoadBalancer(matrix, steps);
    AxisBound rows = new AxisBound(matrix.rows, balancer.rows, numbers, steps);
    if (matrix.oneSided) {
      sides = new AxisBound[] {rows};
      stars = new Stars[0];
    } else {
      sides =
          new AxisBound[] {rows, new AxisBound(matrix.columns, balancer.columns, numbers, steps)};
      stars =
          new Stars[] {
            new Stars(matrix, matrix.rows, matrix.rowEnds, target, steps),
            new Stars(matrix, matrix.columns, matrix.columnEnds, target, steps)
          };
    }
  }

  /** Turns to a subproblem, and applies what follows from its decisions alone. */
  void enter(Subproblem problem) {
    for (int side = 0; side < sides.length && !problem.isClosed(); side++) {
      Decisions decisions = problem.decisions(side);
      if (decisions.taken() > 0) {
        if (!decisions.dropDistant(sides[side].links(), problem.maxSize(side), steps)) {
          problem.close();
        }
      } else if (!matrix.oneSided && matrix.instance.uses(Technique.STAR_BOUND)) {
        problem.applyStars(side, stars[side].weights(decisions, problem.maxSize(1 - side), steps));
      }
    }
    balancer.restrict(problem.decisions(0), problem.decisions(1));
  }

  /** Works on a box of the subproblem last entered, and returns whether that paid. */
  boolean lower(Subproblem problem, SizeBox box, long deadline) {
    double enough = enough(box);
    double ratio = aimAt(problem, box);
    for (int round = 0; round < (balancer.hasOpenEdges() ? FREE_ROUNDS : 1); round++) {
      read(problem, ratio);
      apply(problem);
      if (matrix.instance.uses(Technique.RULING_OUT)) {
        dropUseless(problem);
      }
      if (box.bound <= enough || narrow(problem, box) || steps.used() >= deadline) {
        return true;
      }
      ratio = adapt(problem, ratio);
    }
    if (matrix.instance.uses(Technique.CONNECTING_BOUND)) {
      connect(problem, box, ratio, deadline);
    }
    return box.bound <= enough || narrow(problem, box);
  }

  /** The node of a side to branch on, by the last proof; or {@link AxisBound#NO_NODE}. */
  int branchingNode(Subproblem problem, int side) {
    Decisions decisions = problem.decisions(side);
    boolean onlyLinksLeft = !balancer.hasOpenEdges() && decisions.taken() > 0;
    int node = onlyLinksLeft ? sides[side].busiestConnector(decisions) : AxisBound.NO_NODE;
    return node == AxisBound.NO_NODE ? sides[side].heaviestNode(decisions) : node;
  }

  private double enough(SizeBox box) {
    return box.bound - PROGRESS * (box.bound - target);
  }

  /** Returns the ratio of rows to columns that are yet to be chosen. */
  private double aimAt(Subproblem problem, SizeBox box) {
    double[] left = new double[2];
    for (int side = 0; side < 2; side++) {
      int size = box.range(side).middle();
      sizes[side] = size;
      left[side] = Math.max(NEXT_TO_NONE, size - problem.decisions(side).taken());
    }
    Arrays.stream(sides).forEach(AxisBound::forgetAllowances);
    return left[0] / left[1];
  }

  /** Taken nodes and size limits can shift the best ratio; the marginal loads show which way. */
  private double adapt(Subproblem problem, double ratio) {
    if (matrix.oneSided) {
      return ratio;
    }
    double row = sides[0].marginalLoad(problem.decisions(0), sizes[0]);
    double column = sides[1].marginalLoad(problem.decisions(1), sizes[1]);
    return row > 0 && column > 0 ? Math.sqrt(ratio * column / row) : ratio;
  }

  /** What each side carries of a result this dense, if they carry the same. */
  private double perSide(double density) {
    return density * Math.sqrt((double) sizes[0] * sizes[1]) / sides.length;
  }

  private void read(Subproblem problem, double ratio) {
    balancer.balance(ratio, LIGHT * perSide(target) / Math.max(sizes[0], sizes[1] * ratio));
    for (int side = 0; side < sides.length; side++) {
      sides[side].read(problem.decisions(side), Math.max(sizes[side], problem.maxSize(side)));
    }
  }

  /** With one side, the rows carry everything. */
  private double[] sums(int side) {
    return side < sides.length ? sides[side].sums() : new double[sides[0].sums().length];
  }

  private void apply(Subproblem problem) {
    steps.spend(BOX_STEPS * problem.boxCount());
    problem.applySums(sums(0), sums(1));
  }

  /** Drops the nodes that carry too little to be in a result above the target. */
  private void dropUseless(Subproblem problem) {
    for (int side = 0; side < sides.length && !problem.isClosed(); side++) {
      double useless = problem.uselessLoad(side, sums(side), sums(1 - side));
      if (problem.decisions(side).dropUpTo(useless, sides[side].loads.carried)) {
        balancer.restrict(problem.decisions(0), problem.decisions(1));
        return;
      }
    }
  }

  /** Halves the highest boxes while the last proof pays at their centres; true if there was one. */
  private boolean narrow(Subproblem problem, SizeBox first) {
    SizeBox box = first;
    boolean narrowed = false;
    while (!box.isPoint() && problem.value(box.centre(), sums(0), sums(1)) <= enough(box)) {
      problem.halve(box);
      apply(problem);
      if (problem.isClosed()) {
        return true;
      }
      narrowed = true;
      box = problem.highest();
    }
    return narrowed;
  }

  /** Takes turns at finding what connecting costs, and at moving load to where it costs most. */
  private void connect(Subproblem problem, SizeBox box, double ratio, long deadline) {
    double lowest = problem.value(box.centre(), sums(0), sums(1));
    double before = box.bound;
    int failures = 0;
    for (int round = 0; true; round++) {
      for (int side = 0; side < sides.length; side++) {
        double typical = perSide(before) / sizes[side];
        sides[side].connect(problem.decisions(side), sizes[side], typical, deadline);
      }
      apply(problem);
      double value = problem.value(box.centre(), sums(0), sums(1));
      boolean fell = value < lowest - ROUND_PROGRESS * (lowest - target);
      failures = fell ? 0 : round == 0 ? PATIENCE : failures + 1;
      lowest = Math.min(lowest, value);
      if (lowest <= target
          || box.bound <= target
          || failures >= (balancer.hasOpenEdges() ? PATIENCE : 1)
          || steps.used() >= deadline) {
        return;
      }
      read(problem, ratio);
    }
  }
}
