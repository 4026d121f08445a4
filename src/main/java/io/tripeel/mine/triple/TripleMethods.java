package io.tripeel.mine.triple;

import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.Deletions;
import io.tripeel.mine.peel.ShortestPaths;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The methods of Shah (2019). All but Local Search have two stages: find a dense bipartite subgraph
 * without regard to connectivity, then keep its best {@link ConnectedPart}.
 *
 * <p>An instance serves the problems of one query, and runs the first stage once for those in a row
 * that have the same cross edges.
 */
public final class TripleMethods {
  private final Function<TripleProblem, List<Solution>> firstStage;
  private @Nullable Graph lastCross;
  private List<Solution> candidates = List.of();

  private TripleMethods(Function<TripleProblem, List<Solution>> firstStage) {
    this.firstStage = firstStage;
  }

  public static TripleMethods gnd() {
    return new TripleMethods(problem -> peel(problem, peeling -> peeling.byDegree(1)));
  }

  public static TripleMethods grd() {
    return new TripleMethods(problem -> peel(problem, CrossPeeling::byRank));
  }

  public static TripleMethods frd(double epsilon) {
    return new TripleMethods(problem -> peel(problem, peeling -> peeling.inRounds(epsilon)));
  }

  public static TripleMethods mds() {
    return new TripleMethods(TripleMethods::exact);
  }

  public static Solution local(TripleProblem problem) {
    return new LocalSearch(problem).run(Solution.split(pinned(problem), problem.sizeA()));
  }

  public Solution solve(TripleProblem problem) {
    if (!problem.cross().equals(lastCross) || problem.seeded()) {
      candidates = firstStage.apply(problem);
      lastCross = problem.cross();
    }
    if (candidates.size() == 1) {
      return ConnectedPart.of(problem, candidates.get(0)).boundedBy(candidates.get(0).upperBound());
    }
    Solution best = Solution.NONE;
    double bestDensity = 0;
    for (Solution candidate : candidates) {
      Solution part = ConnectedPart.of(problem, candidate);
      double density = part.found() ? problem.density(part.a(), part.b()) : 0;
      if (density > bestDensity) {
        best = part;
        bestDensity = density;
      }
    }
    return best.boundedBy(candidates.get(0).upperBound());
  }

  /** The seeds and, on a side that must be connected, a tree that joins them. */
  private static int[] pinned(TripleProblem problem) {
    int[] a = problem.seedsA();
    int[] b = problem.seedsB();
    return problem.join(
        problem.connectA() ? ShortestPaths.steinerTree(problem.a(), a) : a,
        problem.connectB() ? ShortestPaths.steinerTree(problem.b(), b) : b);
  }

  /**
   * The densest state of a peeling. With seeds or size limits that state may have no part that
   * qualifies, so the densest state that fits, and one state for each halving, are added.
   */
  private static List<Solution> peel(
      TripleProblem problem, Function<CrossPeeling, Deletions> method) {
    int sizeA = problem.sizeA();
    int nodes = problem.cross().nodeCount();
    Deletions deletions = method.apply(new CrossPeeling(problem.cross(), sizeA, pinned(problem)));
    List<Integer> steps = new ArrayList<>();
    steps.add(deletions.densestAcross(sizeA, 1, Integer.MAX_VALUE));
    if (problem.limited() || problem.seeded()) {
      steps.add(deletions.densestAcross(sizeA, problem.minSize(), problem.maxSize()));
      for (int left = nodes; left > 1; left /= 2) {
        steps.add(deletions.candidateAtOrBefore(nodes - left));
      }
    }
    return steps.stream()
        .distinct()
        .map(step -> Solution.split(deletions.survivors(step), sizeA))
        .toList();
  }

  /** The optimum. Seeds and size limits are beyond the flow, so GRD's states then join it. */
  private static List<Solution> exact(TripleProblem problem) {
    Solution optimum = DensestBipartite.solve(problem.cross(), problem.sizeA());
    int[] nodes = Nodes.union(problem.join(optimum.a(), optimum.b()), pinned(problem));
    List<Solution> candidates = new ArrayList<>();
    candidates.add(Solution.split(nodes, problem.sizeA()).boundedBy(optimum.upperBound()));
    if (problem.limited() || problem.seeded()) {
      candidates.addAll(peel(problem, CrossPeeling::byRank));
    }
    return candidates;
  }
}
