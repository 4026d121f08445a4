package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.Station;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.io.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the nodes at which a trip starts and ends. An instance is for one thread. */
final class TripEnds implements Feed.EdgeExtractor {
  /** The roles that describe one end of a trip. */
  private record End(Role lat, Role lon, Role zone, Role station, Role name) {}

  private static final End START =
      new End(Role.FROM_LAT, Role.FROM_LON, Role.FROM_ZONE, Role.FROM, Role.FROM_NAME);
  private static final End FINISH =
      new End(Role.TO_LAT, Role.TO_LON, Role.TO_ZONE, Role.TO, Role.TO_NAME);

  private final FeedOptions options;
  private final H3Cells cells = new H3Cells();

  /** Why the last end that was looked at has no node. */
  private SkipReason whyNone = SkipReason.NO_STATION;

  TripEnds(FeedOptions options) {
    this.options = options;
  }

  @Override
  public @Nullable SkipReason extract(RoleValues trip, List<Edge> edges) {
    String from = node(trip, START, edges);
    String to = from == null ? null : node(trip, FINISH, edges);
    if (from == null || to == null) {
      return whyNone;
    } else if (from.equals(to) && !options.keepLoops()) {
      return SkipReason.SAME_START_AND_END;
    }
    edges.add(new Edge(EdgeKind.CROSS, from, to, trip.weight()));
    return null;
  }

  private @Nullable String node(RoleValues trip, End end, List<Edge> edges) {
    boolean located = trip.has(end.lat()) && trip.has(end.lon());
    if (options.zones() != null && (trip.has(end.zone()) || trip.has(end.station()))) {
      String id = NodeIds.whole(trip.get(trip.has(end.zone()) ? end.zone() : end.station()));
      return options.zones().get(id) != null ? id : none(SkipReason.UNKNOWN_ZONE);
    }
    String station = trip.either(end.station(), end.name());
    boolean cellsAsked = located && (options.resolution() != null || options.precision() != null);
    if (!Numbers.isMissing(station) && !cellsAsked) {
      String id = NodeIds.required(NodeIds.whole(station), end.station());
      LatLon at = located ? position(trip, end) : null;
      edges.add(
          new Edge(
              EdgeKind.STATION, id, new Station(at, NodeIds.name(trip.get(end.name()))).encode()));
      return id;
    } else if (located) {
      LatLon at = position(trip, end);
      if (at == null) {
        return null;
      }
      return options.precision() != null
          ? at.text(options.precision())
          : cells.at(at.lat(), at.lon(), options.cellResolution());
    } else if (!trip.has(end.zone())) {
      return none(SkipReason.NO_STATION);
    }
    String zone = trip.get(end.zone());
    return Numbers.isMissing(zone)
        ? none(SkipReason.UNKNOWN_ZONE)
        : NodeIds.required(NodeIds.whole(zone), end.zone());
  }

  private @Nullable LatLon position(RoleValues trip, End end) {
    if (Numbers.isMissing(trip.get(end.lat())) || Numbers.isMissing(trip.get(end.lon()))) {
      return nowhere(SkipReason.NO_COORDINATES);
    }
    double lat = trip.number(end.lat());
    double lon = trip.number(end.lon());
    if (lat == 0 || lon == 0) {
      return nowhere(SkipReason.ZERO_COORDINATE);
    }
    LatLon at = LatLon.checked(lat, lon);
    return at != null ? at : nowhere(SkipReason.IMPOSSIBLE_COORDINATE);
  }

  private @Nullable String none(SkipReason reason) {
    whyNone = reason;
    return null;
  }

  private @Nullable LatLon nowhere(SkipReason reason) {
    whyNone = reason;
    return null;
  }
}
