package io.tripeel.geo;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The zones of a city: their names, centres, simplified outlines, and which of them touch. */
public final class Zones implements Serializable {
  private static final long serialVersionUID = 1L;

  /** One zone and the ids of those that it touches. */
  public record Zone(NodeInfo info, List<String> neighbours) implements Serializable {}

  @SuppressWarnings("serial") // Map.copyOf is serializable.
  private final Map<String, Zone> byId;

  public Zones(Map<String, Zone> byId) {
    this.byId = Map.copyOf(byId);
  }

  /** Every zone's name, centre and outline, in the order of their ids. */
  public List<NodeInfo> all() {
    return new TreeMap<>(byId).values().stream().map(Zone::info).toList();
  }

  public @Nullable Zone get(String id) {
    return byId.get(id);
  }
}
