package io.tripeel.mine;

import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.auto.Auto;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.triple.TripleMethods;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Mines a triple network rank by rank, each time without the cross edges already reported. */
final class TripleRanks {
  private final TripleNetwork network;
  private final Query query;
  private final Function<TripleProblem, Solution> method;

  TripleRanks(TripleNetwork network, Query query) {
    this.network = network;
    this.query = query;
    method =
        switch (query.algorithm()) {
          case AUTO -> new Auto(query.effort(), query.epsilon())::solve;
          case GND -> TripleMethods.gnd()::solve;
          case GRD -> TripleMethods.grd()::solve;
          case FRD -> TripleMethods.frd(query.epsilon())::solve;
          case MDS -> TripleMethods.mds()::solve;
          case LOCAL -> TripleMethods::local;
          default -> throw new IllegalArgumentException(query.algorithm() + " does not fit");
        };
  }

  List<Subgraph> mine(Pattern pattern) {
    Feasibility a = new Feasibility(network.idsA(), network.a(), "side A", query);
    Feasibility b = new Feasibility(network.idsB(), network.b(), "side B", query);
    int[] seedsA = a.seeds(query.seedsA(), pattern.connectsA());
    int[] seedsB = b.seeds(query.seedsB(), pattern.connectsB());
    Graph cross = network.cross();
    if (cross.edgeCount() == 0) {
      return List.of();
    }
    a.requireRoom(seedsA, pattern.connectsA());
    b.requireRoom(seedsB, pattern.connectsB());
    List<Subgraph> results = new ArrayList<>();
    while (results.size() < query.top() && cross.edgeCount() > 0) {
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
      if (weight == 0) {
        break;
      }
      results.add(describe(pattern, results.size() + 1, problem, solution, weight));
      if (results.size() < query.top()) {
        cross = cross.withoutEdgesAmong(problem.join(solution.a(), solution.b()));
      }
    }
    if (results.isEmpty()) {
      throw Feasibility.notFound(pattern, query);
    }
    return results;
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
