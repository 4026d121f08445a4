package io.tripeel.synthetic;

import io.tripeel.geo.LatLon;

/** The synthetic city is flat, so that its positions take only arithmetic and are quick to draw. */
final class CityPlane {
  static final LatLon CENTRE = new LatLon(41.88, -87.70);

  // The length of a degree at the centre.
  private static final double METRES_PER_LAT = 111_195;
  private static final double METRES_PER_LON = 82_790;

  private CityPlane() {}

  static double metres(LatLon from, LatLon to) {
    double north = (from.lat() - to.lat()) * METRES_PER_LAT;
    double east = (from.lon() - to.lon()) * METRES_PER_LON;
    return Math.sqrt(north * north + east * east);
  }

  static LatLon moved(LatLon from, double east, double north) {
    return new LatLon(from.lat() + north / METRES_PER_LAT, from.lon() + east / METRES_PER_LON);
  }

  /** A position drawn evenly from a disc. */
  static LatLon within(LatLon centre, double metres, SeededRandom random) {
    while (true) {
      double east = random.between(-1, 1);
      double north = random.between(-1, 1);
      if (east * east + north * north <= 1) {
        return moved(centre, east * metres, north * metres);
      }
    }
  }
}
