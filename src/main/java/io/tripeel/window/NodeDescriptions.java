package io.tripeel.window;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Points;
import io.tripeel.geo.Zones;
import java.util.List;

/** Describes a node from its id and the options alone, without any window's events. */
public final class NodeDescriptions {
  private final FeedOptions options;

  public NodeDescriptions(FeedOptions options) {
    this.options = options;
  }

  /** The node's name, centre and outline, as far as it has them. */
  public NodeInfo lookup(FeedKind feed, boolean sideA, String id) {
    return switch (feed) {
      case TRIPS -> place(id);
      case POSTS -> NodeInfo.named((sideA ? "@" : "#") + id);
      case RATINGS, EDGES -> NodeInfo.named(sideA ? null : options.itemNames().get(id));
    };
  }

  private NodeInfo place(String id) {
    Zones.Zone zone = options.zones() == null ? null : options.zones().get(id);
    if (zone != null) {
      return zone.info();
    } else if (H3Cells.isCell(id)) {
      return H3Cells.describe(id);
    }
    LatLon point = options.precision() == null ? null : Points.parse(id);
    return point == null ? NodeInfo.NONE : new NodeInfo(null, point, List.of());
  }
}
