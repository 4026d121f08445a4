package io.tripeel.feed;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The zones of a city: their names, centres, simplified outlines, and which of them touch. */
public final class Zones implements Serializable {
  private static final long serialVersionUID = 1L;

  /** One zone and the ids of those that it touches. */
  record Zone(NodeInfo info, List<String> neighbours) implements Serializable {}

  @SuppressWarnings("serial") // Map.copyOf is serializable.
  private final Map<String, Zone> byId;

  Zones(Map<String, Zone> byId) {
    this.byId = Map.copyOf(byId);
  }

  /** Reads a GeoJSON feature collection of polygons, in longitude and latitude. */
  public static Zones read(Path file) {
    return ZoneFile.read(file);
  }

  @Nullable Zone get(String id) {
    return byId.get(id);
  }
}
