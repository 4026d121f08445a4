package io.tripeel.result.format;

import io.tripeel.result.Place;
import io.tripeel.result.Point;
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
  static List<List<List<Point>>> of(List<Place> places) {
    List<Geometry> parts = new ArrayList<>();
    for (Place place : places) {
      for (List<Point> ring : place.outline()) {
        if (ring.size() >= 4 && ring.get(0).equals(ring.get(ring.size() - 1))) {
          Coordinate[] corners =
              ring.stream()
                  .map(point -> new Coordinate(point.microLon(), point.microLat()))
                  .toArray(Coordinate[]::new);
          parts.add(GeometryFixer.fix(SHAPES.createPolygon(corners)));
        }
      }
    }
    Geometry union = OverlayNGRobust.union(parts, SHAPES);
    List<List<List<Point>>> polygons = new ArrayList<>();
    for (int i = 0; i < union.getNumGeometries(); i++) {
      if (union.getGeometryN(i) instanceof Polygon polygon && !polygon.isEmpty()) {
        List<List<Point>> rings = new ArrayList<>();
        rings.add(points(polygon.getExteriorRing(), true));
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
          rings.add(points(polygon.getInteriorRingN(hole), false));
        }
        polygons.add(rings);
      }
    }
    return polygons;
  }

  private static List<Point> points(LinearRing ring, boolean anticlockwise) {
    boolean turned = Orientation.isCCW(ring.getCoordinates()) != anticlockwise;
    List<Point> points = new ArrayList<>();
    for (Coordinate corner : (turned ? ring.reverse() : ring).getCoordinates()) {
      points.add(new Point((int) Math.round(corner.x), (int) Math.round(corner.y)));
    }
    return points;
  }
}
