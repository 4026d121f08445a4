package io.tripeel.result;

import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Adds names, centres and outlines to a group, for its heaviest nodes first. */
public final class Places {
  /** Records give positions in millionths of a degree: finer than any feed, and cheap to print. */
  public static final double STEPS_PER_DEGREE = 1e6;

  // These limits keep a record well within one Kafka message.
  private static final int MOST_PLACES = 1_000;
  private static final int MOST_OUTLINE_POINTS = 4_000;
  static final int LONGEST_NAME = 200;

  private Places() {}

  /** The group with what the two look-ups know of the ids of side A and side B. */
  public static Group add(Group group, Function<String, NodeInfo> a, Function<String, NodeInfo> b) {
    GroupSide sideB = group.b();
    return group.withSides(
        add(group.a(), a), sideB == null ? null : add(sideB, b), group.truncated());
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
              centre == null ? null : rounded(centre),
              points <= MOST_OUTLINE_POINTS ? outline(info) : List.of()));
    }
    return new GroupSide(side.size(), side.connected(), side.nodes(), places, side.edges());
  }

  private static List<List<LatLon>> outline(NodeInfo info) {
    List<List<LatLon>> rings = new ArrayList<>(1);
    for (List<LatLon> corners : info.outline()) {
      List<LatLon> ring = new ArrayList<>(corners.size());
      corners.forEach(corner -> ring.add(rounded(corner)));
      rings.add(ring);
    }
    return rings;
  }

  /** The position as a record gives it. */
  public static LatLon rounded(LatLon position) {
    return new LatLon(
        steps(position.lat()) / STEPS_PER_DEGREE, steps(position.lon()) / STEPS_PER_DEGREE);
  }

  /** An angle in millionths of a degree. */
  public static int steps(double degrees) {
    return (int) Math.round(degrees * STEPS_PER_DEGREE);
  }
}
