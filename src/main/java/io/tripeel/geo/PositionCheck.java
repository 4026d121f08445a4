package io.tripeel.geo;

import io.tripeel.io.PointCell;
import java.util.List;
import java.util.Locale;

/** Notices coordinates that are numbers, and yet are not where they are meant to be. */
public final class PositionCheck {
  /** A city and its mirror image are each within about a degree. */
  private static final double NEAR_DEGREES = 1;

  private double firstLat = Double.NaN;
  private double firstLon;
  private long seen;
  private long likeFirst;
  private long mirrored;
  private long projected;
  private long polar;

  /** Takes a position as it was written, possible or not. */
  public void see(double lat, double lon) {
    seen++;
    if (Math.abs(lat - firstLat) < NEAR_DEGREES && Math.abs(lon - firstLon) < NEAR_DEGREES) {
      likeFirst++;
    } else if (Math.abs(lat - firstLon) < NEAR_DEGREES && Math.abs(lon - firstLat) < NEAR_DEGREES) {
      mirrored++;
    } else if (Math.abs(lat) > 180 && Math.abs(lon) > 180) {
      projected++;
    } else if (Double.isNaN(firstLat)) {
      firstLat = lat;
      firstLon = lon;
      likeFirst++;
    }
    polar += !PointCell.isSettled(lat) && PointCell.isSettled(lon) && Math.abs(lat) <= 180 ? 1 : 0;
  }

  public List<String> warnings() {
    if (2 * projected > seen) {
      return List.of(
          "the coordinates seem projected, in metres or feet. Convert them to degrees (EPSG:4326), as with PROJ's cs2cs or GDAL's gdaltransform");
    } else if (mirrored > 0
        && 2 * (mirrored + likeFirst) > seen
        && Math.abs(firstLat - firstLon) > 4 * NEAR_DEGREES) {
      return List.of(
          String.format(
              Locale.ROOT,
              "%,d positions near %s mirror %,d near %s; one group has its latitude and longitude swapped",
              mirrored,
              new LatLon(firstLon, firstLat).text(1),
              likeFirst,
              new LatLon(firstLat, firstLon).text(1)));
    }
    return 2 * polar > seen
        ? List.of(
            "most latitudes are near a pole or impossible; are the latitude and the longitude swapped?")
        : List.of();
  }
}
