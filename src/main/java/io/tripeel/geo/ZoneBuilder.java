package io.tripeel.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Gathers shapes into {@link Zones}: finds which of them touch, and outlines fit for drawing. */
public final class ZoneBuilder {
  /** About a metre: shared borders are seldom digitised to the same last digit. */
  private static final double TOUCHING_DEGREES = 1e-5;

  // Outlines travel in every result record, so a zone keeps few parts and each part few points.
  private static final int OUTLINE_PARTS = 4;
  private static final int OUTLINE_POINTS = 48;

  private static final GeometryFactory SHAPES = new GeometryFactory();

  private record Area(String id, Geometry shape, List<String> neighbours) {}

  private final Map<String, List<Polygon>> polygons = new TreeMap<>();
  private final Map<String, Geometry> points = new TreeMap<>();
  private final Map<String, String> names = new HashMap<>();

  /** Adds a polygon or a point. A zone that has polygons ignores its points, which are labels. */
  public void add(String id, String name, Geometry shape) {
    if (!name.isEmpty()) {
      names.putIfAbsent(id, name);
    }
    if (shape instanceof Polygon polygon) {
      polygons.computeIfAbsent(id, key -> new ArrayList<>()).add(polygon);
    } else {
      points.putIfAbsent(id, shape);
    }
  }

  public Zones build() {
    Map<String, Zones.Zone> zones = new HashMap<>();
    points.forEach(
        (id, point) -> zones.put(id, new Zones.Zone(describe(id, point), List.of(), point)));
    List<Area> areas = new ArrayList<>();
    polygons.forEach(
        (id, parts) ->
            areas.add(
                new Area(
                    id,
                    SHAPES.createMultiPolygon(parts.toArray(Polygon[]::new)),
                    new ArrayList<>())));
    findNeighbours(areas);
    for (Area area : areas) {
      zones.put(
          area.id,
          new Zones.Zone(describe(area.id, area.shape), List.copyOf(area.neighbours), area.shape));
    }
    return new Zones(zones);
  }

  private static void findNeighbours(List<Area> areas) {
    STRtree index = new STRtree();
    areas.forEach(area -> index.insert(area.shape.getEnvelopeInternal(), area));
    for (Area area : areas) {
      Envelope reach = area.shape.getEnvelopeInternal();
      reach.expandBy(TOUCHING_DEGREES);
      IndexedFacetDistance border = new IndexedFacetDistance(area.shape);
      for (Object found : index.query(reach)) {
        if (found instanceof Area other
            && other.id.compareTo(area.id) > 0
            && border.isWithinDistance(other.shape, TOUCHING_DEGREES)) {
          area.neighbours.add(other.id);
          other.neighbours.add(area.id);
        }
      }
    }
  }

  private NodeInfo describe(String id, Geometry shape) {
    Point centre = shape.getCentroid();
    List<List<LatLon>> outline =
        polygons.getOrDefault(id, List.of()).stream()
            .sorted(Comparator.comparingDouble(Polygon::getArea).reversed())
            .limit(OUTLINE_PARTS)
            .map(ZoneBuilder::simplified)
            .toList();
    return new NodeInfo(names.get(id), new LatLon(centre.getY(), centre.getX()), outline);
  }

  private static List<LatLon> simplified(Polygon part) {
    Geometry line = SHAPES.createLineString(part.getExteriorRing().getCoordinates());
    double tolerance = Math.max(1e-7, part.getEnvelopeInternal().getDiameter() / 200);
    for (; line.getNumPoints() > OUTLINE_POINTS; tolerance *= 1.5) {
      line = DouglasPeuckerSimplifier.simplify(line, tolerance);
    }
    return Arrays.stream(line.getCoordinates()).map(at -> new LatLon(at.y, at.x)).toList();
  }
}
