package io.tripeel.feed;

import java.util.List;

/** Describes a node from its id and the options alone, without any window's events. */
public final class Gazetteer {
  private final FeedOptions options;

  public Gazetteer(FeedOptions options) {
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
    } else if (Cells.isCell(id)) {
      return Cells.describe(id);
    }
    LatLon point = options.precision() == null ? null : Points.parse(id);
    return point == null ? NodeInfo.NONE : new NodeInfo(null, point, List.of());
  }
}
