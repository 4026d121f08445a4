package io.tripeel.mine;

import io.tripeel.graph.Network;
import io.tripeel.mine.problem.Technique;
import java.util.List;
import java.util.Set;

/** Lets tests and benchmarks of other packages leave techniques out of {@code auto}. */
public final class Ablation {
  private Ablation() {}

  public static List<Subgraph> mine(Network network, Query query, Set<Technique> omitted) {
    return Miner.mine(network, query, (pattern, none) -> {}, omitted);
  }
}
