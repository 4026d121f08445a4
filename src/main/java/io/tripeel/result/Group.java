package io.tripeel.result;

import io.tripeel.feed.Feed;
import io.tripeel.geo.LatLon;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The members of a subgraph or hot spot, and enough of its edges to draw it.
 *
 * @param b null for dual and single networks, whose one node set is {@code a}
 * @param cross dense edges to draw, from {@code a} to {@code b}, or within {@code a} if it is alone
 * @param truncated whether something was cut to fit a message
 * @param spread how evenly its events are spread; null where that is not known
 * @param linkedBy what linked its accounts; null unless {@code --link-within} linked some
 */
public record Group(
    GroupSide a,
    @Nullable GroupSide b,
    List<Link> cross,
    boolean truncated,
    @Nullable Spread spread,
    @Nullable LinkedBy linkedBy) {

  /** A share from which one node stands for the whole group. */
  private static final double NEARLY_ALL = 0.8;

  /** A group of which no more is known than its members and its drawing. */
  public Group(GroupSide a, @Nullable GroupSide b, List<Link> cross, boolean truncated) {
    this(a, b, cross, truncated, null);
  }

  /** A group that was not linked by its actions. */
  public Group(
      GroupSide a,
      @Nullable GroupSide b,
      List<Link> cross,
      boolean truncated,
      @Nullable Spread spread) {
    this(a, b, cross, truncated, spread, null);
  }

  /**
   * What tells a block of many with many from a star. Both shares are rounded to three digits.
   *
   * @param fill the share of the group's pairs that have an edge
   * @param topShare the share of its events that come from its busiest node of side A
   */
  public record Spread(double fill, double topShare) {
    public Spread {
      fill = rounded(fill);
      topShare = rounded(topShare);
    }

    private static double rounded(double share) {
      return BigDecimal.valueOf(share).round(new MathContext(3)).doubleValue();
    }
  }

  /** The same group with other descriptions of its sides. */
  public Group withSides(GroupSide newA, @Nullable GroupSide newB, boolean cut) {
    return new Group(newA, newB, cross, cut, spread, linkedBy);
  }

  /** Side A, then side B if there is one. */
  public List<GroupSide> sides() {
    return b == null ? List.of(a) : List.of(a, b);
  }

  /** The group in a few words. */
  public String describe(int most) {
    return a.describe(most) + (b == null ? "" : " -> " + b.describe(most) + heading());
  }

  /** The true number of nodes of each side. */
  public List<Integer> sizes() {
    return sides().stream().map(GroupSide::size).toList();
  }

  /** Whether it is one edge that came once. Every window has such groups, and they tell nothing. */
  public boolean isSingleEvent() {
    return a.size() + (b == null ? 0 : b.size()) <= 2
        && cross.size() == 1
        && cross.get(0).weight() <= 1;
  }

  /** Which sides are connected, such as {@code both areas connected}. */
  public String connection(Feed.Nouns nouns) {
    if (b == null) {
      return a.connected() ? "connected" : "not connected";
    } else if (a.size() == 1 && b.size() == 1) {
      return "one pair";
    } else if (a.connected() && b.connected()) {
      return a.meanCentre() == null ? "both sides connected" : "both areas connected";
    } else if (!a.connected() && !b.connected()) {
      return "neither side connected";
    }
    String noun = a.connected() ? nouns.nodeA() : nouns.nodeB();
    return (a.connected() ? a : b).size() == 1 ? "one " + noun : noun + "s connected";
  }

  /**
   * Says in words that the group is one busy node or one hub, and no block of many with many. Empty
   * if it is neither, or too small to be taken for more than it is.
   */
  public String caveat(Feed.Nouns nouns) {
    if (spread == null || a.size() + (b == null ? 0 : b.size()) < 4) {
      return "";
    } else if (b == null) {
      return spread.topShare() < NEARLY_ALL ? "" : "one hub" + has(a, spread.topShare());
    } else if (spread.topShare() >= NEARLY_ALL) {
      return "one busy " + nouns.nodeA() + has(a, spread.topShare());
    } else if (b.size() == 1) {
      return "one hub";
    }
    // The rest is told from the drawing, so only if that has every edge.
    if (cross.size() < 0.99 * spread.fill() * a.size() * b.size()) {
      return "";
    }
    int[] edges = new int[a.nodes().size()];
    double total = 0;
    double ofHub = 0;
    for (Link link : cross) {
      edges[link.from()]++;
      total += link.weight();
      ofHub += link.to() == 0 ? link.weight() : 0;
    }
    long withSeveral = Arrays.stream(edges).filter(count -> count > 1).count();
    if (ofHub >= NEARLY_ALL * total) {
      return "one hub" + has(b, ofHub / total);
    } else if (a.size() >= 3 * b.size() && a.size() - withSeveral >= NEARLY_ALL * a.size()) {
      return "one hub each: %d of %d %ss %s a second %s"
          .formatted(
              withSeveral,
              a.size(),
              nouns.nodeA(),
              withSeveral == 1 ? "has" : "have",
              nouns.nodeB());
    }
    return "";
  }

  private static String has(GroupSide side, double share) {
    return side.size() == 1 || side.nodes().isEmpty()
        ? ""
        : ": " + side.heaviest() + " has a share of " + Math.round(100 * share) + "%";
  }

  /** How far and which way B lies from A, in brackets, if names do not tell the two apart. */
  public String heading() {
    LatLon from = a.meanCentre();
    LatLon to = b == null ? null : b.meanCentre();
    if (b == null || from == null || to == null) {
      return "";
    }
    boolean sameName = !from.equals(to) && a.describe(1).equals(b.describe(1));
    return a.isNamed() && !sameName ? "" : " (" + DisplayText.way(from, to) + ")";
  }

  /** The first {@code count} nodes a side with no outlines, and no drawing unless {@code drawn}. */
  public Group first(int count, boolean drawn) {
    return new Group(
        a.first(count, drawn),
        b == null ? null : b.first(count, drawn),
        drawn ? within(cross, count) : List.of(),
        true,
        spread,
        drawn || linkedBy == null ? linkedBy : new LinkedBy(linkedBy.size(), List.of()));
  }

  static List<Link> within(List<Link> links, int count) {
    return links.stream().filter(link -> link.from() < count && link.to() < count).toList();
  }
}
