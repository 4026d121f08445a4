package io.tripeel.result;

import java.util.List;

/** A position in millionths of a degree, which is finer than any feed and cheap to print. */
public record Point(int microLon, int microLat) {
  private static final double KM_PER_DEGREE = 111.2;
  private static final List<String> COMPASS = List.of("N", "NE", "E", "SE", "S", "SW", "W", "NW");

  public static Point of(double lon, double lat) {
    return new Point((int) Math.round(lon * 1e6), (int) Math.round(lat * 1e6));
  }

  public double lon() {
    return microLon / 1e6;
  }

  public double lat() {
    return microLat / 1e6;
  }

  /** Such as {@code 1.1 km NE}, taking the earth between the two as flat. */
  public String wayTo(Point other) {
    double north = other.lat() - lat();
    double east =
        Math.IEEEremainder(other.lon() - lon(), 360)
            * StrictMath.cos(Math.toRadians(lat() + north / 2));
    int eighth = Math.floorMod(Math.round(StrictMath.atan2(east, north) * 4 / Math.PI), 8);
    return DisplayText.number(Math.round(10 * KM_PER_DEGREE * StrictMath.hypot(east, north)) / 10.0)
        + " km "
        + COMPASS.get(eighth);
  }
}
