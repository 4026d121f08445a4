package io.tripeel.mine;

import io.tripeel.graph.Network;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs queries. */
public final class Miner {
  private Miner() {}

  public static List<Subgraph> mine(Network network, Query query) {
    return mine(
        network,
        query,
        (pattern, infeasible) -> {
          throw infeasible;
        });
  }

  public static List<Subgraph> mine(
      Network network, Query query, BiConsumer<Pattern, InfeasibleQueryException> unanswered) {
    throw new UnsupportedOperationException("no miner is wired in");
  }
}
