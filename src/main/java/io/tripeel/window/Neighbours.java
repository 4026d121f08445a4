package io.tripeel.window;

import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NearbyPairs;
import io.tripeel.geo.NearbyPairs.PairVisitor;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Zones;
import io.tripeel.window.WindowSide.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Links the places of one side that lie next to each other, by the rule that fits their kind. It
 * holds no edges, so its memory is linear in the places however close together they lie.
 */
final class Neighbours {
  /** The thesis's distance between neighbouring points. */
  static final double POINT_METRES = 50;

  /** Stations within a short walk are neighbours. */
  static final double WALK_METRES = 400;

  /** Where stations are sparse, so are each one's nearest within this distance. */
  static final double REACH_METRES = 1000;

  /** Two are enough to join a line of stations in both directions. */
  private static final int NEAREST = 2;

  private record NearStation(double metres, int station) {}

  private static final Comparator<NearStation> NEAREST_FIRST =
      Comparator.comparingDouble(NearStation::metres).thenComparingInt(NearStation::station);

  private final FeedOptions options;
  private final Map<String, NodeInfo> stations;

  Neighbours(FeedOptions options, Map<String, NodeInfo> stations) {
    this.options = options;
    this.stations = stations;
  }

  /**
   * Passes on the side's edges while {@code edge} returns true, and returns whether it always did.
   */
  boolean link(WindowSide side, BiPredicate<Node, Node> edge) {
    return linkTouching(side, edge) && linkByDistance(side, edge);
  }

  private boolean linkTouching(WindowSide side, BiPredicate<Node, Node> edge) {
    for (Node node : side.visited()) {
      Zones.Zone zone = zone(node.id);
      if (!(zone != null ? linkZone(side, node, zone, edge) : linkCell(side, node, edge))) {
        return false;
      }
    }
    return true;
  }

  private static boolean linkZone(
      WindowSide side, Node node, Zones.Zone zone, BiPredicate<Node, Node> edge) {
    for (String id : zone.neighbours()) {
      Node other = side.visited(id);
      if (other != null && node.id.compareTo(id) < 0 && !edge.test(node, other)) {
        return false;
      }
    }
    return true;
  }

  /** An open window is linked at each early look, so a node keeps the neighbours that it found. */
  private static boolean linkCell(WindowSide side, Node node, BiPredicate<Node, Node> edge) {
    if (node.ring == null) {
      node.ring = H3Cells.laterNeighbours(node.id);
      node.ringNodes = new Node[node.ring.length];
    }
    for (int i = 0; i < node.ringNodes.length; i++) {
      Node other = node.ringNodes[i] != null ? node.ringNodes[i] : side.visited(node.ring[i]);
      node.ringNodes[i] = other;
      if (other != null && !edge.test(node, other)) {
        return false;
      }
    }
    return true;
  }

  private boolean linkByDistance(WindowSide side, BiPredicate<Node, Node> edge) {
    boolean oneDistance = options.radius() != null || options.precision() != null;
    if (!oneDistance
        && stations.isEmpty()
        && side.visited().stream().noneMatch(this::isNamedPoint)) {
      return true;
    }
    List<Node> places = new ArrayList<>();
    List<LatLon> points = new ArrayList<>();
    for (Node node : side.visited().stream().sorted(Comparator.comparing(n -> n.id)).toList()) {
      LatLon at = position(node.id);
      if (at != null) {
        places.add(node);
        points.add(at);
      }
    }
    PairVisitor pair = (i, j, metres) -> edge.test(places.get(i), places.get(j));
    return oneDistance
        ? NearbyPairs.within(
            points, options.radius() == null ? POINT_METRES : options.radius(), pair)
        : linkStations(points, pair);
  }

  /** A station's id may happen to be that of a zone, and is still a station. */
  private Zones.@Nullable Zone zone(String id) {
    return options.zones() == null || stations.containsKey(id) ? null : options.zones().get(id);
  }

  /** A zone without an area can touch no other, and is linked as a station is. */
  private boolean isNamedPoint(Node node) {
    Zones.Zone zone = zone(node.id);
    return zone != null && zone.info().outline().isEmpty();
  }

  /** Where a place lies, or null if that is not known. */
  @Nullable LatLon position(String id) {
    Zones.Zone zone = zone(id);
    NodeInfo known = zone != null ? zone.info() : stations.get(id);
    if (known != null) {
      return known.centre();
    }
    return H3Cells.isCell(id) ? H3Cells.centre(id) : LatLon.parse(id);
  }

  private static boolean linkStations(List<LatLon> stations, PairVisitor pair) {
    List<List<NearStation>> nearest = new ArrayList<>();
    stations.forEach(station -> nearest.add(new ArrayList<>(NEAREST + 1)));
    boolean completed =
        NearbyPairs.within(
            stations,
            REACH_METRES,
            (i, j, metres) -> {
              offer(nearest.get(i), new NearStation(metres, j));
              offer(nearest.get(j), new NearStation(metres, i));
              return metres > WALK_METRES || pair.near(i, j, metres);
            });
    for (int i = 0; i < stations.size(); i++) {
      for (NearStation other : nearest.get(i)) {
        int j = other.station();
        boolean linked =
            other.metres() <= WALK_METRES
                || (j < i && nearest.get(j).contains(new NearStation(other.metres(), i)));
        completed = completed && (linked || pair.near(i, j, other.metres()));
      }
    }
    return completed;
  }

  private static void offer(List<NearStation> nearest, NearStation station) {
    if (nearest.size() == NEAREST && NEAREST_FIRST.compare(station, nearest.get(NEAREST - 1)) < 0) {
      nearest.remove(NEAREST - 1);
    }
    if (nearest.size() < NEAREST) {
      nearest.add(station);
      nearest.sort(NEAREST_FIRST);
    }
  }
}
