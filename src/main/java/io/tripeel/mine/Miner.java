package io.tripeel.mine;

import io.tripeel.graph.BadInputException;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.auto.Auto;
import io.tripeel.mine.problem.Technique;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Runs queries. Results depend only on the network's set of edges and on the query. Calls share no
 * state, and one whose thread is interrupted ends with a {@link
 * java.util.concurrent.CancellationException}.
 *
 * <pre>{@code
 * List<Subgraph> found = Miner.mine(network, Query.of(Pattern.CDC).withTop(3));
 * }</pre>
 */
public final class Miner {
  private Miner() {}

  /**
   * Returns the results by pattern, in the query's order, and then by rank. There are fewer than
   * {@link Query#top} if the dense edges run out, and none if there are no dense edges.
   *
   * @throws InfeasibleQueryException if a pattern gets no result that meets the seeds and sizes
   * @throws BadInputException if the query does not suit this kind of network
   */
  public static List<Subgraph> mine(Network network, Query query) {
    check(query.withPatterns(patterns(network.getClass(), query)));
    return mine(
        network,
        query,
        (pattern, infeasible) -> {
          throw infeasible;
        });
  }

  /**
   * As {@link #mine(Network, Query)}, for one query that runs on many networks. A pattern without a
   * result that meets the seeds and sizes is passed to {@code unanswered}, and the others go on.
   * Seeds for other kinds of network are ignored.
   */
  public static List<Subgraph> mine(
      Network network, Query query, BiConsumer<Pattern, InfeasibleQueryException> unanswered) {
    return mine(network, query, unanswered, Set.of());
  }

  /** The same, with some techniques of {@code auto} left out to measure what they earn. */
  static List<Subgraph> mine(
      Network network,
      Query query,
      BiConsumer<Pattern, InfeasibleQueryException> unanswered,
      Set<Technique> omitted) {
    Auto auto = new Auto(query.effort(), query.epsilon(), omitted);
    List<Pattern> patterns = patterns(network.getClass(), query);
    patterns.forEach(pattern -> checkAlgorithm(query.algorithm(), pattern));
    // In this order, auto can start each pattern from the results of the stricter ones.
    List<Pattern> strictestFirst = patterns.stream().sorted().toList();
    List<Subgraph> results = new ArrayList<>();
    if (network instanceof TripleNetwork triple) {
      results.addAll(new TripleRanks(triple, query, auto).mine(strictestFirst, unanswered));
    } else {
      for (Pattern pattern : patterns) {
        try {
          results.addAll(dualRanks(network, query, auto).mine(pattern));
        } catch (InfeasibleQueryException e) {
          unanswered.accept(pattern, e);
        }
      }
    }
    results.sort((x, y) -> patterns.indexOf(x.pattern()) - patterns.indexOf(y.pattern()));
    return List.copyOf(results);
  }

  private static DualRanks dualRanks(Network network, Query query, Auto auto) {
    if (network instanceof DualNetwork dual) {
      return new DualRanks(dual.ids(), dual.physical(), dual.conceptual(), query, auto);
    }
    SingleNetwork single = (SingleNetwork) network;
    return new DualRanks(single.ids(), single.graph(), single.graph(), query, auto);
  }

  /**
   * The patterns that a query asks of a kind of network: its own, or else the defaults.
   *
   * @throws BadInputException if one of them belongs to another kind
   */
  public static List<Pattern> patterns(Class<? extends Network> kind, Query query) {
    List<Pattern> all = Arrays.stream(Pattern.values()).filter(p -> kind(p) == kind).toList();
    for (Pattern pattern : query.patterns()) {
      if (kind(pattern) != kind) {
        throw new BadInputException(
            "the pattern %s needs %s, but the input is %s; choose from %s"
                .formatted(pattern, describe(pattern), describe(all.get(0)), all));
      }
    }
    return query.patterns().isEmpty()
        ? all.stream().filter(pattern -> pattern != Pattern.DENSE).toList()
        : query.patterns();
  }

  /**
   * Rejects a query whose algorithm or seeds do not suit its patterns, before any network is built.
   * A query without patterns passes.
   */
  public static void check(Query query) {
    List<Pattern> patterns = query.patterns();
    patterns.forEach(pattern -> checkAlgorithm(query.algorithm(), pattern));
    if (patterns.isEmpty()) {
      return;
    }
    if (!query.seeds().isEmpty() && patterns.stream().allMatch(Pattern::triple)) {
      throw new BadInputException(
          "a seed in a triple network needs a side: use --seed-a or --seed-b, not --seed");
    }
    if (query.seedsA().size() + query.seedsB().size() > 0
        && patterns.stream().noneMatch(Pattern::triple)) {
      throw new BadInputException(
          describe(patterns.get(0)) + " has no sides: use --seed, not --seed-a or --seed-b");
    }
  }

  private static void checkAlgorithm(Algorithm algorithm, Pattern pattern) {
    if (!algorithm.fits(pattern)) {
      List<Algorithm> fit = Arrays.stream(Algorithm.values()).filter(a -> a.fits(pattern)).toList();
      throw new BadInputException(
          "the algorithm %s cannot mine %s in %s; choose from %s"
              .formatted(algorithm, pattern, describe(pattern), fit));
    }
  }

  private static Class<? extends Network> kind(Pattern pattern) {
    return pattern.triple()
        ? TripleNetwork.class
        : pattern == Pattern.DCS ? DualNetwork.class : SingleNetwork.class;
  }

  private static String describe(Pattern pattern) {
    return pattern.triple()
        ? "a triple network"
        : pattern == Pattern.DCS ? "a dual network" : "a single graph";
  }
}
