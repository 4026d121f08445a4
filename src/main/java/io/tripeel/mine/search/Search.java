package io.tripeel.mine.search;

import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.bound.Steps;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.search.Selection.SelectedSide;
import java.util.List;
import java.util.stream.Stream;

/**
 * One thread's search: descents from many anchors, then annealing of the most promising. Each phase
 * ends when its steps are spent or the best result meets the bound that it is given.
 */
final class Search {
  /** The length of the shortest annealing. */
  private static final int SWEEPS = 100;

  private static final int WIDEST_HEAT = 6;
  private static final int LEAST_TURNS = 32;

  private final Instance instance;
  private final Steps steps = new Steps();
  private final Selection selection;
  private final ElitePool pool;
  private final Descent descent;
  private final Annealing annealing;
  private final List<Anchors> anchors;
  private long turns;

  /** How many more steps have gone to descents from side A than from side B. */
  private long leadOfA;

  /** The {@code budget} only sizes the preparation; steps are granted by {@link #allow}. */
  Search(Instance instance, long seed, long budget) {
    this.instance = instance;
    SearchRandom dice = new SearchRandom(seed);
    selection = new Selection(instance, steps);
    pool = new ElitePool(instance, steps);
    Pruning pruning = new Pruning(selection, dice);
    descent = new Descent(selection, dice, pruning);
    annealing = new Annealing(selection, dice, pruning, descent);
    anchors =
        Stream.of(instance.a(), instance.b())
            .distinct()
            .map(side -> new Anchors(instance, side, pool, dice, steps, budget))
            .toList();
  }

  /** A phase ends between two descents if it can, and within one when all these steps are used. */
  void allow(long more) {
    steps.allow(more);
  }

  Candidate best() {
    return pool.best();
  }

  /** Takes in results from elsewhere, and improves the good ones while steps last. */
  void adopt(List<Candidate> starts, long budget) {
    long deadline = steps.deadline(budget);
    starts.forEach(pool::offer);
    for (Candidate start : starts) {
      if (steps.used() < deadline
          && start.density() > best().density() / 2
          && isAffordable(start, budget)) {
        selection.load(start.nodes());
        pool.offer(descent.polish(deadline));
      }
    }
  }

  /** On a large input, going over a result even once may take more steps than there are. */
  private boolean isAffordable(Candidate start, long budget) {
    long edges = 0;
    for (int node : start.nodes()) {
      edges += instance.dense().degree(node);
    }
    return edges < budget;
  }

  /** Makes a result out of ascending nodes that need meet no constraint. */
  void startFrom(int[] nodes, long budget) {
    int[] a = Candidate.on(instance.a(), nodes);
    int[] b = Candidate.on(instance.b(), nodes);
    if (instance.a().joins(a) && instance.b().joins(b)) {
      pool.offer(Candidate.of(instance, nodes));
    }
    if (b.length > 0 && !steps.overdue()) {
      pool.offer(
          descent.from(
              instance.a().connected() ? b : a, selection.a, 1, pool, steps.deadline(budget)));
    }
  }

  /** Descends from further anchors. */
  void explore(long budget, double bound) {
    long deadline = steps.deadline(budget);
    while (mayGoOn(deadline) && !Bounds.meets(bound, best().density())) {
      // The sides alternate through their first anchors, and then share the steps equally.
      boolean onA = anchors.size() == 1 || (turns < LEAST_TURNS ? turns % 2 == 0 : leadOfA <= 0);
      Anchors side = anchors.get(onA ? 0 : 1);
      int[] anchor = side.next();
      long before = steps.used();
      if (anchor.length > 0) {
        SelectedSide held = onA ? selection.a : selection.b;
        pool.offer(descent.from(anchor, held, side.hold(), pool, steps.deadline(budget / 6)));
      }
      long cost = 1 + steps.used() - before;
      side.charge(cost);
      leadOfA += onA ? cost : -cost;
      turns++;
    }
  }

  /** However few the steps, each kind of anchor is tried before giving up with no result. */
  private boolean mayGoOn(long deadline) {
    return steps.used() < deadline || (best().density() == 0 && turns < LEAST_TURNS);
  }

  /** Anneals the pool in heats: several results briefly, and then ever fewer for longer. */
  void refine(long budget, double bound) {
    long deadline = steps.deadline(budget);
    for (int sweeps = SWEEPS; best().density() > 0; sweeps = Math.min(1 << 20, 2 * sweeps)) {
      for (int width = WIDEST_HEAT; width >= 1; width /= 2) {
        List<Candidate> field = contenders(width);
        // The heats get a quarter, a quarter and a half of the steps.
        long each = (deadline - steps.used()) / Math.min(4, width) / field.size();
        for (Candidate candidate : field) {
          if (steps.used() >= deadline || Bounds.meets(bound, best().density())) {
            return;
          }
          pool.offer(annealing.run(candidate, sweeps * WIDEST_HEAT / width, Math.max(1, each)));
        }
      }
    }
  }

  private List<Candidate> contenders(int width) {
    double entry = best().density() * (width == WIDEST_HEAT ? 0.8 : 0.93);
    return pool.top(width).stream().filter(candidate -> candidate.density() >= entry).toList();
  }
}
