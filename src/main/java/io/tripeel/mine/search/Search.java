package io.tripeel.mine.search;

import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.StepBudget.Share;
import io.tripeel.mine.problem.Technique;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One thread's search: descents from many anchors, then annealing of the most promising. Each phase
 * ends when its steps are spent or the best result meets the bound that it is given.
 */
public final class Search {
  /** The length of the shortest annealing. */
  private static final int SWEEPS = 100;

  /** Keeps the doubling of an annealing's length from overflowing. */
  private static final int MOST_SWEEPS = 1 << 20;

  /** Annealing starts with this many results, and halves their number down to the best one. */
  private static final int MOST_CONTENDERS = 6;

  /** Annealing seldom lifts a result from below this share of the best density to the top. */
  private static final double FIRST_ENTRY = 0.8;

  /** The same for a result that has been annealed once already. */
  private static final double LATER_ENTRY = 0.93;

  /** Full heat loses more details of a large result than it finds, so a last, cool run follows. */
  private static final Share SETTLING = new Share(1, 6);

  /** The temperatures of that run, as a share of the usual ones. */
  private static final double SETTLING_WARMTH = 0.1;

  /** Enough for each kind of anchor to be tried on both sides. */
  private static final int LEAST_TURNS = 32;

  /** No single descent may use up a phase. */
  private static final Share ONE_DESCENT = new Share(1, 6);

  /** Lets a phase finish the descent that it is in. */
  private static final Share WITH_MARGIN = new Share(3, 2);

  private final Instance instance;
  private final StepBudget steps = new StepBudget(0);
  private final Selection selection;
  private final ElitePool pool;
  private final Pacing pacing;
  private final Descent descent;
  private final Annealing annealing;
  private final List<Anchors> anchors;
  private long turns;

  /** How many more steps have gone to descents from side A than from side B. */
  private long leadOfA;

  /** The {@code budget} only sizes the preparation. */
  public Search(Instance instance, long seed, long budget) {
    this.instance = instance;
    SearchRandom random = new SearchRandom(seed);
    selection = new Selection(instance, steps);
    pool = new ElitePool(instance, steps);
    pacing = new Pacing(instance, pool);
    Pruning pruning = new Pruning(selection, random);
    Heaviest heaviest = new Heaviest(instance, steps);
    descent = new Descent(selection, random, pruning, heaviest);
    annealing = new Annealing(selection, random, pruning, descent);
    anchors =
        Stream.of(instance.a(), instance.b())
            .distinct()
            .map(
                side -> new Anchors(instance, side, heaviest.on(side), pool, random, steps, budget))
            .toList();
  }

  /**
   * Returns the step at which a phase should end. It ends between two descents if it can, and
   * within one when a margin is used up too.
   */
  private long begin(long budget) {
    steps.allow(WITH_MARGIN.of(budget));
    return steps.used() + budget;
  }

  public Candidate best() {
    return pool.best();
  }

  /** The best results that are unlike each other, densest first. */
  public List<Candidate> elites() {
    return pool.top(Integer.MAX_VALUE);
  }

  /** Takes in the elites of an earlier rank, and improves those that have lost edges since. */
  public void recall(List<Candidate> elites, long budget) {
    List<Candidate> weakened = new ArrayList<>();
    for (Candidate elite : elites) {
      int[] nodes = elite.nodes().clone();
      Arrays.sort(nodes);
      Candidate now = Candidate.of(instance, nodes);
      if (now.isBelow(elite.density())) {
        weakened.add(now);
      } else {
        pool.offer(now);
      }
    }
    adopt(weakened, budget);
  }

  /** Takes in results from elsewhere, and improves the good ones while steps last. */
  public void adopt(List<Candidate> starts, long budget) {
    long deadline = begin(budget);
    starts.forEach(pool::offer);
    for (Candidate start : starts) {
      if (steps.used() < deadline
          && start.density() > best().density() / 2
          && isAffordable(start, budget)) {
        selection.load(start.nodes());
        pool.offer(descent.reshapeIfPromising(descent.polish(deadline), pool, deadline));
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
  public void startFrom(int[] nodes, long budget) {
    int[] a = Candidate.on(instance.a(), nodes);
    int[] b = Candidate.on(instance.b(), nodes);
    pool.offer(Candidate.ifConnected(instance, nodes));
    if (b.length > 0) {
      pool.offer(descent.from(instance.a().connected() ? b : a, pool, begin(budget)));
    }
  }

  /** Descends from further anchors. */
  public void explore(long budget, double bound) {
    long deadline = begin(budget);
    while (mayGoOn(deadline) && !Bounds.meets(bound, best().density())) {
      descend(ONE_DESCENT.of(budget));
    }
  }

  /** A long search, for when results are large or effort is high. */
  public Candidate improve(long budget, double bound) {
    long annealed = Pacing.MOST_ANNEALING.of(budget);
    explore(budget - annealed, bound);
    refine(annealed, bound);
    return best();
  }

  /** Descends and then anneals, each for as long as {@link Pacing} expects it to find more. */
  public Candidate improveWhileItPays(long budget, double bound) {
    long start = steps.used();
    begin(budget);
    while (mayGoOn(start + pacing.forDescents(budget)) && !Bounds.meets(bound, best().density())) {
      descend(ONE_DESCENT.of(budget) / 2);
    }
    refine(pacing.forAnnealing(budget), bound);
    return best();
  }

  private void descend(long budget) {
    // The sides alternate through their first anchors, and then share the steps equally.
    boolean onA = anchors.size() == 1 || (turns < LEAST_TURNS ? turns % 2 == 0 : leadOfA <= 0);
    Anchors side = anchors.get(onA ? 0 : 1);
    int[] anchor = side.next();
    long before = steps.used();
    if (anchor.length > 0) {
      pool.offer(descent.from(anchor, pool, steps.deadline(budget)));
    }
    long cost = 1 + steps.used() - before;
    side.charge(cost);
    leadOfA += onA ? cost : -cost;
    turns++;
  }

  /** However few the steps, each kind of anchor is tried before giving up with no result. */
  private boolean mayGoOn(long deadline) {
    return steps.used() < deadline || (best().density() == 0 && turns < LEAST_TURNS);
  }

  private void refine(long budget, double bound) {
    if (instance.uses(Technique.ANNEALING)) {
      annealPool(budget, bound);
      reheat(best(), SETTLING.of(budget), SETTLING_WARMTH, bound);
    }
  }

  /** Anneals a result at a share of the usual heat, if it is large enough to have many details. */
  public Candidate reheat(Candidate start, long budget, double warmth, double bound) {
    if (instance.uses(Technique.ANNEALING)
        && Pacing.isLarge(start)
        && !Bounds.meets(bound, start.density())) {
      begin(budget);
      pool.offer(annealing.run(start, MOST_SWEEPS, budget + 1, warmth));
    }
    return best();
  }

  /**
   * Anneals the pool by successive halving: several results briefly, and then ever fewer for
   * longer.
   */
  private void annealPool(long budget, double bound) {
    long deadline = begin(budget);
    for (int sweeps = SWEEPS; best().density() > 0; sweeps = Math.min(MOST_SWEEPS, 2 * sweeps)) {
      for (int width = MOST_CONTENDERS; width >= 1; width /= 2) {
        List<Candidate> contenders = contenders(width);
        // The three rounds get a quarter, a quarter and a half of the steps.
        long each = (deadline - steps.used()) / Math.min(4, width) / contenders.size();
        for (Candidate candidate : contenders) {
          if (steps.used() >= deadline || Bounds.meets(bound, best().density())) {
            return;
          }
          pool.offer(
              annealing.run(candidate, sweeps * MOST_CONTENDERS / width, Math.max(1, each), 1));
        }
      }
    }
  }

  private List<Candidate> contenders(int width) {
    double entry = best().density() * (width == MOST_CONTENDERS ? FIRST_ENTRY : LATER_ENTRY);
    return pool.top(width).stream().filter(candidate -> candidate.density() >= entry).toList();
  }
}
