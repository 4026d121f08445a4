package io.tripeel.mine.dual;

import io.tripeel.graph.Components;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import java.util.function.Function;

/**
 * The methods of Wu, Jin, Zhu and Zhang (2015). They assume a connected physical graph, so each
 * component is pruned and mined alone. A solution's bound is the one from which the paper estimates
 * that method's approximation ratio.
 */
public final class DualMethods {
  private DualMethods() {}

  /** Basic DCS_GND, which is also the paper's method for DCS_k and DCS_seed. */
  public static Solution gnd(DualProblem problem) {
    return bestComponent(problem, part -> new NodeDeletion(part).basic());
  }

  public static Solution fastGnd(DualProblem problem, double gamma) {
    return bestComponent(problem, part -> new NodeDeletion(part).fast(gamma));
  }

  public static Solution rds(DualProblem problem) {
    return bestComponent(problem, part -> new Refinement(part).run());
  }

  private static Solution bestComponent(
      DualProblem problem, Function<DualProblem, Solution> method) {
    Components components = problem.physical().components();
    int[][] groups =
        problem.seeded()
            ? new int[][] {components.members(components.label(problem.seeds()[0]))}
            : components.groups();
    int[] scratch = new int[problem.size()];
    int[] best = Nodes.NONE;
    double density = 0;
    double bound = 0;
    for (int[] group : groups) {
      if (group.length < Math.max(2, problem.minSize())) {
        continue;
      }
      int[] nodes = group;
      DualProblem part = problem.induced(group, scratch);
      if (part.conceptual().edgeCount() == 0) {
        continue;
      }
      if (!part.seeded() && !part.limited()) {
        int[] kept = LeafPruning.survivors(part.physical(), part.conceptual());
        part = part.induced(kept, scratch);
        nodes = Nodes.lift(kept, group);
      }
      Solution solution = method.apply(part);
      bound = Math.max(bound, solution.upperBound());
      double found = solution.found() ? part.density(solution.a()) : 0;
      if (found > density) {
        density = found;
        best = Nodes.lift(solution.a(), nodes);
      }
    }
    return Solution.of(best).boundedBy(bound);
  }
}
