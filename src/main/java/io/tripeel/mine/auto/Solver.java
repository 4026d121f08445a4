package io.tripeel.mine.auto;

import io.tripeel.mine.bound.Block;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.StepBudget;
import io.tripeel.mine.problem.StepBudget.Share;
import io.tripeel.mine.problem.Technique;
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

  /** Up to this many dense edges, a flow costs less than the start of a search. */
  private static final int SMALL = 1 << 16;

  /** Up to this many, enumeration usually ends sooner than either, so it goes first. */
  private static final int TINY = 1 << 8;

  /** A block with this share of the edges is bounded by the whole graph, which patterns share. */
  private static final double WHOLE_SHARE = 0.7;

  /** For each short task: the first descents, or polishing some starts. */
  private static final Share SHORT_TASK = new Share(1, 20);

  /** An unfinished flow proves nothing, so it may overrun the budget. */
  private static final Share FLOW = new Share(5, 4);

  /** A longer flow finds more nodes than a size limit allows, so later ranks do without it. */
  private static final long LATER_CAPPED_FLOW = 200_000;

  /** The most that the main search takes. */
  private static final Share SEARCH = new Share(4, 5);

  /** For enumerating, and again for proving: bounds fall most in their first passes. */
  private static final Share PROOF = new Share(1, 4);

  /** A later rank with its bound within this factor after the first descents is left at that. */
  private static final double NEARLY_PROVEN = 1.05;

  /**
   * Without a size limit, a result with its bound within this factor gets an eighth of the steps.
   */
  private static final double ALL_BUT_PROVEN = 1.01;

  /** Limits a proof's reserve to some tens of milliseconds, so large inputs do not notice it. */
  private static final long MOST_RESERVE = 6_000_000;

  /** Added to a first rank's proof for each unit of effort: branching is long on any input. */
  private static final long BRANCHING_STEPS = 16_000_000;

  /**
   * A proof that cannot reach the density stalls, since it counts small gains as none and branches
   * instead. Above default effort a second one follows, which aims to close this share of the gap.
   */
  private static final double SECOND_AIM = 0.25;

  /** Of the first proof's steps. */
  private static final Share SECOND_PROOF = new Share(1, 4);

  /**
   * Above default effort, a large result is annealed again at these shares of the usual heat. Which
   * of them mends details without losing others depends on the network, so each gets a turn.
   */
  private static final double[] REHEATS = {1.0 / 2, 1.0 / 4, 1.0 / 8, 1.0 / 16};

  /** Of a thread's search, for each of those turns. */
  private static final Share ONE_REHEAT = new Share(1, 8);

  private final Instance instance;
  private final Handover earlier;
  private final SharedWork shared;
  private Candidate best = Candidate.NONE;

  /** The blocks that may yet hold a better result, highest bound first. */
  private List<Block> open = List.of();

  private double bound;

  /** Whether a flow has ended at nodes that only connectivity rules out, so no other can help. */
  private boolean relaxedFully;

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
    enumerate(StepBudget.unlimited());
  }

  /**
   * Starts are costly, so each kind is asked for only if the steps before it prove no optimum.
   *
   * @param stricter the results of patterns whose every result is one of this pattern too
   */
  void solve(
      Supplier<List<Candidate>> published, Supplier<List<Candidate>> stricter, double effort) {
    long defaultSteps = StepBudget.defaultSteps(instance);
    long budget = (long) (defaultSteps * Math.min(1, effort));
    long flowBudget = flowBudget(budget);
    long shortTask = SHORT_TASK.of(budget);
    int edges = instance.dense().edgeCount();
    if (edges <= TINY) {
      findBlocks(budget);
    }
    if (edges <= SMALL && flowBudget > 0 && !done()) {
      takeRelaxation(flowBudget);
    }
    if (done()) {
      return;
    }
    Search search = new Search(instance, seed(0), budget);
    if (instance.uses(Technique.EARLIER_RANK)) {
      search.recall(elites, shortTask);
    }
    // In a small triple network the published methods seldom find more than the first descents.
    boolean publishedLead = edges > SMALL || instance.oneSided();
    if (publishedLead) {
      adoptPublished(search, published, shortTask);
    }
    search.explore(shortTask, bound);
    take(search.best());
    if (edges > TINY) {
      findBlocks(PROOF.of(budget));
    }
    relax(search, flowBudget, WHOLE_SHARE, shortTask);
    if (edges >= LARGE) {
      adopt(search, stricter, shortTask);
      searchBesideProof(search, SEARCH.of(budget));
    } else if (isFirstRank() || isFree() || bound > NEARLY_PROVEN * best.density()) {
      // Most results are optimal by now, and a proof of that spares the rest of the search.
      double opening = best.density();
      long rest = !isCapped() && bound < ALL_BUT_PROVEN * opening ? budget / 8 : budget;
      prove(proofBudget(rest), isFirstRank() && isCapped() ? Math.min(MOST_RESERVE, budget) : 0);
      // They are still the floor of a first rank, and may find a ring that a least size asks for.
      if (!publishedLead && (isFirstRank() || instance.a().min() > 1)) {
        adoptPublished(search, published, shortTask);
      }
      adopt(search, stricter, shortTask);
      if (!done()) {
        take(search.improveWhileItPays(SEARCH.of(rest), bound));
      }
      if (best.density() > opening && isCapped()) {
        prove(proofBudget(budget), 0);
      }
    }
    elites = search.elites();
    if (effort > 1) {
      carryOn(
          search, (long) (defaultSteps * (effort - 1)), (long) (BRANCHING_STEPS * (effort - 1)));
    }
  }

  /** Higher effort starts from the default's result, so it is never worse. */
  private void carryOn(Search search, long budget, long branching) {
    enumerate(PROOF.of(budget));
    if (!relaxedFully) {
      relax(search, budget / 2, 1, SHORT_TASK.of(budget));
    }
    searchOnTwoThreads(search, budget / 2);
    long proof = PROOF.of(budget) + (isFirstRank() ? branching : 0);
    prove(proof, 0);
    if (!done()) {
      double aim = bound - SECOND_AIM * (bound - best.density());
      bound = Math.min(bound, Bounds.tight(instance, open, aim, SECOND_PROOF.of(proof), 0));
    }
  }

  private void adoptPublished(Search search, Supplier<List<Candidate>> starts, long budget) {
    if (instance.uses(Technique.PUBLISHED_STARTS)) {
      adopt(search, starts, budget);
    }
  }

  private void adopt(Search search, Supplier<List<Candidate>> starts, long budget) {
    if (!done()) {
      search.adopt(starts.get(), budget);
      take(search.best());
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
    } else if (isFree()) {
      // The flow is then the answer itself, and gets the steps of the search too.
      return FLOW.of(budget) + SEARCH.of(budget);
    }
    return isCapped() && !isFirstRank()
        ? Math.min(FLOW.of(budget), LATER_CAPPED_FLOW)
        : FLOW.of(budget);
  }

  /** A window has six later ranks of connected patterns, so each of those gets a third. */
  private long proofBudget(long budget) {
    return PROOF.of(isFirstRank() || isFree() ? budget : budget / 3);
  }

  private boolean isFirstRank() {
    return earlier.ranks() == 0;
  }

  private boolean isFree() {
    return !instance.a().connected() && !instance.b().connected();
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
  private void takeRelaxation(long budget) {
    if (instance.uses(Technique.FLOW)) {
      Relaxation relaxation = shared.relaxation(instance, budget);
      relaxed = relaxation.nodes();
      bound = Math.min(bound, relaxation.bound());
      take(Candidate.ifConnected(instance, relaxed));
    }
  }

  /** Solves the highest block without constraints, or all at once if it has this share of edges. */
  private void relax(Search search, long budget, double wholeShare, long repair) {
    if (done() || budget == 0 || !instance.uses(Technique.FLOW)) {
      return;
    }
    Block top = open.get(0);
    boolean whole = top.edges() >= wholeShare * instance.dense().edgeCount();
    boolean known = whole && instance.dense().edgeCount() <= SMALL;
    if (!known && !Relaxation.isAffordable(top.edges(), budget)) {
      return;
    }
    Relaxation relaxation =
        whole ? shared.relaxation(instance, budget) : Relaxation.ofBlock(instance, top, budget);
    relaxed = relaxation.nodes();
    search.startFrom(relaxation.nodes(), repair);
    take(search.best());
    relaxedFully = relaxation.isBestPossibleFor(instance, top);
    List<Block> blocks = new ArrayList<>(open);
    for (int i = 0; i < (whole ? blocks.size() : 1); i++) {
      blocks.set(i, blocks.get(i).boundedBy(relaxation.bound()));
    }
    blocks.sort(Comparator.comparingDouble(Block::bound).reversed());
    keepOpen(blocks);
  }

  private void searchBesideProof(Search search, long budget) {
    if (!done()) {
      double known = bound;
      ParallelPair.both(
          true, () -> search.improve(budget, known).density(), () -> prove(budget, 0));
      take(search.best());
    }
  }

  /** The threads search apart, and then start each reheat from the best result of both. */
  private void searchOnTwoThreads(Search search, long budget) {
    if (!done()) {
      Search other = new Search(instance, seed(1), budget);
      ParallelPair.both(
              true, () -> search.improve(budget, bound), () -> other.improve(budget, bound))
          .forEach(this::take);
      long turn = ONE_REHEAT.of(budget);
      for (double warmth : REHEATS) {
        ParallelPair.both(
                true,
                () -> search.reheat(best, turn, warmth, bound),
                () -> other.reheat(best, turn, warmth, bound))
            .forEach(this::take);
      }
    }
  }

  /** Lowers the bound for this many steps, and for the reserve while the gap is wide. */
  private double prove(long budget, long reserve) {
    if (!done()) {
      bound = Math.min(bound, Bounds.tight(instance, open, best.density(), budget, reserve));
    }
    return bound;
  }

  private void findBlocks(long enumerationBudget) {
    open = Bounds.blocksAbove(instance, best.density());
    enumerate(enumerationBudget);
  }

  private void enumerate(long budget) {
    enumerate(new StepBudget(instance.uses(Technique.ENUMERATION) ? budget : 0));
  }

  /** Closes the open blocks that are small enough to solve exactly. */
  private void enumerate(StepBudget steps) {
    List<Block> left = new ArrayList<>();
    for (Block block : open) {
      if (Bounds.meets(Math.min(bound, block.bound()), best.density())) {
        break;
      }
      Enumeration.Enumerated outcome = Enumeration.attempt(instance, block, best, steps);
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
