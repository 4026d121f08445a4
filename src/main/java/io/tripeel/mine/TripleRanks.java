package io.tripeel.mine;

import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.auto.Auto;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.triple.TripleMethods;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Mines a triple network rank by rank, each time without the cross edges that the pattern has
 * reported. Patterns go together for as long as their results are the same, so that they can share
 * the work on the edges that remain.
 */
final class TripleRanks {
  private final TripleNetwork network;
  private final Query query;
  private final Function<TripleProblem, Solution> method;

  TripleRanks(TripleNetwork network, Query query, Auto auto) {
    this.network = network;
    this.query = query;
    method =
        switch (query.algorithm()) {
          case AUTO -> auto::solve;
          case GND -> TripleMethods.gnd()::solve;
          case GRD -> TripleMethods.grd()::solve;
          case FRD -> TripleMethods.frd(query.epsilon())::solve;
          case MDS -> TripleMethods.mds()::solve;
          case LOCAL -> TripleMethods::local;
          default -> throw new IllegalArgumentException(query.algorithm() + " does not fit");
        };
  }

  /**
   * Patterns that have reported the same. Their edges are copied only when their turn comes, so
   * that a large network is not held once for each pattern.
   *
   * @param before the cross edges of the rank before
   * @param reported the nodes of that rank's result
   */
  private record Branch(List<Pattern> patterns, int rank, Graph before, IntList reported) {
    Graph cross() {
      return reported.isEmpty() ? before : before.withoutEdgesAmong(reported.toIntArray());
    }
  }

  /** Each pattern's results come in the order of their ranks. */
  List<Subgraph> mine(
      List<Pattern> patterns, BiConsumer<Pattern, InfeasibleQueryException> unanswered) {
    List<Subgraph> results = new ArrayList<>();
    Deque<Branch> branches = new ArrayDeque<>();
    branches.push(new Branch(patterns, 1, network.cross(), IntList.of()));
    while (!branches.isEmpty()) {
      Branch branch = branches.pop();
      Graph cross = branch.cross();
      Map<IntList, List<Pattern>> byResult = new LinkedHashMap<>();
      for (Pattern pattern : branch.patterns) {
        try {
          int[] nodes = mine(pattern, branch.rank, cross, results);
          if (nodes.length > 0 && branch.rank < query.top()) {
            byResult.computeIfAbsent(IntList.of(nodes), key -> new ArrayList<>()).add(pattern);
          }
        } catch (InfeasibleQueryException e) {
          unanswered.accept(pattern, e);
        }
      }
      byResult.forEach(
          (nodes, alike) -> branches.push(new Branch(alike, branch.rank + 1, cross, nodes)));
    }
    return results;
  }

  /** Adds the pattern's next result, if it has one, and returns its nodes. */
  private int[] mine(Pattern pattern, int rank, Graph cross, List<Subgraph> results) {
    Feasibility a = new Feasibility(network.idsA(), network.a(), "side A", query);
    Feasibility b = new Feasibility(network.idsB(), network.b(), "side B", query);
    int[] seedsA = a.seeds(query.seedsA(), pattern.connectsA());
    int[] seedsB = b.seeds(query.seedsB(), pattern.connectsB());
    if (cross.edgeCount() == 0) {
      return Nodes.NONE;
    }
    a.requireRoom(seedsA, pattern.connectsA());
    b.requireRoom(seedsB, pattern.connectsB());
    TripleProblem problem =
        new TripleProblem(
            network.a(),
            network.b(),
            cross,
            pattern.connectsA(),
            pattern.connectsB(),
            query.minSize(),
            query.maxSize(),
            seedsA,
            seedsB);
    Solution solution = method.apply(problem);
    double weight = problem.weight(solution.a(), solution.b());
    if (weight > 0) {
      results.add(describe(pattern, rank, problem, solution, weight));
      return problem.join(solution.a(), solution.b());
    } else if (rank == 1) {
      throw Feasibility.notFound(pattern, query);
    }
    return Nodes.NONE;
  }

  private Subgraph describe(
      Pattern pattern, int rank, TripleProblem problem, Solution solution, double weight) {
    double density = Instance.density(weight, solution.a().length, solution.b().length);
    Score score = new Score(weight, density, solution.upperBound());
    if (!score.optimal() && query.algorithm() != Algorithm.AUTO) {
      score = score.boundedBy(Bounds.cheap(problem));
    }
    return score.subgraph(
        pattern,
        rank,
        query.algorithm(),
        side(network.idsA(), network.a(), solution.a(), problem.connectA()),
        side(network.idsB(), network.b(), solution.b(), problem.connectB()),
        Map.of());
  }

  private static Subgraph.Side side(Ids ids, Graph links, int[] nodes, boolean required) {
    return new Subgraph.Side(ids.ids(nodes), required || links.connects(nodes));
  }
}
