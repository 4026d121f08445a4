package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.Feed.GroupDefaults;
import io.tripeel.feed.Feed.NodeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills in what a query leaves open with what suits the feed, and says so in words. */
final class QueryDefaults {
  private static final List<Pattern> CONNECTED = List.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B);

  private static final String STATION_RULE =
      "stations are neighbours within %d m, as are each one's two nearest within %d m (--radius sets one distance)"
          .formatted((int) Neighbours.WALK_METRES, (int) Neighbours.REACH_METRES);

  private final FeedOptions options;
  private final FeedKind kind;
  private final Feed feed;
  private final Set<EdgeKind> seen;
  private final List<String> notes = new ArrayList<>();
  private final boolean patternsGiven;
  private Query query;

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
    patternsGiven = !asked.patterns().isEmpty();
    if (!patternsGiven) {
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
          linksAccounts()
              ? coordinationPatterns()
              : feed.linksNodes() ? CONNECTED : patternsOfGivenSides());
    }
    if (algorithm.fits(Pattern.DCS) && (dual || patterns.isEmpty())) {
      patterns.add(Pattern.DCS);
    }
    return patterns.isEmpty() ? List.of(Pattern.DENSEST) : patterns;
  }

  private boolean linksAccounts() {
    return options.links() != null && !feed.hasPlaces();
  }

  /** Whoever links accounts is after linked ones, and the other patterns ignore the links. */
  private List<Pattern> coordinationPatterns() {
    notes.add(
        "with --link-within, only groups of linked accounts are mined (--pattern sets others)");
    return hasEdgesB() ? List.of(Pattern.CDC, Pattern.OCD_A) : List.of(Pattern.OCD_A);
  }

  private boolean hasEdgesB() {
    return !options.standingB().isEmpty()
        || seen.contains(EdgeKind.SIDE_B)
        || seen.contains(EdgeKind.ADD_B);
  }

  /** A side without edges is connected only as a single node, which says nothing of a ring. */
  private List<Pattern> patternsOfGivenSides() {
    boolean users =
        !options.standingA().isEmpty()
            || seen.contains(EdgeKind.SIDE_A)
            || seen.contains(EdgeKind.ADD_A);
    boolean items = hasEdgesB();
    if (users && items) {
      return CONNECTED;
    }
    Pattern pattern = users ? Pattern.OCD_A : items ? Pattern.OCD_B : Pattern.DENSE;
    String missing =
        users ? "items (--b)" : items ? "users (--a)" : "users (--a) or of items (--b)";
    notes.add("there is no network of " + missing + ", so the pattern is " + pattern);
    return List.of(pattern);
  }

  /** Sets the size limits and the discount, which depend on what the nodes turned out to be. */
  void settle(WindowRules window, @Nullable TripleNetwork network) {
    if (network == null) {
      return;
    }
    GroupDefaults group =
        feed.groupDefaults(feed.hasPlaces() ? describePlaces(window, network) : NodeKind.OTHER);
    explainEdgelessSides(network);
    if (group == null || options.plain() || query.algorithm() != Algorithm.AUTO) {
      return;
    }
    List<String> applied = new ArrayList<>();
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
    if (discounts()) {
      applied.add(feed.nouns().nodeB() + "s that many users share count for less");
    }
    if (!applied.isEmpty()) {
      notes.add(
          "defaults for " + kind + ": " + String.join(", ", applied) + " (--plain turns them off)");
    }
    if (discounts() && window.hasPosts()) {
      notes.add(
          "one post and its reposts count for less than separate posts (--plain turns this off)");
    }
  }

  /**
   * A side without edges is connected only as a single node, so a pattern that connects it finds
   * pairs and stars alone. Says so, and puts {@code dense} first among default patterns.
   */
  private void explainEdgelessSides(TripleNetwork network) {
    boolean bareA = isEdgeless(network.a()) && patterns().stream().anyMatch(Pattern::connectsA);
    boolean bareB = isEdgeless(network.b()) && patterns().stream().anyMatch(Pattern::connectsB);
    if (!bareA && !bareB) {
      return;
    }
    String cause =
        (bareA && bareB
                ? "neither side has edges"
                : "side " + (bareA ? "A" : "B") + " has no edges")
            + (feed.hasPlaces() ? " (no two places are neighbours; see --radius, --a and --b)" : "")
            + ", so a group that is connected there is a single node";
    if (patterns().contains(Pattern.DENSE)
        || linksAccounts()
        || !query.algorithm().fits(Pattern.DENSE)) {
      notes.add(cause);
    } else if (patternsGiven) {
      notes.add(cause + "; --pattern dense needs no such edges");
    } else {
      query =
          query.withPatterns(Stream.concat(Stream.of(Pattern.DENSE), patterns().stream()).toList());
      notes.add(cause + "; dense needs no such edges, and comes first");
    }
  }

  private static boolean isEdgeless(Graph side) {
    return side.nodeCount() > 1 && side.edgeCount() == 0;
  }

  /** Notes the neighbour rule where it is not evident, and returns what the places are. */
  private NodeKind describePlaces(WindowRules window, TripleNetwork network) {
    boolean cells = network.idsA().size() == 0 || H3Cells.isCell(network.idsA().id(0));
    if (seen.contains(EdgeKind.STATION)) {
      if (window.declaredA.values().stream().allMatch(station -> station.centre() == null)) {
        notes.add("the stations have no coordinates, so only --a and --b can make them neighbours");
      } else if (options.radius() == null) {
        notes.add(STATION_RULE);
      }
      return NodeKind.STATION;
    } else if (cells) {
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

  /** Whether the cross edges are mined with the {@link HubDiscount}. */
  boolean discounts() {
    GroupDefaults group = feed.hasPlaces() ? null : feed.groupDefaults(NodeKind.OTHER);
    return group != null
        && group.hubDiscount()
        && !options.plain()
        && query.algorithm() == Algorithm.AUTO;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }
}
