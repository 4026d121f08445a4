package io.tripeel.result;

import io.tripeel.geo.LatLon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The members of a subgraph or hot spot, and enough of its edges to draw it.
 *
 * @param b null for dual and single networks, whose one node set is {@code a}
 * @param cross dense edges to draw, from {@code a} to {@code b}, or within {@code a} if it is alone
 * @param truncated whether something was cut to fit a message
 */
public record Group(GroupSide a, @Nullable GroupSide b, List<Link> cross, boolean truncated) {

  /** Side A, then side B if there is one. */
  public List<GroupSide> sides() {
    return b == null ? List.of(a) : List.of(a, b);
  }

  /** The group in a few words. */
  public String describe(int most) {
    return a.describe(most) + (b == null ? "" : " -> " + b.describe(most) + heading());
  }

  /** How far and which way B lies from A, in brackets, if they have positions but no names. */
  public String heading() {
    LatLon from = a.isNamed() ? null : a.meanCentre();
    LatLon to = b == null ? null : b.meanCentre();
    return from == null || to == null ? "" : " (" + DisplayText.way(from, to) + ")";
  }

  /** The first {@code count} nodes a side with no outlines, and no drawing unless {@code drawn}. */
  public Group first(int count, boolean drawn) {
    return new Group(
        a.first(count, drawn),
        b == null ? null : b.first(count, drawn),
        drawn ? within(cross, count) : List.of(),
        true);
  }

  static List<Link> within(List<Link> links, int count) {
    return links.stream().filter(link -> link.from() < count && link.to() < count).toList();
  }
}
