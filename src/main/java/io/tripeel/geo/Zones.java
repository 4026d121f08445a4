package io.tripeel.geo;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The zones of a city, as areas or as named points: their names, shapes, and which of them touch.
 */
public final class Zones implements Serializable {
  private static final long serialVersionUID = 2L;

  /**
   * One zone and the ids of those that it touches.
   *
   * @param info has an outline for drawing, which is too coarse to tell what lies inside
   * @param shape its area or point, with longitudes as x
   */
  public record Zone(NodeInfo info, List<String> neighbours, Geometry shape)
      implements Serializable {}

  private final TreeMap<String, Zone> byId;

  /** Built on first use, on each worker. */
  private transient @Nullable ZoneIndex index;

  public Zones(Map<String, Zone> byId) {
    this.byId = new TreeMap<>(byId);
  }

  /** Every zone's name, centre and outline, in the order of their ids. */
  public List<NodeInfo> all() {
    return byId.values().stream().map(Zone::info).toList();
  }

  /** The ids, ascending. */
  public Set<String> ids() {
    return Collections.unmodifiableSet(byId.keySet());
  }

  public @Nullable Zone get(String id) {
    return byId.get(id);
  }

  /** A position in words, such as "Midtown" or "near Union Station"; null if no zone is close. */
  public synchronized @Nullable String nameAt(LatLon position) {
    if (index == null) {
      index = new ZoneIndex(byId);
    }
    return index.nameAt(position);
  }
}
