package io.tripeel.geo;

import io.tripeel.io.Numbers;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Positions written as {@code lat,lon}, and the search for pairs of them that lie close. */
public final class Points {
  private static final double EARTH_METRES = 6_371_008.8;

  private Points() {}

  /** Hears of two positions by their indices. */
  public interface PairSink {
    void near(int first, int second, double metres);
  }

  public static String id(double lat, double lon, int decimals) {
    return rounded(lat, decimals) + "," + rounded(lon, decimals);
  }

  private static String rounded(double degrees, int decimals) {
    return BigDecimal.valueOf((long) Math.rint(degrees * Math.pow(10, decimals)), decimals)
        .toPlainString();
  }

  /** The position that text starts with, or null. */
  public static @Nullable LatLon parse(String text) {
    String[] parts = text.split(",", 3);
    double lat = Numbers.small(parts[0]);
    double lon = parts.length < 2 ? Double.NaN : Numbers.small(parts[1]);
    return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? new LatLon(lat, lon) : null;
  }

  /**
   * Reports each pair within {@code radius} metres along the ground once. Points go into a grid of
   * cubes around the globe, which has no seam and no poles, and only adjacent cubes are compared.
   */
  public static void pairsWithin(List<LatLon> points, double radius, PairSink sink) {
    double chord = 2 * EARTH_METRES * StrictMath.sin(radius / (2 * EARTH_METRES));
    double cube = Math.max(chord, 20);
    double[][] space = new double[points.size()][];
    Long2IntOpenHashMap latest = new Long2IntOpenHashMap();
    latest.defaultReturnValue(-1);
    int[] earlier = new int[points.size()];
    for (int i = 0; i < space.length; i++) {
      space[i] = inSpace(points.get(i));
      long home = 0;
      for (double metres : space[i]) {
        home = (home << 21) + (long) Math.floor(metres / cube);
      }
      for (int step = 0; step < 27; step++) {
        long key = home + ((step / 9 - 1L) << 42) + ((step / 3 % 3 - 1L) << 21) + step % 3 - 1;
        for (int j = latest.get(key); j >= 0; j = earlier[j]) {
          double x = space[i][0] - space[j][0];
          double y = space[i][1] - space[j][1];
          double z = space[i][2] - space[j][2];
          double distance = Math.sqrt(x * x + y * y + z * z);
          if (distance <= chord) {
            sink.near(j, i, distance);
          }
        }
      }
      earlier[i] = latest.put(home, i);
    }
  }

  private static double[] inSpace(LatLon point) {
    double lat = Math.toRadians(point.lat());
    double lon = Math.toRadians(point.lon());
    double ring = EARTH_METRES * StrictMath.cos(lat);
    return new double[] {
      ring * StrictMath.cos(lon), ring * StrictMath.sin(lon), EARTH_METRES * StrictMath.sin(lat)
    };
  }
}
