package io.tripeel.result;

import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Adds names, centres and outlines to a group, for its heaviest nodes first. */
public final class Places {
  static final int MOST_PLACES = 1_000;
  static final int MOST_OUTLINE_POINTS = 4_000;
  private static final int LONGEST_NAME = 200;

  private Places() {}

  /** The group with what the two look-ups know of the ids of side A and side B. */
  public static Group add(Group group, Function<String, NodeInfo> a, Function<String, NodeInfo> b) {
    GroupSide sideB = group.b();
    return new Group(
        add(group.a(), a), sideB == null ? null : add(sideB, b), group.cross(), group.truncated());
  }

  private static GroupSide add(GroupSide side, Function<String, NodeInfo> lookUp) {
    List<Place> places = new ArrayList<>();
    int points = 0;
    for (int node = 0; node < Math.min(MOST_PLACES, side.nodes().size()); node++) {
      NodeInfo info = lookUp.apply(side.nodes().get(node));
      String name = info.name();
      LatLon centre = info.centre();
      if (name == null && centre == null) {
        continue;
      }
      for (List<LatLon> ring : info.outline()) {
        points += ring.size();
      }
      places.add(
          new Place(
              node,
              name == null ? null : DisplayText.shorten(name, LONGEST_NAME),
              centre == null ? null : point(centre),
              points <= MOST_OUTLINE_POINTS ? outline(info) : List.of()));
    }
    return new GroupSide(side.size(), side.connected(), side.nodes(), places, side.edges());
  }

  private static List<List<Point>> outline(NodeInfo info) {
    List<List<Point>> rings = new ArrayList<>(1);
    for (List<LatLon> corners : info.outline()) {
      List<Point> ring = new ArrayList<>(corners.size());
      corners.forEach(corner -> ring.add(point(corner)));
      rings.add(ring);
    }
    return rings;
  }

  private static Point point(LatLon position) {
    return Point.of(position.lon(), position.lat());
  }
}
