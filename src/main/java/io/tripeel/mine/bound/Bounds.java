package io.tripeel.mine.bound;

import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.StepBudget.Share;
import io.tripeel.mine.problem.Technique;
import io.tripeel.mine.problem.TripleProblem;
import java.util.Comparator;
import java.util.List;

/**
 * Upper bounds on the density of any result that meets a problem's constraints. They hold in exact
 * arithmetic: each is rounded up by more than its floating-point error.
 */
public final class Bounds {
  /** Densities this close, as a ratio, differ by rounding only. */
  private static final double TOLERANCE = 1 + 5e-10;

  /** A proof aims this close to the density, which leaves room in the tolerance for rounding up. */
  private static final double TARGET = 1 + 1e-10;

  /** Later blocks need only sink below the first, which takes few steps. */
  private static final Share ONE_BLOCK = new Share(3, 4);

  /** A bound more than this many times the density tells a user little. */
  private static final double WIDE = 1.1;

  /** Up to this many edges, a block's steps prove more when they all go to the loads. */
  private static final int SPECTRUM_EDGES = 1 << 16;

  private Bounds() {}

  /** A bound in linear time. */
  public static double cheap(TripleProblem problem) {
    return cheap(Instance.of(problem));
  }

  /** A bound in linear time. */
  public static double cheap(DualProblem problem) {
    return cheap(Instance.of(problem));
  }

  private static double cheap(Instance instance) {
    return new BlockScan(instance, Double.POSITIVE_INFINITY).highest();
  }

  /** Whether a bound leaves no room above a density. */
  public static boolean meets(double bound, double density) {
    return bound <= density * TOLERANCE;
  }

  /** The blocks that may hold a result denser than {@code density}, highest bound first. */
  public static List<Block> blocksAbove(Instance instance, double density) {
    List<Block> blocks = new BlockScan(instance, density * TOLERANCE).blocks();
    blocks.sort(Comparator.comparingDouble(Block::bound).reversed());
    return blocks;
  }

  /**
   * The lowest bound on {@code blocks}, given highest bound first, that about {@code budget} steps
   * can prove. No work is spent on getting below {@code density}, and no lower value is returned.
   *
   * @param reserve further steps, which are spent only while the gap is wide
   */
  public static double tight(
      Instance instance, List<Block> blocks, double density, long budget, long reserve) {
    StepBudget steps = StepBudget.unlimited();
    int[] numbers = new int[instance.dense().nodeCount()];
    double bound = density;
    for (Block block : blocks) {
      double wide = Math.max(bound, WIDE * density);
      long left = budget + (block.bound() > wide ? reserve : 0) - steps.used();
      if (meets(block.bound(), bound) || left <= 0) {
        return Math.max(bound, block.bound());
      }
      long deadline = steps.used() + ONE_BLOCK.of(budget - steps.used());
      long lastDeadline = steps.used() + ONE_BLOCK.of(left);
      BlockMatrix matrix = new BlockMatrix(instance, block, numbers, steps);
      double target = bound * TARGET;
      double proven = block.bound();
      if (!matrix.oneSided
          && matrix.edges > SPECTRUM_EDGES
          && instance.uses(Technique.SPECTRUM_BOUND)) {
        proven = Math.min(proven, Spectrum.bound(matrix, target, steps, deadline));
      }
      long end = proven > wide ? lastDeadline : deadline;
      if (proven > target && (matrix.oneSided || steps.used() < end)) {
        BranchAndBound search = new BranchAndBound(matrix, proven, target, numbers, steps);
        proven = search.run(target, deadline);
        if (steps.used() < lastDeadline) {
          proven = search.run(wide, lastDeadline);
        }
      }
      bound = Math.max(bound, Math.min(block.bound(), matrix.up(proven)));
    }
    return bound;
  }
}
