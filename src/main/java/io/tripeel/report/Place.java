package io.tripeel.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a node besides its id.
 *
 * @param node a position in {@link Side#nodes}
 * @param outline closed rings, one for each part of the node's area; empty if it has none
 */
public record Place(
    int node, @Nullable String name, @Nullable Point centre, List<List<Point>> outline) {

  /** A position in millionths of a degree, which is finer than any feed and cheap to print. */
  public record Point(int microLon, int microLat) {
    public static Point of(double lon, double lat) {
      return new Point((int) Math.round(lon * 1e6), (int) Math.round(lat * 1e6));
    }

    public double lon() {
      return microLon / 1e6;
    }

    public double lat() {
      return microLat / 1e6;
    }
  }
}
