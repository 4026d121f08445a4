package io.tripeel.result;

import io.tripeel.graph.Network;
import io.tripeel.mine.Subgraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns mined subgraphs into records. */
public final class SubgraphResults {
  private SubgraphResults() {}

  /** The records of {@code tripeel mine}, which have no scope or window. */
  public static List<Result> of(Network network, List<Subgraph> subgraphs) {
    List<SubgraphResult> results = new ArrayList<>();
    for (Subgraph subgraph : subgraphs) {
      Group group = GroupBuilder.of(network, subgraph.a(), subgraph.b());
      results.add(of(null, null, subgraph, group));
    }
    return new ArrayList<>(markRepeats(results));
  }

  /** One window's subgraphs, with {@code sameAs} on each that has an earlier one's members. */
  static List<SubgraphResult> markRepeats(List<SubgraphResult> subgraphs) {
    Map<List<Set<String>>, String> firsts = new HashMap<>();
    List<SubgraphResult> marked = new ArrayList<>();
    for (SubgraphResult subgraph : subgraphs) {
      String first = firsts.putIfAbsent(subgraph.members(), subgraph.id());
      marked.add(subgraph.copy(subgraph.group(), subgraph.track(), first));
    }
    return marked;
  }

  /** The same where no network is at hand, so with nothing to draw. */
  public static Result of(Subgraph subgraph) {
    Subgraph.Side b = subgraph.b();
    Group group = new Group(bare(subgraph.a()), b == null ? null : bare(b), List.of(), false);
    return of(null, null, subgraph, group);
  }

  private static GroupSide bare(Subgraph.Side side) {
    return new GroupSide(side.size(), side.connected(), side.nodes(), List.of(), List.of());
  }

  static SubgraphResult of(
      @Nullable String scope, @Nullable Window window, Subgraph subgraph, Group group) {
    return new SubgraphResult(
        scope,
        window,
        subgraph.pattern().toString(),
        subgraph.rank(),
        subgraph.algorithm().toString(),
        subgraph.density(),
        subgraph.weight(),
        subgraph.upperBound(),
        subgraph.optimal(),
        subgraph.measures(),
        group);
  }
}
