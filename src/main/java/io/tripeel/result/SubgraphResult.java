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
 * @param track an id that the same group keeps from window to window, whichever pattern found it;
 *     null without a window, and in the records of releases before 1.2
 * @param sameAs the id of the first record of its window with the same members; null in that one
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
    Group group,
    @Nullable String track,
    @Nullable String sameAs)
    implements Finding {

  /** A subgraph that is tied to no other. */
  public SubgraphResult(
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
      Group group) {
    this(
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
        group,
        null,
        null);
  }

  /** Two searches that end as dense and with this likeness differ only in how they broke ties. */
  private static final double TIED_LIKENESS = 0.75;

  /** Whether a reader would take the two subgraphs of one window for the same group. */
  public boolean sameGroupAs(SubgraphResult other) {
    if (!group.sizes().equals(other.group.sizes())) {
      return false;
    }
    return members().equals(other.members())
        || (density == other.density
            && new MemberSketch(group).likeness(new MemberSketch(other.group)) >= TIED_LIKENESS);
  }

  List<Set<String>> members() {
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
    return copy(cut, track, sameAs);
  }

  SubgraphResult copy(Group members, @Nullable String newTrack, @Nullable String first) {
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
        members,
        newTrack,
        first);
  }
}
