package io.tripeel.result.format;

import io.tripeel.geo.LatLon;
import io.tripeel.result.Place;
import io.tripeel.result.Places;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Joins outlines into one area, because the parts of a valid multipolygon share no border. */
final class AreaUnion {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private AreaUnion() {}

  /** Polygons, each an anticlockwise ring and then its clockwise holes. */
  static List<List<List<LatLon>>> of(List<Place> places) {
    List<Geometry> parts = new ArrayList<>();
    for (Place place : places) {
      for (List<LatLon> ring : place.outline()) {
        if (ring.size() >= 4 && ring.get(0).equals(ring.get(ring.size() - 1))) {
          Coordinate[] corners =
              ring.stream()
                  .map(
                      point -> new Coordinate(Places.steps(point.lon()), Places.steps(point.lat())))
                  .toArray(Coordinate[]::new);
          parts.add(GeometryFixer.fix(SHAPES.createPolygon(corners)));
        }
      }
    }
    Geometry union = OverlayNGRobust.union(parts, SHAPES);
    List<List<List<LatLon>>> polygons = new ArrayList<>();
    for (int i = 0; i < union.getNumGeometries(); i++) {
      if (union.getGeometryN(i) instanceof Polygon polygon && !polygon.isEmpty()) {
        List<List<LatLon>> rings = new ArrayList<>();
        rings.add(points(polygon.getExteriorRing(), true));
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
          rings.add(points(polygon.getInteriorRingN(hole), false));
        }
        polygons.add(rings);
      }
    }
    return polygons;
  }

  private static List<LatLon> points(LinearRing ring, boolean anticlockwise) {
    boolean turned = Orientation.isCCW(ring.getCoordinates()) != anticlockwise;
    List<LatLon> points = new ArrayList<>();
    for (Coordinate corner : (turned ? ring.reverse() : ring).getCoordinates()) {
      points.add(
          new LatLon(
              Math.round(corner.y) / Places.STEPS_PER_DEGREE,
              Math.round(corner.x) / Places.STEPS_PER_DEGREE));
    }
    return points;
  }
}
