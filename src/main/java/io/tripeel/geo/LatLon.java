package io.tripeel.geo;

import io.tripeel.io.Numbers;
import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A position in degrees. Distances take the earth as a sphere, and are the same on every machine.
 */
public record LatLon(double lat, double lon) implements Serializable {
  /** The earth's mean radius. */
  static final double EARTH_METRES = 6_371_008.8;

  /** The position, or null if there is none such on earth. */
  public static @Nullable LatLon checked(double lat, double lon) {
    return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? new LatLon(lat, lon) : null;
  }

  /** The position that text starts with, as {@link #text} writes it; or null. */
  public static @Nullable LatLon parse(String text) {
    String[] parts = text.split(",", 3);
    return parts.length < 2 ? null : checked(Numbers.small(parts[0]), Numbers.small(parts[1]));
  }

  /** The text {@code lat,lon}, rounded. It is the id of a point under {@code --precision}. */
  public String text(int decimals) {
    return rounded(lat, decimals) + "," + rounded(lon, decimals);
  }

  private static String rounded(double degrees, int decimals) {
    return BigDecimal.valueOf((long) Math.rint(degrees * Math.pow(10, decimals)), decimals)
        .toPlainString();
  }

  /** The distance along the ground. */
  public double metresTo(LatLon other) {
    double halfChord = chord(inSpace(), other.inSpace()) / (2 * EARTH_METRES);
    return 2 * EARTH_METRES * StrictMath.asin(Math.min(1, halfChord));
  }

  /** The position as x, y and z in metres from the earth's centre. */
  double[] inSpace() {
    double north = Math.toRadians(lat);
    double east = Math.toRadians(lon);
    double ring = EARTH_METRES * StrictMath.cos(north);
    return new double[] {
      ring * StrictMath.cos(east), ring * StrictMath.sin(east), EARTH_METRES * StrictMath.sin(north)
    };
  }

  /** The straight distance between two results of {@link #inSpace}. */
  static double chord(double[] from, double[] to) {
    double x = from[0] - to[0];
    double y = from[1] - to[1];
    double z = from[2] - to[2];
    return Math.sqrt(x * x + y * y + z * z);
  }
}
