package io.tripeel.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One mined subgraph.
 *
 * @param upperBound proven for the pattern and query
 * @param optimal true only when proven
 * @param measures further figures that the algorithm gives, by name
 */
public record SubgraphResult(
    @Nullable String scope,
    @Nullable Window window,
    String pattern,
    int rank,
    String algorithm,
    double density,
    double weight,
    double upperBound,
    boolean optimal,
    Map<String, Double> measures,
    Group group)
    implements Finding {

  @Override
  public String type() {
    return "subgraph";
  }

  @Override
  public String id() {
    return (window == null ? "" : scope + "/" + window.key() + "/") + pattern + "/" + rank;
  }

  @Override
  public SubgraphResult with(Group cut) {
    return new SubgraphResult(
        scope,
        window,
        pattern,
        rank,
        algorithm,
        density,
        weight,
        upperBound,
        optimal,
        measures,
        cut);
  }
}
