package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.dual.DualMethods;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.Technique;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.single.SingleMethods;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The default miner. It starts from the published methods' answers, improves on them by a search
 * that honours every constraint, and proves an upper bound; docs/methods.md gives the method.
 *
 * <p>One instance serves one query on one network, and keeps what its problems can share; each
 * pattern's ranks must be asked for in order, and problems on the same cross edges in a row. Work
 * is counted in steps, so a result depends on neither the machine nor its threads.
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
  private final Set<Technique> omitted;

  /** The cross edges of every pattern's first rank. */
  private @Nullable Graph wholeCross;

  private @Nullable SharedWork lastShared;

  /** The first CDC. */
  private @Nullable Solution cdc;

  private final Map<Connectivity, Handover> handovers = new HashMap<>();

  /** The first ranks that have been returned, which {@code dense} must not fall below. */
  private final List<Solution> reported = new ArrayList<>();

  /**
   * Makes a miner for one query.
   *
   * @param effort multiplies the default number of steps
   * @param epsilon of the FRD run that no first rank may be worse than
   * @param omitted empty, except in an ablation
   */
  public Auto(double effort, double epsilon, Set<Technique> omitted) {
    this.omitted = omitted;
    this.effort = effort;
    this.epsilon = epsilon;
  }

  /** Returns {@link Solution#NONE} if none is found. */
  public Solution solve(TripleProblem p) {
    if (wholeCross == null) {
      wholeCross = p.cross();
    }
    if (!p.cross().equals(wholeCross)) {
      return solve(p, List::of);
    }
    Solution solution;
    if (p.connectA() && p.connectB()) {
      solution = cdc(p);
    } else if (p.connectA() || p.connectB()) {
      // Every CDC is an OCD, so one is mined for it even if it is asked for alone.
      solution = solve(p, () -> List.of(cdc(p)));
    } else {
      solution = solve(p, () -> reported);
    }
    reported.add(solution);
    return solution;
  }

  /** Returns {@link Solution#NONE} if no result is found. */
  public Solution solve(DualProblem p) {
    handovers.replaceAll((pattern, handover) -> handover.withoutNodes());
    return solve(Instance.of(p), shared(p.conceptual()), () -> published(p), List::of);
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
      cdc = solve(both, List::of);
    }
    return cdc;
  }

  private SharedWork shared(Graph dense) {
    if (lastShared == null || !lastShared.isFor(dense)) {
      lastShared = new SharedWork(dense, epsilon);
    }
    return lastShared;
  }

  private Solution solve(TripleProblem p, Supplier<List<Solution>> stricter) {
    SharedWork shared = shared(p.cross());
    return solve(Instance.of(p), shared, () -> shared.published(p), stricter);
  }

  private Solution solve(
      Instance instance,
      SharedWork shared,
      Supplier<List<Solution>> published,
      Supplier<List<Solution>> stricter) {
    Interruption.check();
    if (instance.dense().edgeCount() == 0 || !instance.hasRoom()) {
      return Solution.NONE;
    }
    Connectivity pattern = new Connectivity(instance.a().connected(), instance.b().connected());
    Solver solver =
        new Solver(
            instance.without(omitted), handovers.getOrDefault(pattern, Handover.NONE), shared);
    if (instance.dense().nodeCount() <= ALWAYS_EXACT) {
      solver.solveExactly();
    } else {
      solver.solve(
          () -> candidates(instance, published.get()),
          () -> candidates(instance, stricter.get()),
          effort);
    }
    handovers.put(pattern, solver.handover());
    int[] nodes = solver.best().nodes();
    double density = solver.best().density();
    if (density == 0) {
      return Solution.NONE;
    }
    Solution solution =
        instance.oneSided() ? Solution.of(nodes) : Solution.split(nodes, instance.b().first());
    return solution.boundedBy(solver.done() ? density : Math.max(density, solver.bound()));
  }

  private static List<Candidate> candidates(Instance instance, List<Solution> solutions) {
    return solutions.stream().map(solution -> Candidate.of(instance, solution)).toList();
  }
}
