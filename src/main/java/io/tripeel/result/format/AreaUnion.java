package io.tripeel.result.format;

import static io.tripeel.result.Places.STEPS_PER_DEGREE;

import io.tripeel.geo.LatLon;
import io.tripeel.result.Place;
import io.tripeel.result.Places;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Joins outlines into one area, because the parts of a valid multipolygon share no border, and cuts
 * it at the antimeridian, as RFC 7946 asks. It works in whole millionths of a degree, so that
 * neighbours' corners meet exactly.
 */
final class AreaUnion {
  private static final GeometryFactory SHAPES = new GeometryFactory();
  private static final double TURN = 360 * STEPS_PER_DEGREE;
  private static final Envelope WORLD = new Envelope(-TURN / 2, TURN / 2, -TURN / 4, TURN / 4);

  private AreaUnion() {}

  /** Polygons, each an anticlockwise ring and then its clockwise holes. */
  static List<List<List<LatLon>>> of(List<Place> places) {
    List<Geometry> parts = new ArrayList<>();
    for (Place place : places) {
      for (List<LatLon> ring : place.outline()) {
        if (ring.size() >= 4 && ring.get(0).equals(ring.get(ring.size() - 1))) {
          addCut(GeometryFixer.fix(unwrapped(ring)), parts);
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

  /** Each edge takes the short way round. A ring that then fails to close lies around a pole. */
  private static Polygon unwrapped(List<LatLon> ring) {
    List<Coordinate> corners = new ArrayList<>();
    double x = Places.steps(ring.get(0).lon());
    for (LatLon corner : ring) {
      x += Math.IEEEremainder(Places.steps(corner.lon()) - x, TURN);
      corners.add(new Coordinate(x, Places.steps(corner.lat())));
    }
    Coordinate first = corners.get(0);
    if (x != first.x) {
      double pole = Math.copySign(TURN / 4, first.y);
      corners.addAll(List.of(new Coordinate(x, pole), new Coordinate(first.x, pole), first));
    }
    return SHAPES.createPolygon(corners.toArray(Coordinate[]::new));
  }

  private static void addCut(Geometry area, List<Geometry> parts) {
    if (WORLD.contains(area.getEnvelopeInternal())) {
      parts.add(area);
      return;
    }
    for (int turns = -1; turns <= 1; turns++) {
      Geometry moved = AffineTransformation.translationInstance(turns * TURN, 0).transform(area);
      parts.add(OverlayNGRobust.overlay(moved, SHAPES.toGeometry(WORLD), OverlayNG.INTERSECTION));
    }
  }

  private static List<LatLon> points(LinearRing ring, boolean anticlockwise) {
    boolean turned = Orientation.isCCW(ring.getCoordinates()) != anticlockwise;
    List<LatLon> points = new ArrayList<>();
    for (Coordinate corner : (turned ? ring.reverse() : ring).getCoordinates()) {
      points.add(
          new LatLon(
              Math.round(corner.y) / STEPS_PER_DEGREE, Math.round(corner.x) / STEPS_PER_DEGREE));
    }
    return points;
  }
}
