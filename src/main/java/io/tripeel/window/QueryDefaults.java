package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.Feed.GroupDefaults;
import io.tripeel.feed.Feed.NodeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills in what a query leaves open with what suits the feed, and says so in words. */
final class QueryDefaults {

  private final FeedOptions options;
  private final FeedKind kind;
  private final Feed feed;
  private final Set<EdgeKind> seen;
  private final List<String> notes = new ArrayList<>();
  private Query query;
  private boolean discounts;

  /**
   * Chooses the patterns.
   *
   * @param seen the kinds of edge in the window
   */
  QueryDefaults(FeedOptions options, FeedKind kind, Query asked, Set<EdgeKind> seen) {
    this.options = options;
    this.kind = kind;
    this.feed = kind.feed();
    this.seen = seen;
    query =
        asked
            .withSeedsA(spelled(asked.seedsA(), true))
            .withSeedsB(spelled(asked.seedsB(), false))
            .withSeeds(spelled(asked.seeds(), true));
    if (asked.patterns().isEmpty()) {
      query = query.withPatterns(defaultPatterns());
    } else if (asked.patterns().contains(Pattern.DCS) && !seen.contains(EdgeKind.CONCEPTUAL)) {
      notes.add("dcs needs edges of the kinds physical and conceptual");
    }
  }

  private List<String> spelled(List<String> ids, boolean sideA) {
    return ids.stream().map(id -> feed.nodeId(sideA, id)).toList();
  }

  private List<Pattern> defaultPatterns() {
    List<Pattern> patterns = new ArrayList<>();
    boolean dual = seen.contains(EdgeKind.CONCEPTUAL) || seen.contains(EdgeKind.PHYSICAL);
    Algorithm algorithm = query.algorithm();
    if (algorithm.fits(Pattern.CDC)
        && (seen.contains(EdgeKind.CROSS) || !dual || !algorithm.fits(Pattern.DCS))) {
      patterns.addAll(
          !feed.linksNodes()
              ? ratingPatterns()
              : List.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B));
    }
    if (algorithm.fits(Pattern.DCS) && (dual || patterns.isEmpty())) {
      patterns.add(Pattern.DCS);
    }
    return patterns.isEmpty() ? List.of(Pattern.DENSEST) : patterns;
  }

  /** A side without edges is connected only as a single node, which says nothing of a ring. */
  private List<Pattern> ratingPatterns() {
    boolean users =
        !options.standingA().isEmpty()
            || seen.contains(EdgeKind.SIDE_A)
            || seen.contains(EdgeKind.ADD_A);
    boolean items =
        !options.standingB().isEmpty()
            || seen.contains(EdgeKind.SIDE_B)
            || seen.contains(EdgeKind.ADD_B);
    if (users && items) {
      return List.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B);
    }
    Pattern pattern = users ? Pattern.OCD_A : items ? Pattern.OCD_B : Pattern.DENSE;
    String missing =
        users ? "items (--b)" : items ? "users (--a)" : "users (--a) or of items (--b)";
    notes.add("there is no network of " + missing + ", so the pattern is " + pattern);
    return List.of(pattern);
  }

  /** Sets the size limits and the discount, which depend on what the nodes turned out to be. */
  void settle(WindowRules window, @Nullable TripleNetwork network) {
    if (feed.statesEdges() && window.ignoredWeights()) {
      notes.add("each pair counts once; --weight value uses the edges' own weights");
    }
    if (network == null) {
      return;
    }
    GroupDefaults group =
        feed.groupDefaults(feed.hasPlaces() ? describePlaces(window, network) : NodeKind.OTHER);
    if (group == null || options.plain() || query.algorithm() != Algorithm.AUTO) {
      return;
    }
    List<String> applied = new ArrayList<>();
    discounts = group.hubDiscount();
    // Seeds may lie far apart, and then need every node between them.
    if (!query.hasMaxSize() && query.seedsA().size() < 2 && query.seedsB().size() < 2) {
      query =
          query.withMaxSize(
              (int) Math.min(Integer.MAX_VALUE, Math.max(group.maxSize(), 2L * query.minSize())));
      applied.add("--max-size " + query.maxSize());
    }
    if (group.minSize() > 1 && !query.hasMinSize() && query.maxSize() >= group.minSize()) {
      query = query.withMinSize(group.minSize());
      applied.add(0, "--min-size " + group.minSize());
      if (network.idsA().size() < group.minSize()) {
        notes.add(
            "a window with one user has no group; a longer --window, such as 1d or all, holds more");
      }
    }
    if (discounts) {
      applied.add(feed.nouns().nodeB() + "s that many users share count for less");
    }
    if (!applied.isEmpty()) {
      notes.add(
          "defaults for " + kind + ": " + String.join(", ", applied) + " (--plain turns them off)");
    }
  }

  /** Notes the neighbour rule where it is not evident, and returns what the places are. */
  private NodeKind describePlaces(WindowRules window, TripleNetwork network) {
    boolean cells = network.idsA().size() == 0 || H3Cells.isCell(network.idsA().id(0));
    if (window.hasStations()) {
      if (window.declaredA.values().stream().allMatch(station -> station.centre() == null)) {
        notes.add("the stations have no coordinates, so only --a and --b can make them neighbours");
      } else if (options.radius() == null) {
        notes.add(
            "stations are neighbours within %d m, as are each one's two nearest within %d m (--radius sets one distance)"
                .formatted((int) Neighbours.WALK_METRES, (int) Neighbours.REACH_METRES));
      }
      return NodeKind.STATION;
    } else if (cells) {
      if (options.radius() != null || options.zones() != null) {
        notes.add(
            options.zones() != null
                ? "these trips have no zone ids, so --zones has no effect"
                : "--radius has no effect on cells; give --precision with it");
      }
      return NodeKind.CELL;
    } else if (options.precision() != null && LatLon.parse(network.idsA().id(0)) != null) {
      return NodeKind.POINT;
    } else if (options.zones() == null) {
      notes.add("without --zones FILE.geojson the zones have no neighbours, names or shapes");
    }
    return NodeKind.ZONE;
  }

  List<Pattern> patterns() {
    return query.patterns();
  }

  Query query() {
    return query;
  }

  boolean discounts() {
    return discounts;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }
}
