package io.tripeel.geo;

import com.uber.h3core.util.LatLng;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inside of an H3 cell, less a rim: a position in it is certainly in the cell.
 *
 * <p>A cell's sides are arcs of great circles. In the plane of latitude and longitude, such an arc
 * strays from its chord by less than a thousandth of its length, within the limits below. The rim
 * is ten times as wide.
 */
final class Hexagon {
  /** Coarser cells have sides that bend too much, and finer ones near H3's own rounding. */
  private static final int COARSEST = 7;

  private static final int FINEST = 13;

  /** Nearer to a pole, the sides bend too much. */
  private static final double HIGHEST_LATITUDE = 75;

  /** The rim's width, as a share of the longest side. */
  private static final double RIM = 0.01;

  private static final int SIDES = 6;

  final String id;

  /** For each side a, b and c, such that a * lat + b * lon > c holds inside. */
  private final double[] sides = new double[3 * SIDES];

  private Hexagon(String id, List<LatLng> corners) {
    this.id = id;
    // Degrees of longitude times this are as long as degrees of latitude.
    double squeeze = Math.cos(Math.toRadians(corners.get(0).lat));
    double longest = 0;
    for (int side = 0; side < SIDES; side++) {
      LatLng from = corners.get(side);
      LatLng to = corners.get((side + 1) % SIDES);
      double north = to.lat - from.lat;
      double east = (to.lng - from.lng) * squeeze;
      double length = Math.sqrt(north * north + east * east);
      longest = Math.max(longest, length);
      sides[3 * side] = east / length;
      sides[3 * side + 1] = -north / length * squeeze;
      sides[3 * side + 2] = sides[3 * side] * from.lat + sides[3 * side + 1] * from.lng;
    }
    for (int side = 0; side < SIDES; side++) {
      sides[3 * side + 2] += RIM * longest;
    }
  }

  /** Whether cells of this resolution and about this latitude are worth asking {@link #of}. */
  static boolean suits(double lat, int resolution) {
    return resolution >= COARSEST && resolution <= FINEST && Math.abs(lat) <= HIGHEST_LATITUDE;
  }

  /**
   * Takes a cell's corners, anticlockwise. Null for a pentagon, for a cell with extra corners on an
   * edge of H3's icosahedron, and for one across the antimeridian.
   */
  static @Nullable Hexagon of(String id, List<LatLng> corners) {
    for (LatLng corner : corners) {
      if (Math.abs(corner.lng - corners.get(0).lng) > 180) {
        return null;
      }
    }
    return corners.size() == SIDES ? new Hexagon(id, corners) : null;
  }

  boolean contains(double lat, double lon) {
    boolean inside = true;
    for (int at = 0; at < sides.length; at += 3) {
      inside &= sides[at] * lat + sides[at + 1] * lon > sides[at + 2];
    }
    return inside;
  }
}
