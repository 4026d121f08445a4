package io.tripeel.window;

import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Points;
import io.tripeel.geo.Zones;
import io.tripeel.window.WindowSide.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Links the places of one side that lie next to each other, by the rule that fits their kind. */
final class Neighbours {
  /** The thesis's distance between neighbouring points. */
  static final double POINT_METRES = 50;

  /** Stations within a short walk are neighbours. */
  static final double WALK_METRES = 400;

  /** Where stations are sparse, so are each one's two nearest within this distance. */
  static final double REACH_METRES = 1000;

  private static final int NEAREST = 2;

  private Neighbours() {}

  static void link(
      WindowSide side,
      FeedOptions options,
      Map<String, NodeInfo> stations,
      BiConsumer<Node, Node> edge) {
    List<Node> places = new ArrayList<>();
    for (Node node : side.visited()) {
      Zones.Zone zone = options.zones() == null ? null : options.zones().get(node.id);
      List<String> touching =
          zone != null ? zone.neighbours() : Arrays.asList(H3Cells.laterNeighbours(node.id));
      for (String id : touching) {
        Node other = side.visited(id);
        if (other != null) {
          edge.accept(node, other);
        }
      }
    }
    if (stations.isEmpty() && options.precision() == null) {
      return;
    }
    List<LatLon> points = new ArrayList<>();
    for (Node node : side.visited().stream().sorted(Comparator.comparing(n -> n.id)).toList()) {
      NodeInfo station = stations.get(node.id);
      LatLon at =
          station != null
              ? station.centre()
              : H3Cells.isCell(node.id) ? H3Cells.centre(node.id) : LatLon.parse(node.id);
      if (at != null) {
        places.add(node);
        points.add(at);
      }
    }
    Points.PairSink pair = (i, j, metres) -> edge.accept(places.get(i), places.get(j));
    if (options.radius() != null || options.precision() != null) {
      Points.pairsWithin(points, options.radius() == null ? POINT_METRES : options.radius(), pair);
    } else {
      linkStations(points, pair);
    }
  }

  private record Near(double metres, int station) {}

  private static void linkStations(List<LatLon> stations, Points.PairSink pair) {
    List<List<Near>> near = new ArrayList<>();
    stations.forEach(station -> near.add(new ArrayList<>()));
    Points.pairsWithin(
        stations,
        REACH_METRES,
        (i, j, metres) -> {
          near.get(i).add(new Near(metres, j));
          near.get(j).add(new Near(metres, i));
        });
    for (int i = 0; i < stations.size(); i++) {
      List<Near> others = near.get(i);
      others.sort(Comparator.comparingDouble(Near::metres).thenComparingInt(Near::station));
      for (int k = 0;
          k < others.size() && (k < NEAREST || others.get(k).metres() <= WALK_METRES);
          k++) {
        pair.near(i, others.get(k).station(), others.get(k).metres());
      }
    }
  }
}
