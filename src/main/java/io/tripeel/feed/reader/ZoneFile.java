package io.tripeel.feed.reader;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.ZoneBuilder;
import io.tripeel.geo.Zones;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputFiles;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** The file of {@code --zones}: GeoJSON polygons or points, or a table of named points. */
public final class ZoneFile {
  private static final List<String> ID_KEYS =
      List.of(
          "locationid",
          "zoneid",
          "areaid",
          "areanumber",
          "areanumbe",
          "geoid",
          "stationid",
          "stopid",
          "id",
          "code",
          "objectid",
          "zone",
          "name",
          "stationname",
          "stopname",
          "label");
  private static final List<String> NAME_KEYS =
      List.of("zone", "zonename", "name", "community", "label", "stationname", "stopname");

  private static final int MAX_BYTES = 256 << 20;
  private static final GeometryFactory SHAPES = new GeometryFactory();

  /** A polygon or a point, with its feature's properties under their {@link ColumnNames#key}. */
  private record Feature(Map<String, String> properties, Geometry shape) {
    String value(String key) {
      return NodeIds.name(NodeIds.whole(TextDecoder.trim(properties.getOrDefault(key, ""))));
    }

    /** The first of these properties that has a value, or nothing. */
    String first(List<String> keys) {
      return keys.stream()
          .map(this::value)
          .filter(value -> !value.isEmpty())
          .findFirst()
          .orElse("");
    }
  }

  private final Path file;
  private final List<Feature> features = new ArrayList<>();

  /** Each property's name as the file writes it, by its key. */
  private final Map<String, String> properties = new LinkedHashMap<>();

  private ZoneFile(Path file) {
    this.file = file;
  }

  /** The zones under the ids that their properties' names suggest. */
  public static Zones read(Path file) {
    return open(file).zones(null);
  }

  public static ZoneFile open(Path file) {
    ZoneFile zones = new ZoneFile(file);
    try (InputFiles parts = InputFiles.of(file, note -> {})) {
      for (InputFile part = parts.next(); part != null; part = parts.next()) {
        zones.add(part);
      }
      if (zones.features.isEmpty()) {
        throw new IOException("it is no GeoJSON FeatureCollection with polygons or points");
      }
      return zones;
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          "--zones "
              + file
              + ": it is no GeoJSON, and no table of name, lat and lon: "
              + JsonShapes.describe(e),
          e);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("--zones " + file + ": " + InputFiles.describe(e), e);
    }
  }

  private void add(InputFile part) throws IOException {
    PointTable table = PointTable.of(part, FeedOptions.defaults());
    if (table != null) {
      add(table);
      return;
    }
    try (InputStream in = TextDecoder.toUtf8(part.content().open(), null)) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (bytes.length == MAX_BYTES) {
        throw new IOException("it is over " + (MAX_BYTES >> 20) + " MiB; simplify the shapes");
      }
      JsonShapes.JSON
          .readTree(new TextDecoder().decode(bytes, 0, bytes.length))
          .path("features")
          .forEach(this::add);
    }
  }

  private void add(PointTable table) {
    List<String> keys = table.header().stream().map(this::key).toList();
    int lat = table.latColumn();
    int lon = table.lonColumn();
    for (List<String> row : table.rows()) {
      Map<String, String> values = new LinkedHashMap<>();
      for (int i = 0; i < row.size(); i++) {
        values.put(keys.get(i), row.get(i));
      }
      if (!Numbers.isMissing(row.get(lat))) {
        features.add(
            new Feature(
                values,
                SHAPES.createPoint(
                    position(Numbers.small(row.get(lon)), Numbers.small(row.get(lat)), values))));
      }
    }
  }

  private String key(String property) {
    String key = ColumnNames.key(property);
    properties.putIfAbsent(key, property);
    return key;
  }

  private void add(JsonNode feature) {
    Map<String, String> values = new LinkedHashMap<>();
    feature
        .path("properties")
        .properties()
        .forEach(property -> values.put(key(property.getKey()), property.getValue().asText("")));
    if (feature.has("id")) {
      values.putIfAbsent(key("id"), feature.get("id").asText(""));
    }
    String type = feature.at("/geometry/type").asText();
    JsonNode coordinates = feature.at("/geometry/coordinates");
    if (type.equals("Point") && !coordinates.isEmpty()) {
      features.add(new Feature(values, SHAPES.createPoint(position(coordinates, values))));
    } else if (type.endsWith("Polygon") && !coordinates.isEmpty()) {
      for (JsonNode polygon : type.equals("Polygon") ? List.of(coordinates) : coordinates) {
        LinearRing[] holes = new LinearRing[Math.max(0, polygon.size() - 1)];
        Arrays.setAll(holes, i -> ring(polygon.path(i + 1), values));
        features.add(
            new Feature(values, SHAPES.createPolygon(ring(polygon.path(0), values), holes)));
      }
    }
  }

  private static LinearRing ring(JsonNode positions, Map<String, String> zone) {
    if (positions.size() < 3) {
      throw faulty(zone, "has an outline of under three points");
    }
    Coordinate[] ring = new Coordinate[positions.size() + 1];
    Arrays.setAll(ring, i -> position(positions.path(i % positions.size()), zone));
    return SHAPES.createLinearRing(ring);
  }

  private static Coordinate position(JsonNode pair, Map<String, String> zone) {
    return position(pair.path(0).asDouble(Double.NaN), pair.path(1).asDouble(Double.NaN), zone);
  }

  private static Coordinate position(double lon, double lat, Map<String, String> zone) {
    if (LatLon.checked(lat, lon) == null) {
      throw faulty(zone, "is not in longitude and latitude; convert the file to EPSG:4326");
    }
    return new Coordinate(lon, lat);
  }

  private static IllegalArgumentException faulty(Map<String, String> zone, String fault) {
    String id = new Feature(zone, SHAPES.createPoint()).first(ID_KEYS);
    return new IllegalArgumentException((id.isEmpty() ? "a zone" : "zone " + id) + " " + fault);
  }

  /**
   * The property that holds the ids which these trips use, or null if the usual ones serve. A row
   * number often matches a few more ids by chance, so another property must match twice as many.
   */
  public @Nullable String idProperty(Set<String> tripIds) {
    String best = null;
    long most = 2 * matches(ID_KEYS, tripIds);
    for (Map.Entry<String, String> property : properties.entrySet()) {
      long matches = matches(List.of(property.getKey()), tripIds);
      if (matches > most) {
        best = property.getValue();
        most = matches;
      }
    }
    return best;
  }

  private long matches(List<String> keys, Set<String> ids) {
    return features.stream()
        .map(feature -> feature.first(keys))
        .distinct()
        .filter(ids::contains)
        .count();
  }

  /**
   * The zones. Features that share an id are parts of one zone.
   *
   * @param idProperty the property that holds a zone's id, or null to go by the usual names
   */
  public Zones zones(@Nullable String idProperty) {
    if (idProperty != null && !properties.containsKey(ColumnNames.key(idProperty))) {
      throw refusal("--zone-id " + idProperty + " is none of its properties");
    }
    List<String> nameKeys =
        Stream.concat(
                NAME_KEYS.stream(),
                properties.keySet().stream().filter(key -> key.matches(".*name|neighbou?rhood")))
            .toList();
    List<String> idKeys =
        idProperty != null
            ? List.of(ColumnNames.key(idProperty))
            : Stream.concat(ID_KEYS.stream(), nameKeys.stream()).toList();
    boolean areas = features.stream().anyMatch(feature -> feature.shape.getDimension() > 0);
    ZoneBuilder zones = new ZoneBuilder();
    for (Feature feature : features) {
      String id = feature.first(idKeys);
      if (!id.isEmpty()) {
        zones.add(id, feature.first(nameKeys), feature.shape);
      } else if (feature.shape.getDimension() > 0 || !areas) {
        throw refusal("a zone has no id; name the property that holds it with --zone-id");
      }
    }
    return zones.build();
  }

  private BadInputException refusal(String why) {
    return new BadInputException(
        "--zones "
            + file
            + ": "
            + why
            + "; it has "
            + properties.values().stream().map(MalformedRecordException::quote).toList());
  }
}
