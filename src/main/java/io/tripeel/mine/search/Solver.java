package io.tripeel.mine.search;

import io.tripeel.mine.bound.Block;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.bound.Instance;
import io.tripeel.mine.bound.Steps;
import java.util.ArrayList;
import java.util.List;

/** Divides one problem's steps between searching and proving, and stops when the two meet. */
final class Solver {
  /** Inputs up to this many nodes are solved exactly, whatever the budget. */
  static final int ALWAYS_EXACT = 16;

  /** From this many dense edges on, a second thread pays. */
  static final int LARGE = 1 << 19;

  private static final int PER = 800;

  private final Instance instance;
  private final double effort;
  private Candidate best = Candidate.NONE;
  private double bound;

  /** The blocks that may yet hold a better result, highest bound first. */
  private List<Block> open = List.of();

  Solver(Instance instance, double effort, double knownBound) {
    this.instance = instance;
    this.effort = effort;
    bound = knownBound;
  }

  Candidate best() {
    return best;
  }

  double bound() {
    return bound;
  }

  boolean done() {
    return Bounds.meets(bound, best.density());
  }

  /**
   * The steps of default effort: in proportion to the input at first, and less for each edge as it
   * grows, since a large input has no more optima that matter than a small one.
   */
  private long defaultSteps() {
    long size = instance.dense().edgeCount() + instance.dense().nodeCount() / 2;
    size += (instance.a().links().edgeCount() + instance.b().links().edgeCount()) / 4;
    return 20_000 + Math.min(PER * size, 80_000_000 + 10 * size);
  }

  void solveExactly() {
    open = Bounds.blocksAbove(instance, 0);
    enumerate(Long.MAX_VALUE);
  }

  void solve(List<Candidate> starts) {
    starts.forEach(start -> best = best.orBetter(start));
    if (done()) {
      return;
    }
    long budget = (long) (defaultSteps() * Math.min(1, effort));
    Search search = new Search(instance, 1, budget);
    starts.forEach(start -> search.adopt(start, budget / 50));
    search.explore(budget / 20, enough());
    best = best.orBetter(search.best());
    open = Bounds.blocksAbove(instance, best.density());
    enumerate(budget / 8);
    if (instance.dense().edgeCount() >= LARGE && !done()) {
      searchBesideProof(search, budget);
    } else {
      searchThenProve(search, budget);
    }
    if (effort > 1 && !done()) {
      // Higher effort carries on from the default's result, so it is never worse.
      long more = (long) (defaultSteps() * (effort - 1));
      enumerate(more / 8);
      searchInTwoLanes(search, more * 2 / 5);
      prove(more / 5);
    }
  }

  private void searchThenProve(Search search, long budget) {
    if (!done()) {
      search.explore(budget / 4, enough());
      best = best.orBetter(search.best());
      prove(budget / 6);
    }
    if (!done()) {
      search.refine(budget / 2, enough());
      best = best.orBetter(search.best());
    }
  }

  private void searchBesideProof(Search search, long budget) {
    double floor = best.density();
    double enough = enough();
    List<Double> found =
        Lanes.both(
            true,
            () -> run(search, budget * 3 / 4, enough).density(),
            () -> Bounds.tight(instance, open, floor, budget * 3 / 4));
    best = best.orBetter(search.best());
    bound = Math.min(bound, found.get(1));
  }

  private void searchInTwoLanes(Search search, long budget) {
    if (!done()) {
      double enough = enough();
      Lanes.both(
              budget > 10_000_000,
              () -> run(search, budget, enough),
              () -> run(new Search(instance, 2, budget), budget, enough))
          .forEach(result -> best = best.orBetter(result));
    }
  }

  private static Candidate run(Search search, long budget, double enough) {
    search.explore(budget / 3, enough);
    search.refine(budget * 2 / 3, enough);
    return search.best();
  }

  private double enough() {
    return bound * (1 - 1e-10);
  }

  private void prove(long budget) {
    if (!done()) {
      bound = Math.min(bound, Bounds.tight(instance, open, best.density(), budget));
    }
  }

  /** Closes the open blocks that are small enough to solve exactly. */
  private void enumerate(long budget) {
    Steps steps = new Steps();
    List<Block> left = new ArrayList<>();
    for (Block block : open) {
      if (Bounds.meets(block.bound(), best.density())) {
        break;
      }
      long deadline = steps.used() + (budget - steps.used()) / 2;
      Enumeration.Outcome outcome = Enumeration.attempt(instance, block, best, steps, deadline);
      best = outcome.best();
      if (!outcome.proven()) {
        left.add(block);
      }
    }
    open = left;
    bound = Math.min(bound, Math.max(best.density(), left.isEmpty() ? 0 : left.get(0).bound()));
  }
}
