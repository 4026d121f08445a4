package io.tripeel.geo;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader needs to know of a node besides its id.
 *
 * @param outline closed rings, one for each part of the node's area; empty if it has none
 */
public record NodeInfo(@Nullable String name, @Nullable LatLon centre, List<List<LatLon>> outline)
    implements Serializable {
  public static final NodeInfo NONE = new NodeInfo(null, null, List.of());

  public static NodeInfo named(@Nullable String name) {
    return name == null ? NONE : new NodeInfo(name, null, List.of());
  }
}
