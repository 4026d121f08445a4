package io.tripeel.mine;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One result.
 *
 * @param rank from 1; a later rank is mined without the earlier ranks' cross edges (dual and single
 *     networks: without their nodes), and its figures refer to what was left
 * @param upperBound no subgraph that meets the query is denser; this is proven
 * @param optimal whether it is proven that none is denser than this one
 * @param a side A, or the only node set of a dual or single network
 * @param b side B, or null for a dual or single network
 * @param measures further figures by name, in alphabetical order, such as {@code edgeRatio}
 */
public record Subgraph(
    Pattern pattern,
    int rank,
    Algorithm algorithm,
    double density,
    double weight,
    double upperBound,
    boolean optimal,
    Side a,
    @Nullable Side b,
    Map<String, Double> measures) {

  public Subgraph {
    measures = Collections.unmodifiableMap(new TreeMap<>(measures));
  }

  /**
   * The nodes of one side.
   *
   * @param nodes ids in the canonical order of {@link io.tripeel.graph.Ids}
   * @param connected whether they are connected on their side, required or not
   */
  public record Side(List<String> nodes, boolean connected) {
    public Side {
      nodes = List.copyOf(nodes);
    }

    public int size() {
      return nodes.size();
    }
  }
}
