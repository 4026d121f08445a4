package io.tripeel.mine.search;

import io.tripeel.mine.bound.Block;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.bound.Steps;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** Divides one problem's steps between searching and proving, and stops when the two meet. */
final class Solver {
  /** From this many dense edges on, a second thread pays. */
  static final int LARGE = 1 << 19;

  /** A flow is not begun with fewer steps than this for each edge, since it would not end. */
  private static final int LEAST_FLOW_STEPS = 40;

  /** A block with this share of the edges is bounded by the whole graph, which patterns share. */
  private static final double WHOLE_SHARE = 0.7;

  private final Instance instance;
  private final LongFunction<Relaxation> wholeRelaxation;
  private Candidate best = Candidate.NONE;

  /** The blocks that may yet hold a better result, highest bound first. */
  private List<Block> open = List.of();

  private double bound;

  /** A relaxed optimum: the bound cannot be brought below this. */
  private double lowestBound;

  private long flowSteps;

  /**
   * Prepares to solve.
   *
   * @param bound that of the rank before, or infinity
   * @param wholeRelaxation gives {@link Relaxation#ofWhole} for some steps, perhaps from a cache
   */
  Solver(Instance instance, double bound, LongFunction<Relaxation> wholeRelaxation) {
    this.bound = bound;
    this.instance = instance;
    this.wholeRelaxation = wholeRelaxation;
  }

  /** With its nodes ascending. */
  Candidate best() {
    return best;
  }

  double bound() {
    return bound;
  }

  boolean done() {
    return Bounds.meets(bound, best.density());
  }

  void solveExactly() {
    open = Bounds.blocksAbove(instance, 0);
    enumerate(Long.MAX_VALUE);
  }

  /** The {@code lateStarts} are costly, and asked for only if the first steps prove no optimum. */
  void solve(List<Candidate> starts, Supplier<List<Candidate>> lateStarts, double effort) {
    boolean inherited = bound < Double.POSITIVE_INFINITY;
    long allowance = Allowance.of(instance);
    long budget = (long) (allowance * Math.min(1, effort));
    Search search = new Search(instance, 1, budget);
    search.allow(budget / 8);
    search.adopt(starts, budget / 20);
    search.explore(budget / 20, bound);
    take(search.best());
    open = Bounds.blocksAbove(instance, best.density());
    enumerate(budget / 8);
    // A later rank inherits a bound, and a flow that ignores binding limits would hardly lower it.
    if (!inherited || !(isHeldBack(instance.a()) || isHeldBack(instance.b()))) {
      boolean free = !instance.a().connected() && !instance.b().connected();
      relax(search, free ? 2 * budget : budget * 5 / 4, WHOLE_SHARE);
    }
    if (!done()) {
      search.adopt(lateStarts.get(), budget / 20);
      take(search.best());
    }
    long rest = rest(budget);
    search.allow(rest);
    if (instance.dense().edgeCount() >= LARGE) {
      searchBesideProof(search, rest);
    } else {
      searchAndProve(search, rest);
    }
    if (effort > 1) {
      // Higher effort carries on from the default's result, so it is never worse.
      long more = (long) (allowance * (effort - 1));

      enumerate(more / 8);
      if (lowestBound == 0) {
        relax(search, more / 2, 1);
      }
      searchInTwoLanes(search, more / 2);
      bound = prove(more / 4);
    }
  }

  /** The search's running sums may have drifted, so a density is worked out afresh here. */
  private void take(Candidate candidate) {
    if (best.isBelow(candidate.density())) {
      int[] nodes = candidate.nodes().clone();
      Arrays.sort(nodes);
      best = best.orBetter(Candidate.of(instance, nodes));
    }
  }

  /** Whether seeds or limits shape the best result, so that a bound without them will be loose. */
  private boolean isHeldBack(SideConstraints side) {
    int size = Candidate.on(side, best.nodes()).length;
    return (side.seeds().length > 0 && !instance.oneSided())
        || (2L * size > side.max() && side.max() < side.count())
        || (size == side.min() && size > 1);
  }

  /** Solves the highest block without constraints, or all at once if it has this share of edges. */
  private void relax(Search search, long budget, double wholeShare) {
    if (done() || budget / LEAST_FLOW_STEPS < open.get(0).edges()) {
      return;
    }
    Block top = open.get(0);
    boolean whole = top.edges() >= wholeShare * instance.dense().edgeCount();
    Relaxation relaxation =
        whole ? wholeRelaxation.apply(budget) : Relaxation.ofBlock(instance, top, budget);
    flowSteps += relaxation.steps();
    search.allow(budget / 12);
    search.startFrom(relaxation.nodes(), budget / 20);
    take(search.best());
    if (relaxation.isBestPossibleFor(instance, top)) {
      lowestBound = relaxation.bound();
    }
    List<Block> blocks = new ArrayList<>(open);
    for (int i = 0; i < (whole ? blocks.size() : 1); i++) {
      blocks.set(i, blocks.get(i).boundedBy(relaxation.bound()));
    }
    blocks.sort(Comparator.comparingDouble(Block::bound).reversed());
    keepOpen(blocks);
  }

  /** The steps for the main search, after the opening and the flow have had theirs. */
  private long rest(long budget) {
    if (bound < 1.01 * best.density()) {
      // Proven within 1%, the answer needs only a last polish.
      return budget / 20;
    }
    long left = Math.max(budget / 4, budget * 9 / 10 - flowSteps / 2);
    // An OCD is the easier problem, and has the CDC's search behind it.
    return instance.a().connected() == instance.b().connected() ? left : left * 3 / 4;
  }

  private void searchAndProve(Search search, long budget) {
    if (!done()) {
      search.explore(budget * 9 / 20, bound);
      take(search.best());
      bound = prove(budget / 6);
    }
    if (!done()) {
      search.refine(budget * 9 / 20, bound);
      take(search.best());
    }
  }

  private void searchBesideProof(Search search, long budget) {
    if (!done()) {
      List<Double> found =
          ParallelPair.both(true, () -> run(search, budget).density(), () -> prove(budget));
      take(search.best());
      bound = found.get(1);
    }
  }

  private void searchInTwoLanes(Search search, long budget) {
    if (!done()) {
      Search other = new Search(instance, 2, budget);
      search.allow(budget * 11 / 10);
      other.allow(budget * 11 / 10);
      ParallelPair.both(budget > 10_000_000, () -> run(search, budget), () -> run(other, budget))
          .forEach(this::take);
    }
  }

  private Candidate run(Search search, long budget) {
    search.explore(budget / 3, bound);
    search.refine(budget * 2 / 3, bound);
    return search.best();
  }

  /** Returns the bound after this many more steps. */
  private double prove(long budget) {
    double floor = Math.max(best.density(), lowestBound);
    return Bounds.meets(bound, floor)
        ? bound
        : Math.min(bound, Bounds.tight(instance, open, floor, budget));
  }

  /** Closes the open blocks that are small enough to solve exactly. */
  private void enumerate(long budget) {
    Steps steps = new Steps();
    List<Block> left = new ArrayList<>();
    for (Block block : open) {
      if (Bounds.meets(Math.min(bound, block.bound()), best.density())) {
        break;
      }
      long deadline = steps.used() + (budget - steps.used()) / 2;
      Enumeration.Enumerated outcome = Enumeration.attempt(instance, block, best, steps, deadline);
      take(outcome.best());
      if (!outcome.proven()) {
        left.add(block);
      }
    }
    keepOpen(left);
  }

  private void keepOpen(List<Block> blocks) {
    open = blocks;
    bound = Math.min(bound, Math.max(best.density(), open.isEmpty() ? 0 : open.get(0).bound()));
  }
}
