package io.tripeel.mine.search;

import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.StepBudget.Share;

/**
 * How much of a budget the results so far make it worth spending. A small result with no rival is
 * seldom beaten later. Many rivals mean that there are more to find, and a large result has many
 * details to get right.
 */
final class Pacing {
  /** Results that are unlike each other are rivals if they reach this share of the best density. */
  private static final double RIVAL = 0.8;

  /** Each rival earns descents this share of the budget. */
  private static final double PER_RIVAL = 1.0 / 80;

  /** A least size forces unrelated parts together, in many ways that are about as good. */
  private static final double LEAST_SIZE_FACTOR = 3;

  /** Descents always get this many steps, which are about ten of them on a small network. */
  private static final int LEAST_STEPS = 6_000;

  /** From this many nodes on, a result gets the whole budget. */
  private static final double LARGE_RESULT = 64;

  /** In a long search new anchors soon repeat known results, so annealing gets the most. */
  static final Share MOST_ANNEALING = new Share(3, 4);

  private final ElitePool pool;
  private final double perRival;

  Pacing(Instance instance, ElitePool pool) {
    this.pool = pool;
    boolean leastSize = instance.a().min() > 1 || instance.b().min() > 1;
    perRival = leastSize ? LEAST_SIZE_FACTOR * PER_RIVAL : PER_RIVAL;
  }

  long forDescents(long budget) {
    long earned = (long) (LEAST_STEPS + perRival * pool.countAbove(RIVAL) * budget);
    long annealing = forAnnealing(budget);
    return Math.min(budget - annealing, earned + annealing);
  }

  static boolean isLarge(Candidate result) {
    return result.nodes().length >= LARGE_RESULT;
  }

  /** Descents settle a small result, so annealing's share falls with the cube of the size. */
  long forAnnealing(long budget) {
    double size = Math.min(1, pool.best().nodes().length / LARGE_RESULT);
    return (long) (size * size * size * MOST_ANNEALING.of(budget));
  }
}
