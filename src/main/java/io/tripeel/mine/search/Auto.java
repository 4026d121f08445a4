package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.bound.Instance;
import io.tripeel.mine.bound.Partition;
import io.tripeel.mine.bound.Side;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The default miner. It starts from the papers' answers, improves on them by a local search that
 * honours every constraint, and proves an upper bound; docs/quality.md gives the method.
 *
 * <p>One instance serves one query on one network, and remembers what its patterns can share. The
 * result depends on the problem and the effort alone. Not safe for several threads.
 */
public final class Auto {
  private final double effort;
  private final double epsilon;
  private final Map<Graph, Partition> partitions = new IdentityHashMap<>();

  /** The cross edges of rank 1, and the solutions found on them, cdc first. */
  private @Nullable Graph wholeCross;

  private final List<Solution> firstRanks = new ArrayList<>();

  /**
   * @param effort multiplies the default number of steps
   * @param epsilon of the FRD run that the result must be no worse than
   */
  public Auto(double effort, double epsilon) {
    this.effort = effort;
    this.epsilon = epsilon;
  }

  /** The first problem given must be of rank 1. Returns {@link Solution#NONE} if none is found. */
  @SuppressWarnings("ReferenceEquality")
  public Solution solve(TripleProblem p) {
    if (wholeCross == null) {
      wholeCross = p.cross();
    }
    if (p.cross() != wholeCross) {
      return solve(p, List.of());
    }
    boolean both = p.connectA() && p.connectB();
    boolean neither = !p.connectA() && !p.connectB();
    if (!neither && firstRanks.isEmpty()) {
      // Every CDC is an OCD, so an OCD starts from it even if it is asked for alone.
      firstRanks.add(solve(connectingBoth(p), List.of()));
    }
    if (both) {
      return firstRanks.get(0);
    }
    Solution solution = solve(p, neither ? firstRanks : firstRanks.subList(0, 1));
    if (!neither) {
      firstRanks.add(solution);
    }
    return solution;
  }

  private static TripleProblem connectingBoth(TripleProblem p) {
    return new TripleProblem(
        p.a(), p.b(), p.cross(), true, true, p.minSize(), p.maxSize(), p.seedsA(), p.seedsB());
  }

  private Solution solve(TripleProblem p, List<Solution> earlier) {
    Instance instance = Instance.of(p, links -> partitions.computeIfAbsent(links, Partition::of));
    return solve(instance, earlier, () -> Solution.NONE, () -> Solution.NONE);
  }

  /** Returns {@link Solution#NONE} if no result is found. */
  public Solution solve(DualProblem p) {
    return solve(
        Instance.of(p, Partition::of), List.of(), () -> Solution.NONE, () -> Solution.NONE);
  }

  private Solution solve(
      Instance instance,
      List<Solution> earlier,
      Supplier<Solution> first,
      Supplier<Solution> second) {
    if (instance.dense().edgeCount() == 0) {
      return Solution.NONE;
    }
    Solver solver = new Solver(instance, effort, Double.POSITIVE_INFINITY);
    if (instance.dense().nodeCount() <= Solver.ALWAYS_EXACT) {
      solver.solveExactly();
    } else {
      List<Solution> starts = new ArrayList<>(earlier);
      starts.addAll(Lanes.both(instance.dense().edgeCount() >= Solver.LARGE, first, second));
      solver.solve(starts.stream().map(start -> candidate(instance, start)).toList());
    }
    return solution(instance, solver);
  }

  private static Candidate candidate(Instance instance, Solution start) {
    int[] a = start.a();
    int[] b = instance.oneSided() ? a : start.b();
    if (!fits(instance.a(), a) || !fits(instance.b(), b)) {
      return Candidate.NONE;
    }
    int[] nodes = Arrays.copyOf(a, a.length + start.b().length);
    for (int i = 0; i < start.b().length; i++) {
      nodes[a.length + i] = instance.b().first() + b[i];
    }
    double weight = instance.dense().weightAmong(nodes);
    return new Candidate(nodes, weight / Math.sqrt((double) a.length * b.length));
  }

  private static boolean fits(Side side, int[] ownNodes) {
    for (int seed : side.seeds()) {
      if (Arrays.binarySearch(ownNodes, seed - side.first()) < 0) {
        return false;
      }
    }
    return side.min() <= ownNodes.length && ownNodes.length <= side.max();
  }

  private static Solution solution(Instance instance, Solver solver) {
    int[] nodes = solver.best().nodes().clone();
    if (nodes.length == 0) {
      return Solution.NONE;
    }
    Arrays.sort(nodes);
    int split = instance.oneSided() ? Integer.MAX_VALUE : instance.b().first();
    int[] a = Arrays.stream(nodes).filter(v -> v < split).toArray();
    int[] b = Arrays.stream(nodes).filter(v -> v >= split).map(v -> v - split).toArray();
    double sizes = (double) a.length * (instance.oneSided() ? a.length : b.length);
    double density = instance.dense().weightAmong(nodes) / Math.sqrt(sizes);
    return new Solution(a, b, solver.done() ? density : Math.max(density, solver.bound()));
  }
}
