package io.tripeel.geo;

import com.uber.h3core.util.LatLng;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The H3 cells around one cell, as a regular lattice in the plane of latitude and longitude. A
 * position is placed in it by a little arithmetic, without H3.
 *
 * <p>That is exact. A cell is entered only if each of its corners lies within a third of the rim's
 * width of the lattice's corner, and positions in the rim are not placed. A cell's sides are arcs
 * of great circles, which within the limits below stray from their chords by less than a thousandth
 * of their length, and so by less than another third of the rim.
 */
final class Honeycomb {
  /** Coarser cells have sides that bend too much, and finer ones near H3's own rounding. */
  private static final int COARSEST = 7;

  private static final int FINEST = 13;

  /** Nearer to a pole, the sides bend too much. */
  private static final double HIGHEST_LATITUDE = 75;

  /** How many cells it reaches from its first one. */
  private static final int REACH = 7;

  private static final int WIDTH = 2 * REACH + 1;
  private static final int SIDES = 6;

  /** A cell's corners from its centre, in thirds of the lattice's two steps. */
  private static final int[][] CORNERS = {{2, -1}, {1, 1}, {-1, 2}, {-2, 1}, {-1, -1}, {1, -2}};

  private final double lat0;
  private final double lon0;

  // The steps q and r to a position, for each degree north and east of the first cell's centre.
  private final double qNorth;
  private final double qEast;
  private final double rNorth;
  private final double rEast;

  /** In steps. Coarse cells cover more of the curved earth, and need a wider one. */
  private final double rim;

  private final @Nullable String[] ids = new String[WIDTH * WIDTH];

  /** Lays a lattice through a cell with these six corners. */
  Honeycomb(List<LatLng> corners, int resolution) {
    lat0 = corners.stream().mapToDouble(corner -> corner.lat).sum() / SIDES;
    lon0 = corners.stream().mapToDouble(corner -> corner.lng).sum() / SIDES;
    // Two corners add up to the step to the neighbour beyond the side between them.
    double qLat = corners.get(0).lat + corners.get(1).lat - 2 * lat0;
    double qLon = corners.get(0).lng + corners.get(1).lng - 2 * lon0;
    double rLat = corners.get(1).lat + corners.get(2).lat - 2 * lat0;
    double rLon = corners.get(1).lng + corners.get(2).lng - 2 * lon0;
    double area = qLat * rLon - qLon * rLat;
    qNorth = rLon / area;
    qEast = -rLat / area;
    rNorth = -qLon / area;
    rEast = qLat / area;
    rim = 0.003 * Math.pow(2, Math.max(0, 10 - resolution));
  }

  /** Whether cells of this resolution and about this latitude can be entered. */
  static boolean suits(double lat, int resolution) {
    return resolution >= COARSEST && resolution <= FINEST && Math.abs(lat) <= HIGHEST_LATITUDE;
  }

  private double q(double lat, double lon) {
    return qNorth * (lat - lat0) + qEast * (lon - lon0);
  }

  private double r(double lat, double lon) {
    return rNorth * (lat - lat0) + rEast * (lon - lon0);
  }

  /**
   * Enters a cell with six corners if it fits, as it may not at the antimeridian or a seam of H3.
   */
  void enter(String id, List<LatLng> corners) {
    LatLng first = corners.get(0);
    double q = Math.rint(q(first.lat, first.lng) - CORNERS[0][0] / 3.0);
    double r = Math.rint(r(first.lat, first.lng) - CORNERS[0][1] / 3.0);
    boolean fits = Math.abs(q) <= REACH && Math.abs(r) <= REACH;
    for (int i = 0; fits && i < SIDES; i++) {
      LatLng corner = corners.get(i);
      fits =
          outwards(
                  q(corner.lat, corner.lng) - q - CORNERS[i][0] / 3.0,
                  r(corner.lat, corner.lng) - r - CORNERS[i][1] / 3.0)
              < rim / 3;
    }
    if (fits) {
      ids[slot(q, r)] = id;
    }
  }

  /** The cell at a position, or null if that lies in a rim or in a cell that was not entered. */
  @Nullable String at(double lat, double lon) {
    double q = q(lat, lon);
    double r = r(lat, lon);
    // How far the position has come towards each of three neighbours picks the nearest centre.
    double first = Math.floor(2 * q + r);
    double second = Math.floor(q + 2 * r);
    double third = Math.floor(q - r);
    double cellQ = Math.floor((first + third + 2.5) / 3);
    double cellR = Math.floor((second - third + 1.5) / 3);
    return outwards(q - cellQ, r - cellR) < 0.5 - rim
            && Math.abs(cellQ) <= REACH
            && Math.abs(cellR) <= REACH
        ? ids[slot(cellQ, cellR)]
        : null;
  }

  /** How far an offset goes towards the nearest of six neighbours, which are a step away. */
  private static double outwards(double q, double r) {
    return Math.max(Math.max(Math.abs(2 * q + r), Math.abs(q + 2 * r)), Math.abs(q - r)) / 2;
  }

  private static int slot(double q, double r) {
    return ((int) q + REACH) * WIDTH + (int) r + REACH;
  }
}
