package io.tripeel.result;

import io.tripeel.geo.LatLon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a node besides its id.
 *
 * @param node a position in {@link GroupSide#nodes}
 * @param outline closed rings, one for each part of the node's area; empty if it has none
 */
public record Place(
    int node, @Nullable String name, @Nullable LatLon centre, List<List<LatLon>> outline) {}
