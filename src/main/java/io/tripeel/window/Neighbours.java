package io.tripeel.window;

import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NearbyPairs;
import io.tripeel.geo.NearbyPairs.PairVisitor;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Zones;
import io.tripeel.window.WindowRules.LinkVisitor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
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

  private final WindowSums sums;
  private final FeedOptions options;
  private final Map<String, NodeInfo> stations;

  Neighbours(WindowSums sums, Map<String, NodeInfo> stations) {
    this.sums = sums;
    this.options = sums.options;
    this.stations = stations;
  }

  /**
   * Passes on the edges between these places, or at least those among the wanted ones. Returns
   * whether the visitor took them all.
   */
  boolean link(BitSet places, IntPredicate wanted, LinkVisitor edge) {
    return linkTouching(places, edge) && linkByDistance(places, wanted, edge);
  }

  private boolean linkTouching(BitSet places, LinkVisitor edge) {
    for (int node = places.nextSetBit(0); node >= 0; node = places.nextSetBit(node + 1)) {
      for (String id : laterNeighbours(sums.id(node))) {
        int other = sums.find(id);
        if (other >= 0 && places.get(other) && !edge.link(node, other)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The touching zones or cells with a greater id, so that each pair comes up once. */
  private String[] laterNeighbours(String id) {
    Zones.Zone zone = zone(id);
    return zone == null
        ? H3Cells.laterNeighbours(id)
        : zone.neighbours().stream()
            .filter(other -> id.compareTo(other) < 0)
            .toArray(String[]::new);
  }

  private boolean linkByDistance(BitSet places, IntPredicate wanted, LinkVisitor edge) {
    boolean oneDistance = options.radius() != null || options.precision() != null;
    if (!oneDistance
        && stations.isEmpty()
        && (options.zones() == null || places.stream().noneMatch(this::isNamedPoint))) {
      return true;
    }
    // Which stations are one's nearest depends on all the others.
    int[] byId = places.stream().filter(node -> !oneDistance || wanted.test(node)).toArray();
    IntArrays.quickSort(byId, (x, y) -> sums.id(x).compareTo(sums.id(y)));
    IntList nodes = new IntArrayList();
    List<LatLon> points = new ArrayList<>();
    for (int node : byId) {
      LatLon at = position(sums.id(node));
      if (at != null) {
        nodes.add(node);
        points.add(at);
      }
    }
    PairVisitor pair = (i, j, metres) -> edge.link(nodes.getInt(i), nodes.getInt(j));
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
  private boolean isNamedPoint(int node) {
    Zones.Zone zone = zone(sums.id(node));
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
