package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.Points;
import io.tripeel.io.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trip is a cross edge from where it starts to where it ends: zones, stations, cells or points.
 */
public final class TripFeed {
  private static final int STATION_DECIMALS = 5;

  /** The roles that describe one end of a trip. */
  private record End(Role lat, Role lon, Role zone, Role station, Role name) {}

  private static final End START =
      new End(Role.FROM_LAT, Role.FROM_LON, Role.FROM_ZONE, Role.FROM, Role.FROM_NAME);
  private static final End FINISH =
      new End(Role.TO_LAT, Role.TO_LON, Role.TO_ZONE, Role.TO, Role.TO_NAME);

  private final FeedOptions options;
  private final H3Cells cells = new H3Cells();

  /** Why the last end that was looked at has no node. */
  private String whyNone = "";

  public TripFeed(FeedOptions options) {
    this.options = options;
  }

  /** Adds the trip's edges, or returns why it is skipped. */
  public @Nullable String read(RoleValues trip, List<Edge> edges) {
    String from = node(trip, START, edges);
    String to = from == null ? null : node(trip, FINISH, edges);
    if (from == null || to == null) {
      return whyNone;
    } else if (from.equals(to) && !options.keepLoops()) {
      return "same start and end";
    }
    edges.add(new Edge(EdgeKind.CROSS, from, to, EdgeFeed.weight(trip)));
    return null;
  }

  private @Nullable String node(RoleValues trip, End end, List<Edge> edges) {
    boolean located = trip.has(end.lat()) && trip.has(end.lon());
    if (options.zones() != null && (trip.has(end.zone()) || trip.has(end.station()))) {
      String id = NodeIds.whole(trip.get(trip.has(end.zone()) ? end.zone() : end.station()));
      return options.zones().get(id) != null ? id : none("unknown zone");
    }
    String station = trip.either(end.station(), end.name());
    boolean cellsAsked = located && (options.resolution() != null || options.precision() != null);
    if (!Numbers.isMissing(station) && !cellsAsked) {
      String id = NodeIds.required(NodeIds.whole(station), end.station());
      LatLon at = located ? position(trip, end) : null;
      String where = at == null ? "," : Points.id(at.lat(), at.lon(), STATION_DECIMALS);
      edges.add(new Edge(EdgeKind.STATION, id, where + "," + NodeIds.name(trip.get(end.name()))));
      return id;
    } else if (located) {
      LatLon at = position(trip, end);
      if (at == null) {
        return null;
      }
      return options.precision() != null
          ? Points.id(at.lat(), at.lon(), options.precision())
          : cells.at(at.lat(), at.lon(), options.cellResolution());
    } else if (!trip.has(end.zone())) {
      return none("no station");
    }
    String zone = trip.get(end.zone());
    return Numbers.isMissing(zone)
        ? none("unknown zone")
        : NodeIds.required(NodeIds.whole(zone), end.zone());
  }

  private @Nullable LatLon position(RoleValues trip, End end) {
    if (Numbers.isMissing(trip.get(end.lat())) || Numbers.isMissing(trip.get(end.lon()))) {
      return nowhere("no coordinates");
    }
    double lat = trip.number(end.lat());
    double lon = trip.number(end.lon());
    if (lat == 0 || lon == 0) {
      return nowhere("zero coordinate");
    }
    return Math.abs(lat) <= 90 && Math.abs(lon) <= 180
        ? new LatLon(lat, lon)
        : nowhere("impossible coordinate");
  }

  private @Nullable String none(String reason) {
    whyNone = reason;
    return null;
  }

  private @Nullable LatLon nowhere(String reason) {
    whyNone = reason;
    return null;
  }
}
