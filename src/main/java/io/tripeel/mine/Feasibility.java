package io.tripeel.mine;

import io.tripeel.graph.Components;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import java.util.List;

/** Says why one side of a network cannot meet a query's seeds and sizes. */
final class Feasibility {
  private final Ids ids;
  private final Graph links;
  private final String name;
  private final Query query;

  /** Checks a side that messages call {@code name}, such as "side A". */
  Feasibility(Ids ids, Graph links, String name, Query query) {
    this.ids = ids;
    this.links = links;
    this.name = name;
    this.query = query;
  }

  /** The nodes of the seeds, ascending. */
  int[] seeds(List<String> seeds, boolean connected) {
    for (String seed : seeds) {
      if (ids.node(seed) < 0) {
        throw infeasible("unknown seed '%s': %s has no such node", seed, name);
      }
    }
    int[] nodes = seeds.stream().mapToInt(ids::node).sorted().toArray();
    if (nodes.length > query.maxSize()) {
      throw infeasible(
          "impossible size: the %s seeds in %s exceed the maximum size %s",
          nodes.length, name, query.maxSize());
    }
    for (int i = 1; connected && i < nodes.length; i++) {
      if (links.components().label(nodes[i]) != links.components().label(nodes[0])) {
        throw infeasible(
            "the seeds '%s' and '%s' are in different components of %s, so no connected set holds"
                + " both",
            ids.id(nodes[0]), ids.id(nodes[i]), name);
      }
    }
    return nodes;
  }

  void requireRoom(int[] seeds, boolean connected) {
    int room = ids.size();
    String place = name;
    if (connected && query.minSize() > 1) {
      Components parts = links.components();
      room = seeds.length == 0 ? parts.largestSize() : parts.size(parts.label(seeds[0]));
      place = (seeds.length == 0 ? "the largest" : "the seeds'") + " component of " + name;
    }
    if (room < query.minSize()) {
      throw infeasible(
          "impossible size: %s nodes are asked for, but %s has only %s",
          query.minSize(), place, room);
    }
  }

  /** For a miner that came back empty although nothing was proven impossible. */
  static InfeasibleQueryException notFound(Pattern pattern, Query query) {
    return infeasible(
        "%s found no %s subgraph with a dense edge that meets the seeds and size limits%s",
        query.algorithm(),
        pattern,
        query.algorithm() == Algorithm.AUTO ? "" : "; --algorithm auto searches within them");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static InfeasibleQueryException infeasible(String format, Object... values) {
    return new InfeasibleQueryException(format.formatted(values));
  }
}
