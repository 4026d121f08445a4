package io.tripeel.geo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Names a position after the smallest zone that holds it, or else after the nearest zone or named
 * point. An instance is for one thread.
 */
final class ZoneIndex {
  /** A short walk. From further away, "near" would mislead. */
  private static final double NEAR_METRES = 1000;

  private static final double METRES_PER_DEGREE = Math.toRadians(LatLon.EARTH_METRES);

  private record NamedShape(String name, Geometry shape) {}

  private record Nearby(String name, double metres) {}

  private final STRtree tree = new STRtree();

  ZoneIndex(Map<String, Zones.Zone> zones) {
    zones.forEach(
        (id, zone) ->
            tree.insert(
                zone.shape().getEnvelopeInternal(),
                new NamedShape(Objects.requireNonNullElse(zone.info().name(), id), zone.shape())));
  }

  @Nullable String nameAt(LatLon position) {
    Coordinate at = new Coordinate(position.lon(), position.lat());
    return shapesIn(new Envelope(at)).stream()
        .filter(zone -> SimplePointInAreaLocator.isContained(at, zone.shape()))
        .min(
            Comparator.comparingDouble((NamedShape zone) -> zone.shape().getArea())
                .thenComparing(NamedShape::name))
        .map(NamedShape::name)
        .orElseGet(() -> nearest(position));
  }

  /** Measures on a flat map around the position, which is exact enough within walking distance. */
  private @Nullable String nearest(LatLon position) {
    double metresPerLon = METRES_PER_DEGREE * StrictMath.cos(Math.toRadians(position.lat()));
    List<Nearby> found = new ArrayList<>();
    // Across the antimeridian, the same position has a longitude one turn more or less.
    for (int turn = -1; turn <= 1; turn++) {
      double lon = position.lon() + 360 * turn;
      Envelope reach = new Envelope(lon, lon, position.lat(), position.lat());
      reach.expandBy(NEAR_METRES / metresPerLon, NEAR_METRES / METRES_PER_DEGREE);
      AffineTransformation toMetres =
          AffineTransformation.translationInstance(-lon, -position.lat())
              .scale(metresPerLon, METRES_PER_DEGREE);
      for (NamedShape zone : shapesIn(reach)) {
        Geometry origin = zone.shape().getFactory().createPoint(new Coordinate(0, 0));
        found.add(new Nearby(zone.name(), toMetres.transform(zone.shape()).distance(origin)));
      }
    }
    return found.stream()
        .filter(zone -> zone.metres() <= NEAR_METRES)
        .min(Comparator.comparingDouble(Nearby::metres).thenComparing(Nearby::name))
        .map(zone -> "near " + zone.name())
        .orElse(null);
  }

  private List<NamedShape> shapesIn(Envelope box) {
    List<NamedShape> shapes = new ArrayList<>();
    tree.query(box, item -> shapes.add((NamedShape) item));
    return shapes;
  }
}
