package io.tripeel.mine.auto;

import io.tripeel.mine.bound.Block;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.StepBudget.Share;
import io.tripeel.mine.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** Divides one problem's steps between searching and proving, and stops when the two meet. */
final class Solver {
  /** From this many dense edges on, a second thread pays. */
  static final int LARGE = 1 << 19;

  /**
   * Up to this many dense edges a flow costs less than the starts of a search, so it goes first.
   */
  private static final int SMALL = 1 << 14;

  /** A block with this share of the edges is bounded by the whole graph, which patterns share. */
  private static final double WHOLE_SHARE = 0.7;

  /** The opening finds a density that rules out most blocks; the main search comes later. */
  private static final Share OPENING = new Share(1, 8);

  /** For each short task: polishing starts, the first descents, or a last polish. */
  private static final Share ONE_START = new Share(1, 20);

  /** Enumeration closes small blocks quickly or not at all. */
  private static final Share ENUMERATION = new Share(1, 8);

  /** An unfinished flow proves nothing, so it may overrun the budget. */
  private static final Share FLOW = new Share(5, 4);

  /** Where no side must be connected, the flow is the answer itself, and so gets more. */
  private static final Share FLOW_WHEN_FREE = new Share(2, 1);

  /** A longer flow finds more nodes than a size limit allows, so later ranks do without it. */
  private static final long LATER_CAPPED_FLOW = 200_000;

  /** Added to the search's steps, for connecting what the flow found. */
  private static final Share FLOW_REPAIR = new Share(1, 12);

  /** With the bound within this factor, the answer needs only a last polish. */
  private static final double NEARLY_PROVEN = 1.01;

  /** The main search gets what the opening left, less half of the steps of the flow. */
  private static final Share MAIN = new Share(9, 10);

  /** However long the flow took, the main search gets this much. */
  private static final Share LEAST_MAIN = new Share(1, 4);

  /** An OCD is the easier problem, and has the CDC's search behind it. */
  private static final Share OCD = new Share(3, 4);

  /** Descents and annealing share this much of the main search, and leave a margin to end in. */
  private static final Share MAIN_SEARCH = new Share(9, 10);

  /** Bounds fall most in their first passes, so the search gets more than the proof. */
  private static final Share PROOF = new Share(1, 6);

  /** In a long search, new anchors soon repeat known results, so annealing gets the most. */
  private static final Share FURTHER_DESCENTS = new Share(1, 3);

  /** The rest of a long search. */
  private static final Share FURTHER_ANNEALING = new Share(2, 3);

  /** Of the steps above default effort; the flow and each of two searches get half. */
  private static final Share FURTHER_PROOF = new Share(1, 4);

  /**
   * Under a size limit, which flows ignore, a first rank's proof gets this while its gap is wide.
   */
  private static final Share RESERVE = new Share(8, 1);

  /** Limits that reserve to some tens of milliseconds, so that large inputs do not notice it. */
  private static final long MOST_RESERVE = 6_000_000;

  /** Added to a first rank's proof for each unit of effort: branching is long on any input. */
  private static final long BRANCHING_STEPS = 10_000_000;

  /** Lets a search finish the descent that it is in when its phase ends. */
  private static final Share WITH_MARGIN = new Share(11, 10);

  /** Fewer steps are over before a second thread has paid for its start. */
  private static final long STEPS_WORTH_A_THREAD = 10_000_000;

  private final Instance instance;
  private final Handover earlier;
  private final SharedWork shared;
  private Candidate best = Candidate.NONE;

  /** The blocks that may yet hold a better result, highest bound first. */
  private List<Block> open = List.of();

  private double bound;

  /** Whether a flow has ended at nodes that only connectivity rules out, so no other can help. */
  private boolean relaxedFully;

  private long flowSteps;

  // For the next rank.
  private List<Candidate> elites;
  private int[] relaxed;

  Solver(Instance instance, Handover earlier, SharedWork shared) {
    this.instance = instance;
    this.earlier = earlier;
    this.shared = shared;
    bound = earlier.bound();
    elites = earlier.elites();
    relaxed = earlier.relaxed();
  }

  Handover handover() {
    return new Handover(earlier.ranks() + 1, bound, best.density(), elites, relaxed);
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

  /** Starts are costly, so each kind is asked for only if the steps before it prove no optimum. */
  void solve(
      Supplier<List<Candidate>> starts, Supplier<List<Candidate>> lateStarts, double effort) {
    long defaultSteps = StepBudget.defaultSteps(instance);
    long budget = (long) (defaultSteps * Math.min(1, effort));
    long flowBudget = flowBudget(budget);
    takeRelaxationIfSmall(flowBudget);
    if (done()) {
      return;
    }
    Search search = new Search(instance, seed(0), budget);
    search.allow(OPENING.of(budget));
    search.recall(elites, ONE_START.of(budget));
    search.adopt(starts.get(), ONE_START.of(budget));
    search.explore(ONE_START.of(budget), bound);
    take(search.best());
    open = Bounds.blocksAbove(instance, best.density());
    enumerate(ENUMERATION.of(budget));
    relax(search, flowBudget, WHOLE_SHARE);
    if (!done()) {
      search.adopt(lateStarts.get(), ONE_START.of(budget));
      take(search.best());
    }
    long rest = rest(budget);
    search.allow(rest);
    if (instance.dense().edgeCount() >= LARGE) {
      searchBesideProof(search, rest);
    } else {
      searchAndProve(search, rest);
    }
    elites = search.elites();
    if (effort > 1) {
      // Higher effort carries on from the default's result, so it is never worse.
      long more = (long) (defaultSteps * (effort - 1));
      enumerate(ENUMERATION.of(more));
      if (!relaxedFully) {
        relax(search, more / 2, 1);
      }
      searchOnTwoThreads(search, more / 2);
      long branching = earlier.ranks() == 0 ? (long) (BRANCHING_STEPS * (effort - 1)) : 0;
      bound = prove(FURTHER_PROOF.of(more) + branching);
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

  /** Each rank and thread searches differently, so that their efforts add up. */
  private long seed(int thread) {
    return 2L * earlier.ranks() + thread + 1;
  }

  private long flowBudget(long budget) {
    if (isOutdoneByEarlierFlow()) {
      return 0;
    } else if (!instance.a().connected() && !instance.b().connected()) {
      return FLOW_WHEN_FREE.of(budget);
    }
    return isCapped() && earlier.ranks() > 0
        ? Math.min(FLOW.of(budget), LATER_CAPPED_FLOW)
        : FLOW.of(budget);
  }

  private boolean isCapped() {
    return instance.a().max() < instance.a().count() || instance.b().max() < instance.b().count();
  }

  /** Whether what an earlier flow found still beats the last result, so a new one proves little. */
  private boolean isOutdoneByEarlierFlow() {
    int sizeA = Candidate.on(instance.a(), relaxed).length;
    int sizeB = relaxed.length - sizeA;
    return relaxed.length > 0
        && Instance.density(instance.dense().weightAmong(relaxed), sizeA, sizeB)
            > earlier.density();
  }

  /** Where the densest subgraph meets all constraints, it is the answer and needs no search. */
  private void takeRelaxationIfSmall(long budget) {
    if (budget > 0 && instance.dense().edgeCount() <= SMALL) {
      Relaxation relaxation = shared.relaxation(instance, budget);
      relaxed = relaxation.nodes();
      bound = Math.min(bound, relaxation.bound());
      take(Candidate.ifConnected(instance, relaxed));
    }
  }

  /** Solves the highest block without constraints, or all at once if it has this share of edges. */
  private void relax(Search search, long budget, double wholeShare) {
    if (done() || !Relaxation.isAffordable(open.get(0).edges(), budget)) {
      return;
    }
    Block top = open.get(0);
    boolean whole = top.edges() >= wholeShare * instance.dense().edgeCount();
    Relaxation relaxation =
        whole ? shared.relaxation(instance, budget) : Relaxation.ofBlock(instance, top, budget);
    relaxed = relaxation.nodes();
    flowSteps += relaxation.steps();
    search.allow(FLOW_REPAIR.of(budget));
    search.startFrom(relaxation.nodes(), ONE_START.of(budget));
    take(search.best());
    relaxedFully = relaxation.isBestPossibleFor(instance, top);
    List<Block> blocks = new ArrayList<>(open);
    for (int i = 0; i < (whole ? blocks.size() : 1); i++) {
      blocks.set(i, blocks.get(i).boundedBy(relaxation.bound()));
    }
    blocks.sort(Comparator.comparingDouble(Block::bound).reversed());
    keepOpen(blocks);
  }

  /** The steps for the main search, after the opening and the flow have had theirs. */
  private long rest(long budget) {
    if (bound < NEARLY_PROVEN * best.density()) {
      return ONE_START.of(budget);
    }
    long left = Math.max(LEAST_MAIN.of(budget), MAIN.of(budget) - flowSteps / 2);
    return instance.a().connected() == instance.b().connected() ? left : OCD.of(left);
  }

  private void searchAndProve(Search search, long budget) {
    if (!done()) {
      search.exploreWhileItPays(MAIN_SEARCH.of(budget), bound);
      take(search.best());
      bound = prove(PROOF.of(budget));
    }
    if (!done()) {
      search.refineIfItPays(MAIN_SEARCH.of(budget), bound);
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

  private void searchOnTwoThreads(Search search, long budget) {
    if (!done()) {
      Search other = new Search(instance, seed(1), budget);
      search.allow(WITH_MARGIN.of(budget));
      other.allow(WITH_MARGIN.of(budget));
      ParallelPair.both(
              budget > STEPS_WORTH_A_THREAD, () -> run(search, budget), () -> run(other, budget))
          .forEach(this::take);
    }
  }

  private Candidate run(Search search, long budget) {
    search.explore(FURTHER_DESCENTS.of(budget), bound);
    search.refine(FURTHER_ANNEALING.of(budget), bound);
    return search.best();
  }

  /** Returns the bound after this many more steps. */
  private double prove(long budget) {
    if (done()) {
      return bound;
    }
    long reserve =
        earlier.ranks() == 0 && isCapped() ? Math.min(MOST_RESERVE, RESERVE.of(budget)) : 0;
    return Math.min(bound, Bounds.tight(instance, open, best.density(), budget, reserve));
  }

  /** Closes the open blocks that are small enough to solve exactly. */
  private void enumerate(long budget) {
    StepBudget steps = new StepBudget(budget);
    List<Block> left = new ArrayList<>();
    for (Block block : open) {
      if (Bounds.meets(Math.min(bound, block.bound()), best.density())) {
        break;
      }
      long deadline = steps.used() + steps.left() / 2;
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
