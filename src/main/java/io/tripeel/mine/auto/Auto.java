package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.dual.DualMethods;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Instance;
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
 * <p>One instance serves one query on one network, and keeps what its problems can share; each
 * pattern's ranks must be asked for in order. Work is counted in steps, so a result depends on
 * neither the machine nor its threads.
 */
public final class Auto {
  /** Inputs up to this many nodes are solved exactly, whatever the effort. */
  private static final int ALWAYS_EXACT = 16;

  /** Up to this many edges, the slower methods for dual networks are starts too. */
  private static final int SMALL_DUAL = 1 << 16;

  /** The paper's setting for fast DCS_GND, and the default of {@code --gamma}. */
  private static final double GAMMA = 2;

  /** Which sides must be connected, which is what tells the patterns apart. */
  private record Connectivity(boolean a, boolean b) {}

  private final double effort;
  private final double epsilon;

  // What the patterns' first ranks share, since they have the same cross edges.
  private @Nullable Graph wholeCross;
  private final SharedWork firstRank;

  private @Nullable Solution cdc;

  /**
   * The last bound of each pattern, which holds for its later ranks, since they only lose edges.
   */
  private final Map<Connectivity, Double> bounds = new HashMap<>();

  /** The first ranks that have been returned, which {@code dense} must not fall below. */
  private final List<Solution> reported = new ArrayList<>();

  /**
   * Makes a miner for one query.
   *
   * @param effort multiplies the default number of steps
   * @param epsilon of the FRD run that no result may be worse than
   */
  public Auto(double effort, double epsilon) {
    this.effort = effort;
    this.epsilon = epsilon;
    firstRank = new SharedWork(epsilon);
  }

  /** Returns {@link Solution#NONE} if none is found. */
  public Solution solve(TripleProblem p) {
    if (wholeCross == null) {
      wholeCross = p.cross();
    }
    if (!p.cross().equals(wholeCross)) {
      return solve(p, List::of, new SharedWork(epsilon));
    }
    Solution solution;
    if (p.connectA() && p.connectB()) {
      solution = cdc(p);
    } else if (p.connectA() || p.connectB()) {
      // Every CDC is an OCD, so one is mined for it even if it is asked for alone.
      solution = solve(p, () -> List.of(cdc(p)), firstRank);
    } else {
      solution = solve(p, () -> reported, firstRank);
    }
    reported.add(solution);
    return solution;
  }

  /** Returns {@link Solution#NONE} if no result is found. */
  public Solution solve(DualProblem p) {
    Instance instance = Instance.of(p);
    return solve(
        instance, steps -> Relaxation.ofWhole(instance, steps), () -> published(p), List::of);
  }

  private static List<Solution> published(DualProblem p) {
    if (!p.connect()) {
      return List.of(SingleMethods.greedy(p));
    }
    return p.physical().edgeCount() + p.conceptual().edgeCount() > SMALL_DUAL
        ? List.of(DualMethods.fastGnd(p, GAMMA))
        : List.of(DualMethods.fastGnd(p, GAMMA), DualMethods.gnd(p), DualMethods.rds(p));
  }

  private Solution cdc(TripleProblem p) {
    if (cdc == null) {
      int min = p.minSize();
      int max = p.maxSize();
      TripleProblem both =
          new TripleProblem(p.a(), p.b(), p.cross(), true, true, min, max, p.seedsA(), p.seedsB());
      cdc = solve(both, List::of, firstRank);
    }
    return cdc;
  }

  private Solution solve(TripleProblem p, Supplier<List<Solution>> lateStarts, SharedWork shared) {
    Instance instance = Instance.of(p);
    boolean large = p.cross().edgeCount() >= Solver.LARGE;
    return solve(
        instance,
        steps -> shared.relaxation(instance, steps),
        () -> ParallelPair.both(large, () -> shared.grd.solve(p), () -> shared.frd.solve(p)),
        lateStarts);
  }

  private Solution solve(
      Instance instance,
      LongFunction<Relaxation> relaxation,
      Supplier<List<Solution>> starts,
      Supplier<List<Solution>> lateStarts) {
    Interruption.check();
    if (instance.dense().edgeCount() == 0 || !instance.hasRoom()) {
      return Solution.NONE;
    }
    Connectivity pattern = new Connectivity(instance.a().connected(), instance.b().connected());
    double inherited = bounds.getOrDefault(pattern, Double.POSITIVE_INFINITY);
    Solver solver = new Solver(instance, inherited, relaxation);
    if (instance.dense().nodeCount() <= ALWAYS_EXACT) {
      solver.solveExactly();
    } else {
      solver.solve(candidates(instance, starts), () -> candidates(instance, lateStarts), effort);
    }
    bounds.put(pattern, solver.bound());
    int[] nodes = solver.best().nodes();
    double density = solver.best().density();
    if (density == 0) {
      return Solution.NONE;
    }
    Solution solution =
        instance.oneSided() ? Solution.of(nodes) : Solution.split(nodes, instance.b().first());
    return solution.boundedBy(solver.done() ? density : Math.max(density, solver.bound()));
  }

  private static List<Candidate> candidates(Instance instance, Supplier<List<Solution>> solutions) {
    return solutions.get().stream().map(solution -> Candidate.of(instance, solution)).toList();
  }

  /** The work that all patterns on the same cross edges have in common. */
  private static final class SharedWork {
    final TripleMethods grd = TripleMethods.grd();
    final TripleMethods frd;
    private final Map<Long, Relaxation> relaxations = new HashMap<>();

    SharedWork(double epsilon) {
      frd = TripleMethods.frd(epsilon);
    }

    Relaxation relaxation(Instance instance, long steps) {
      return relaxations.computeIfAbsent(steps, key -> Relaxation.ofWhole(instance, key));
    }
  }
}
