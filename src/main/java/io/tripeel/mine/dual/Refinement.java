package io.tripeel.mine.dual;

import io.tripeel.graph.Components;
import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.ShortestPaths;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.single.Goldberg;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * DCS_RDS (Wu, Jin, Zhu and Zhang, 2015, algorithm 1) on a connected physical graph: takes the
 * densest conceptual subgraph, joins its physical components, densest first, by the shortest paths
 * on which a node costs 1 / conceptual degree, and keeps the densest stage. The bound is the
 * density of that first subgraph.
 *
 * <p>With seeds, the first stage is a tree over them. If the densest stage is too large, what
 * {@link NodeDeletion} makes of it is a candidate too.
 */
final class Refinement {
  private final DualProblem problem;
  private final boolean[] member;
  private final int[] members;
  private int size;
  private double weight;
  private Stage densest = new Stage(0, 0);
  private Stage fitting = densest;

  /** The first {@code size} members. */
  private record Stage(int size, double density) {}

  Refinement(DualProblem problem) {
    this.problem = problem;
    member = new boolean[problem.size()];
    members = new int[problem.size()];
  }

  Solution run() {
    Solution dense = Goldberg.solve(problem.conceptual());
    ShortestPaths paths = paths();
    if (problem.seeded()) {
      add(ShortestPaths.steinerTree(problem.physical(), problem.seeds()));
      endStage();
    }
    for (int[] component : byDensity(Components.among(problem.physical(), dense.a()))) {
      if (size > 0) {
        add(paths.toNearest(component, member));
      }
      add(component);
      endStage();
    }
    int[] best = nodes(fitting);
    if (densest.size > problem.maxSize()) {
      int[] large = nodes(densest);
      DualProblem within = problem.induced(large, new int[problem.size()]);
      int[] trimmed = Nodes.lift(new NodeDeletion(within).basic().a(), large);
      best = trimmed.length > 0 && problem.density(trimmed) > fitting.density ? trimmed : best;
    }
    return Solution.of(best).boundedBy(dense.upperBound());
  }

  /** A node without conceptual edges costs more than any path of nodes that have some. */
  private ShortestPaths paths() {
    double[] degrees = problem.conceptual().strengths();
    double dearest = 2 * Arrays.stream(degrees).filter(d -> d > 0).map(d -> 1 / d).sum();
    return new ShortestPaths(problem.physical(), v -> degrees[v] > 0 ? 1 / degrees[v] : dearest);
  }

  private int[][] byDensity(Components components) {
    Graph graph = problem.conceptual();
    int[][] groups = components.groups();
    double[] weights = new double[groups.length];
    for (int c = 0; c < groups.length; c++) {
      for (int v : groups[c]) {
        for (int i = graph.offsets()[v]; i < graph.offsets()[v + 1]; i++) {
          weights[c] += components.label(graph.targets()[i]) == c ? graph.weightAt(i) : 0;
        }
      }
    }
    return IntStream.range(0, groups.length)
        .boxed()
        .sorted(Comparator.comparingDouble(c -> -weights[c] / groups[c].length))
        .map(c -> groups[c])
        .toArray(int[][]::new);
  }

  private void add(int[] nodes) {
    Graph graph = problem.conceptual();
    for (int v : nodes) {
      if (!member[v]) {
        member[v] = true;
        members[size++] = v;
        for (int i = graph.offsets()[v]; i < graph.offsets()[v + 1]; i++) {
          weight += member[graph.targets()[i]] ? graph.weightAt(i) : 0;
        }
      }
    }
  }

  private void endStage() {
    Stage stage = new Stage(size, weight / size);
    densest = stage.density > densest.density ? stage : densest;
    fitting = stage.density > fitting.density && problem.fits(size) ? stage : fitting;
  }

  private int[] nodes(Stage stage) {
    return Nodes.union(Arrays.copyOf(members, stage.size), Nodes.NONE);
  }
}
