package io.tripeel.geo;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;

/**
 * Finds the pairs of positions that lie close together. Positions go into a grid of cubes around
 * the globe, which has no seam and no poles, and only adjacent cubes are compared. A cube is as
 * wide as the radius, so the time is linear in the positions and the pairs found.
 */
public final class NearbyPairs {
  /** The width of a cube for a radius of 0: about the last decimal that a node's id can have. */
  private static final double LEAST_CUBE_METRES = 0.01;

  /** A cube's key packs three coordinates. Far cubes may share one, which only adds comparisons. */
  private static final int COORDINATE_BITS = 21;

  private static final int ADJACENT_CUBES = 27;

  private NearbyPairs() {}

  /** Takes pairs of positions by their indices. */
  public interface PairVisitor {
    /** Returns false to end the search. The distance is the straight one, through the ground. */
    boolean near(int first, int second, double metres);
  }

  /**
   * Reports each pair within {@code radius} metres along the ground once, lower index first, and
   * returns whether the search was completed.
   */
  public static boolean within(List<LatLon> points, double radius, PairVisitor visitor) {
    double chord = 2 * LatLon.EARTH_METRES * StrictMath.sin(radius / (2 * LatLon.EARTH_METRES));
    double cube = Math.max(chord, LEAST_CUBE_METRES);
    double[][] space = new double[points.size()][];
    Long2IntOpenHashMap latest = new Long2IntOpenHashMap();
    latest.defaultReturnValue(-1);
    int[] earlier = new int[points.size()];
    for (int i = 0; i < space.length; i++) {
      space[i] = points.get(i).inSpace();
      long home = 0;
      for (double metres : space[i]) {
        home = (home << COORDINATE_BITS) + (long) Math.floor(metres / cube);
      }
      for (int step = 0; step < ADJACENT_CUBES; step++) {
        for (int j = latest.get(home + offset(step)); j >= 0; j = earlier[j]) {
          double distance = LatLon.chord(space[i], space[j]);
          if (distance <= chord && !visitor.near(j, i, distance)) {
            return false;
          }
        }
      }
      earlier[i] = latest.put(home, i);
    }
    return true;
  }

  /** What a step's three digits in base 3, each less 1, add to a cube's key. */
  private static long offset(int step) {
    long x = step / 9 - 1L;
    long y = step / 3 % 3 - 1L;
    long z = step % 3 - 1L;
    return (((x << COORDINATE_BITS) + y) << COORDINATE_BITS) + z;
  }
}
