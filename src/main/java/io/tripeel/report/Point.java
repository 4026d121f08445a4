package io.tripeel.report;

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
