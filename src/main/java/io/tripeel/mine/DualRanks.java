package io.tripeel.mine;

import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.mine.auto.Auto;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.dual.DualMethods;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.single.Measures;
import io.tripeel.mine.single.SingleMethods;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Mines a dual network or a single graph rank by rank, each time without the nodes already
 * reported. Seeds go with the first rank, so a seeded query has no second.
 */
final class DualRanks {
  /** The rounds of Greedy++ at default effort. */
  private static final int ROUNDS = 20;

  private final Ids ids;
  private final Graph physical;
  private final Graph conceptual;
  private final Query query;
  private final Function<DualProblem, Solution> method;

  DualRanks(Ids ids, Graph physical, Graph conceptual, Query query, Auto auto) {
    this.ids = ids;
    this.physical = physical;
    this.conceptual = conceptual;
    this.query = query;
    int rounds = (int) Math.ceil(ROUNDS * query.effort());
    method =
        switch (query.algorithm()) {
          case AUTO -> auto::solve;
          case GND -> DualMethods::gnd;
          case FAST_GND -> problem -> DualMethods.fastGnd(problem, query.gamma());
          case RDS -> DualMethods::rds;
          case EXACT -> SingleMethods::exact;
          case GREEDY -> SingleMethods::greedy;
          case GREEDY_PLUS_PLUS -> problem -> SingleMethods.greedyPlusPlus(problem, rounds);
          default -> throw new IllegalArgumentException(query.algorithm() + " does not fit");
        };
  }

  List<Subgraph> mine(Pattern pattern) {
    boolean connect = pattern.connectsA();
    Feasibility feasibility =
        new Feasibility(ids, physical, connect ? "the physical graph" : "the graph", query);
    int[] seeds = feasibility.seeds(query.seeds(), connect);
    if (conceptual.edgeCount() == 0) {
      return List.of();
    }
    feasibility.requireRoom(seeds, connect);
    DualProblem problem =
        new DualProblem(physical, conceptual, connect, query.minSize(), query.maxSize(), seeds);
    int[] left = Nodes.all(problem.size());
    List<Subgraph> results = new ArrayList<>();
    while (problem.conceptual().edgeCount() > 0 && problem.size() >= query.minSize()) {
      Solution solution = method.apply(problem);
      double weight = problem.conceptual().weightAmong(solution.a());
      if (weight == 0) {
        break;
      }
      results.add(describe(pattern, results.size() + 1, problem, solution, weight, left));
      if (results.size() == query.top() || problem.seeded()) {
        break;
      }
      boolean[] taken = problem.conceptual().mask(solution.a());
      int[] kept = Nodes.where(taken.length, v -> !taken[v]);
      problem = problem.induced(kept, new int[taken.length]);
      left = Nodes.lift(kept, left);
    }
    if (results.isEmpty() && (problem.seeded() || problem.limited())) {
      throw Feasibility.notFound(pattern, query);
    }
    return results;
  }

  private Subgraph describe(
      Pattern pattern,
      int rank,
      DualProblem problem,
      Solution solution,
      double weight,
      int[] left) {
    int[] nodes = solution.a();
    Score score = new Score(weight, weight / nodes.length, solution.upperBound());
    Map<String, Double> measures = Map.of();
    if (pattern == Pattern.DENSEST) {
      measures = Measures.of(problem.conceptual(), nodes, query.triangles());
    } else if (query.algorithm() != Algorithm.AUTO) {
      measures = Map.of("estimatedRatio", Math.max(1, score.bound() / score.density()));
    }
    if (!score.optimal() && query.algorithm() != Algorithm.AUTO) {
      score = score.boundedBy(Bounds.cheap(problem));
    }
    boolean connected = problem.connect() || problem.physical().connects(nodes);
    Subgraph.Side side = new Subgraph.Side(ids.ids(Nodes.lift(nodes, left)), connected);
    return score.subgraph(pattern, rank, query.algorithm(), side, null, measures);
  }
}
