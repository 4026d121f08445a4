package io.tripeel.geo;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts an outline where it crosses 180 degrees of longitude, as GeoJSON asks (RFC 7946, section
 * 3.1.9). Left whole, it would be drawn the long way round the globe.
 */
final class Antimeridian {
  private Antimeridian() {}

  /** The parts of a closed, convex ring: itself, or one on either side of the cut. */
  static List<List<LatLon>> split(List<LatLon> ring) {
    List<List<LatLon>> parts = List.of(new ArrayList<>(), new ArrayList<>());
    int crossings = 0;
    for (int i = 1; i < ring.size(); i++) {
      LatLon from = ring.get(i - 1);
      LatLon to = ring.get(i);
      parts.get(crossings % 2).add(from);
      if (Math.abs(to.lon() - from.lon()) > 180) {
        double edge = Math.copySign(180, from.lon());
        double width = to.lon() + 2 * edge - from.lon();
        double share = width == 0 ? 0 : (edge - from.lon()) / width;
        double lat = from.lat() + share * (to.lat() - from.lat());
        parts.get(crossings % 2).add(new LatLon(lat, edge));
        crossings++;
        parts.get(crossings % 2).add(new LatLon(lat, -edge));
      }
    }
    if (crossings == 0) {
      return List.of(ring);
    } else if (crossings == 1) {
      return List.of(aroundPole(parts.get(1), parts.get(0)));
    }
    parts.forEach(part -> part.add(part.get(0)));
    return parts;
  }

  /** A ring that crosses once goes round a pole, and is closed along the edge of the map. */
  private static List<LatLon> aroundPole(List<LatLon> afterCut, List<LatLon> beforeCut) {
    LatLon start = afterCut.get(0);
    double pole = Math.copySign(90, start.lat());
    List<LatLon> ring = new ArrayList<>(afterCut);
    ring.addAll(beforeCut);
    ring.addAll(List.of(new LatLon(pole, -start.lon()), new LatLon(pole, start.lon()), start));
    return ring;
  }
}
