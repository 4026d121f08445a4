package io.tripeel.result;

import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /** Two searches that end as dense and with this likeness differ only in how they broke ties. */
  private static final double TIED_LIKENESS = 0.75;

  /** Whether a reader would take the two subgraphs of one window for the same group. */
  public boolean sameGroupAs(SubgraphResult other) {
    if (!group.sizes().equals(other.group.sizes())) {
      return false;
    }
    return members(group).equals(members(other.group))
        || (density == other.density
            && new MemberSketch(group).likeness(new MemberSketch(other.group)) >= TIED_LIKENESS);
  }

  private static List<Set<String>> members(Group group) {
    return group.sides().stream().map(side -> Set.copyOf(side.nodes())).toList();
  }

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
