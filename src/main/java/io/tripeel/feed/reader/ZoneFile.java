package io.tripeel.feed.reader;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Zones;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputFiles;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Reads {@link Zones} from GeoJSON. Features that share an id are parts of one zone. */
public final class ZoneFile {
  private static final List<String> ID_KEYS =
      List.of(
          "locationid",
          "zoneid",
          "areaid",
          "areanumber",
          "areanumbe",
          "geoid",
          "id",
          "code",
          "objectid",
          "zone",
          "name");
  private static final List<String> NAME_KEYS =
      List.of("zone", "zonename", "name", "community", "label");

  /** About a metre: shared borders are seldom digitised to the same last digit. */
  private static final double TOUCHING_DEGREES = 1e-5;

  private static final int MAX_BYTES = 256 << 20;
  private static final int OUTLINE_PARTS = 4;
  private static final int OUTLINE_POINTS = 48;
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private final Map<String, List<Polygon>> parts = new TreeMap<>();
  private final Map<String, String> names = new HashMap<>();

  private ZoneFile() {}

  public static Zones read(Path file) {
    ZoneFile zones = new ZoneFile();
    try (InputStream in = TextDecoder.toUtf8(Files.newInputStream(file), null)) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (bytes.length == MAX_BYTES) {
        throw new IOException("it is over " + (MAX_BYTES >> 20) + " MiB; simplify the shapes");
      }
      JsonNode root = JsonShapes.JSON.readTree(new TextDecoder().decode(bytes, 0, bytes.length));
      for (JsonNode feature : root.path("features")) {
        zones.add(feature);
      }
      if (zones.parts.isEmpty()) {
        throw new IOException("it is no GeoJSON FeatureCollection with polygons");
      }
      return zones.build();
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          "--zones " + file + ": it is no GeoJSON: " + JsonShapes.describe(e), e);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("--zones " + file + ": " + InputFiles.describe(e), e);
    }
  }

  private void add(JsonNode feature) {
    JsonNode geometry = feature.path("geometry");
    String type = geometry.path("type").asText();
    if (!type.endsWith("Polygon") || geometry.path("coordinates").isEmpty()) {
      return;
    }
    Map<String, String> properties = new HashMap<>();
    for (Map.Entry<String, JsonNode> property : feature.path("properties").properties()) {
      properties.put(ColumnNames.key(property.getKey()), property.getValue().asText(""));
    }
    properties.putIfAbsent("id", feature.path("id").asText(""));
    String written = first(properties, ID_KEYS);
    if (written == null) {
      throw new IllegalArgumentException("a zone has no id; give each a LocationID, zone_id or id");
    }
    String id = NodeIds.whole(written);
    String name = first(properties, NAME_KEYS);
    if (name != null) {
      names.putIfAbsent(id, name);
    }
    JsonNode coordinates = geometry.path("coordinates");
    for (JsonNode polygon : type.equals("Polygon") ? List.of(coordinates) : coordinates) {
      LinearRing[] holes = new LinearRing[Math.max(0, polygon.size() - 1)];
      Arrays.setAll(holes, i -> ring(polygon.path(i + 1), id));
      parts
          .computeIfAbsent(id, key -> new ArrayList<>())
          .add(SHAPES.createPolygon(ring(polygon.path(0), id), holes));
    }
  }

  private static @Nullable String first(Map<String, String> properties, List<String> keys) {
    return keys.stream()
        .map(key -> NodeIds.name(TextDecoder.trim(properties.getOrDefault(key, ""))))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse(null);
  }

  private static LinearRing ring(JsonNode positions, String id) {
    if (positions.size() < 3) {
      throw new IllegalArgumentException("zone " + id + " has an outline of under three points");
    }
    Coordinate[] ring = new Coordinate[positions.size() + 1];
    for (int i = 0; i < ring.length; i++) {
      JsonNode at = positions.path(i % positions.size());
      ring[i] = new Coordinate(at.path(0).asDouble(Double.NaN), at.path(1).asDouble(Double.NaN));
      if (LatLon.checked(ring[i].y, ring[i].x) == null) {
        throw new IllegalArgumentException(
            "zone " + id + " is not in longitude and latitude; convert the file to EPSG:4326");
      }
    }
    return SHAPES.createLinearRing(ring);
  }

  private Zones build() {
    STRtree index = new STRtree();
    Map<String, Zones.Zone> zones = new HashMap<>();
    List<ZoneShape> all = new ArrayList<>();
    parts.forEach(
        (id, list) ->
            all.add(
                new ZoneShape(
                    id,
                    SHAPES.createMultiPolygon(list.toArray(Polygon[]::new)),
                    new ArrayList<>())));
    all.forEach(shape -> index.insert(shape.area().getEnvelopeInternal(), shape));
    for (ZoneShape shape : all) {
      Envelope reach = shape.area().getEnvelopeInternal();
      reach.expandBy(TOUCHING_DEGREES);
      IndexedFacetDistance border = new IndexedFacetDistance(shape.area());
      for (Object found : index.query(reach)) {
        if (found instanceof ZoneShape other
            && other.id().compareTo(shape.id()) > 0
            && border.isWithinDistance(other.area(), TOUCHING_DEGREES)) {
          shape.neighbours().add(other.id());
          other.neighbours().add(shape.id());
        }
      }
    }
    for (ZoneShape shape : all) {
      zones.put(shape.id(), new Zones.Zone(describe(shape), List.copyOf(shape.neighbours())));
    }
    return new Zones(zones);
  }

  private record ZoneShape(String id, Geometry area, List<String> neighbours) {}

  private NodeInfo describe(ZoneShape shape) {
    Point centre = shape.area().getCentroid();
    List<List<LatLon>> outline =
        parts.getOrDefault(shape.id(), List.of()).stream()
            .sorted(Comparator.comparingDouble(Polygon::getArea).reversed())
            .limit(OUTLINE_PARTS)
            .map(ZoneFile::simplified)
            .toList();
    return new NodeInfo(names.get(shape.id()), new LatLon(centre.getY(), centre.getX()), outline);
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
