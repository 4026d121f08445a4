package io.tripeel.mine.search;

import io.tripeel.mine.bound.Instance;
import io.tripeel.mine.bound.Steps;
import java.util.List;

/** One thread's search: descents from many anchors, then annealing of the most promising. */
final class Search {
  private static final int SWEEPS = 100;
  private final Steps steps = new Steps();
  private final Selection selection;
  private final Pool pool;
  private final Descent descent;
  private final Annealing annealing;
  private final Anchors anchors;

  /** The {@code budget} only sizes the preparation; each phase is given its own steps. */
  Search(Instance instance, long seed, long budget) {
    Dice dice = new Dice(seed);
    selection = new Selection(instance, steps);
    pool = new Pool(instance.dense().nodeCount(), steps);
    Pruning pruning = new Pruning(selection, dice);
    descent = new Descent(selection, dice, pruning);
    annealing = new Annealing(selection, dice, pruning, descent);
    anchors = new Anchors(instance, dice, steps, budget);
  }

  Candidate best() {
    return pool.best();
  }

  /** Takes in a result from elsewhere. */
  void adopt(Candidate start, long budget) {
    pool.offer(start);
    if (start.density() > 0) {
      selection.load(start.nodes());
      pool.offer(descent.polish(steps.used() + budget));
    }
  }

  /** Descends from further anchors until the steps are spent or the best reaches {@code enough}. */
  void explore(long budget, double enough) {
    long deadline = steps.used() + budget;
    while (steps.used() < deadline && best().density() < enough) {
      int[] anchor = anchors.next();
      if (anchor.length > 0) {
        Candidate result = descent.from(anchor, pool, deadline);
        anchors.visited(result);
        pool.offer(result);
      }
    }
  }

  /** Anneals the pool in heats: several results briefly, and then ever fewer for longer. */
  void refine(long budget, double enough) {
    long deadline = steps.used() + budget;
    for (int sweeps = SWEEPS; best().density() > 0; sweeps = Math.min(1 << 20, 2 * sweeps)) {
      for (int width = 6; width >= 1; width /= 2) {
        List<Candidate> field = contenders(width);
        long each =
            (deadline - steps.used()) / (width == 6 ? 4 : width == 3 ? 3 : 1) / field.size();
        for (Candidate candidate : field) {
          if (steps.used() >= deadline || best().density() >= enough) {
            return;
          }
          pool.offer(annealing.run(candidate, sweeps * 6 / width, Math.max(1, each)));
        }
      }
    }
  }

  private List<Candidate> contenders(int width) {
    double entry = best().density() * (width > 3 ? 0.8 : 0.93);
    return pool.top(width).stream().filter(candidate -> candidate.density() >= entry).toList();
  }
}
