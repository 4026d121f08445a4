package io.tripeel.synthetic;

/** A position in the synthetic city, in degrees. */
public record Spot(double lat, double lon) {
  static final Spot CENTRE = new Spot(41.88, -87.70);
  private static final double METRES_PER_LAT = 111_195;
  private static final double METRES_PER_LON = 82_790;

  /** The distance to another spot in or near the city. */
  public double metresTo(Spot other) {
    double north = (lat - other.lat) * METRES_PER_LAT;
    double east = (lon - other.lon) * METRES_PER_LON;
    return Math.sqrt(north * north + east * east);
  }

  Spot moved(double east, double north) {
    return new Spot(lat + north / METRES_PER_LAT, lon + east / METRES_PER_LON);
  }

  /** A spot drawn evenly from the disc around this one. */
  Spot within(double metres, SeededRandom dice) {
    while (true) {
      double east = dice.between(-1, 1);
      double north = dice.between(-1, 1);
      if (east * east + north * north <= 1) {
        return moved(east * metres, north * metres);
      }
    }
  }
}
