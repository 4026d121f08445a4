package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.bound.Instance;
import io.tripeel.mine.dual.DualMethods;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.single.SingleMethods;
import io.tripeel.mine.triple.TripleMethods;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The default miner. It starts from the published methods' answers, improves on them by a search
 * that honours every constraint, and proves an upper bound; docs/quality.md gives the method.
 *
 * <p>One instance serves one query on one network, and keeps what the patterns can share. Work is
 * counted in steps, so a result depends on neither the machine nor its threads.
 */
public final class Auto {
  /** Inputs up to this many nodes are solved exactly, whatever the effort. */
  private static final int ALWAYS_EXACT = 16;

  /** Up to this many edges, the slower methods for dual networks are starts too. */
  private static final int SMALL_DUAL = 1 << 16;

  private static final double GAMMA = 2;

  private final double effort;
  private final double epsilon;

  // What the patterns' first ranks share, since they have the same cross edges.
  private @Nullable Graph wholeCross;
  private final TripleMethods grd = TripleMethods.grd();
  private final TripleMethods frd;
  private final Map<Long, Relaxation> relaxations = new HashMap<>();

  /** The first ranks found so far, beginning with cdc. */
  private final List<Solution> firstRanks = new ArrayList<>();

  /**
   * Makes a miner for one query.
   *
   * @param effort multiplies the default number of steps
   * @param epsilon of the FRD run that no result may be worse than
   */
  public Auto(double effort, double epsilon) {
    this.effort = effort;
    this.epsilon = epsilon;
    frd = TripleMethods.frd(epsilon);
  }

  /** The first problem given must be of rank 1. Returns {@link Solution#NONE} if none is found. */
  public Solution solve(TripleProblem p) {
    if (wholeCross == null) {
      wholeCross = p.cross();
    }
    if (!p.cross().equals(wholeCross)) {
      return solve(p, List.of(), TripleMethods.grd(), TripleMethods.frd(epsilon), new HashMap<>());
    }
    if (!p.connectA() && !p.connectB()) {
      return solve(p, firstRanks, grd, frd, relaxations);
    }
    if (firstRanks.isEmpty()) {
      // Every CDC is an OCD, so an OCD starts from it even if it is asked for alone.
      firstRanks.add(solve(connectingBoth(p), List.of(), grd, frd, relaxations));
    }
    if (p.connectA() && p.connectB()) {
      return firstRanks.get(0);
    }
    Solution solution = solve(p, firstRanks.subList(0, 1), grd, frd, relaxations);
    firstRanks.add(solution);
    return solution;
  }

  /** Returns {@link Solution#NONE} if no result is found. */
  public Solution solve(DualProblem p) {
    Instance instance = Instance.of(p);
    return solve(
        instance,
        steps -> Relaxation.ofWhole(instance, steps),
        () -> published(p).stream().map(Solution::a).toList());
  }

  private static List<Solution> published(DualProblem p) {
    if (!p.connect()) {
      return List.of(SingleMethods.greedy(p));
    }
    return p.physical().edgeCount() + p.conceptual().edgeCount() > SMALL_DUAL
        ? List.of(DualMethods.fastGnd(p, GAMMA))
        : List.of(DualMethods.fastGnd(p, GAMMA), DualMethods.gnd(p), DualMethods.rds(p));
  }

  private static TripleProblem connectingBoth(TripleProblem p) {
    return new TripleProblem(
        p.a(), p.b(), p.cross(), true, true, p.minSize(), p.maxSize(), p.seedsA(), p.seedsB());
  }

  private Solution solve(
      TripleProblem p,
      List<Solution> earlier,
      TripleMethods byRank,
      TripleMethods inRounds,
      Map<Long, Relaxation> cache) {
    Instance instance = Instance.of(p);
    return solve(
        instance,
        steps -> cache.computeIfAbsent(steps, key -> Relaxation.ofWhole(instance, key)),
        () -> {
          boolean large = p.cross().edgeCount() >= Solver.LARGE;
          List<Solution> starts = new ArrayList<>(earlier);
          starts.addAll(Lanes.both(large, () -> byRank.solve(p), () -> inRounds.solve(p)));
          return starts.stream().map(start -> p.join(start.a(), start.b())).toList();
        });
  }

  private Solution solve(
      Instance instance, LongFunction<Relaxation> relaxation, Supplier<List<int[]>> starts) {
    Interruption.check();
    if (instance.dense().edgeCount() == 0 || !instance.a().hasRoom() || !instance.b().hasRoom()) {
      return Solution.NONE;
    }
    Solver solver = new Solver(instance, relaxation);
    if (instance.dense().nodeCount() <= ALWAYS_EXACT) {
      solver.solveExactly();
    } else {
      solver.solve(starts.get().stream().map(s -> Candidate.of(instance, s)).toList(), effort);
    }
    int[] nodes = solver.best().nodes();
    double density = solver.best().density();
    if (density == 0) {
      return Solution.NONE;
    }
    Solution solution =
        instance.oneSided() ? Solution.of(nodes) : Solution.split(nodes, instance.b().first());
    return solution.boundedBy(solver.done() ? density : Math.max(density, solver.bound()));
  }
}
