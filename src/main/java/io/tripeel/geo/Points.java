package io.tripeel.geo;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;

/** The search for pairs of positions that lie close. */
public final class Points {
  private Points() {}

  /** Hears of two positions by their indices. */
  public interface PairSink {
    void near(int first, int second, double metres);
  }

  /**
   * Reports each pair within {@code radius} metres along the ground once. Points go into a grid of
   * cubes around the globe, which has no seam and no poles, and only adjacent cubes are compared.
   */
  public static void pairsWithin(List<LatLon> points, double radius, PairSink sink) {
    double chord = 2 * LatLon.EARTH_METRES * StrictMath.sin(radius / (2 * LatLon.EARTH_METRES));
    double cube = Math.max(chord, 20);
    double[][] space = new double[points.size()][];
    Long2IntOpenHashMap latest = new Long2IntOpenHashMap();
    latest.defaultReturnValue(-1);
    int[] earlier = new int[points.size()];
    for (int i = 0; i < space.length; i++) {
      space[i] = points.get(i).inSpace();
      long home = 0;
      for (double metres : space[i]) {
        home = (home << 21) + (long) Math.floor(metres / cube);
      }
      for (int step = 0; step < 27; step++) {
        long key = home + ((step / 9 - 1L) << 42) + ((step / 3 % 3 - 1L) << 21) + step % 3 - 1;
        for (int j = latest.get(key); j >= 0; j = earlier[j]) {
          double distance = LatLon.chord(space[i], space[j]);
          if (distance <= chord) {
            sink.near(j, i, distance);
          }
        }
      }
      earlier[i] = latest.put(home, i);
    }
  }
}
