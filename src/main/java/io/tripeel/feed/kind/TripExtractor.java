package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.Station;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.schema.TripEnd;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.PositionCheck;
import io.tripeel.geo.Zones;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.PointCell;
import io.tripeel.io.RejectReason;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the nodes at which a trip starts and ends. An instance is for one thread. */
final class TripExtractor implements Feed.EdgeExtractor {
  private final FeedOptions options;
  private final H3Cells cells = new H3Cells();
  private final PositionCheck positions = new PositionCheck();

  /** Why the last end that was looked at has no node. */
  private SkipReason whyNone = SkipReason.NO_STATION;

  TripExtractor(FeedOptions options) {
    this.options = options;
  }

  @Override
  public @Nullable SkipReason extract(RoleValues trip, List<Edge> edges) {
    String from = node(trip, TripEnd.START, edges);
    String to = from == null ? null : node(trip, TripEnd.FINISH, edges);
    if (from == null || to == null) {
      return whyNone;
    } else if (from.equals(to) && !options.keepLoops()) {
      return SkipReason.SAME_START_AND_END;
    } else if (options.weight() == Weighting.VALUE && trip.hasEmptyWeight()) {
      return SkipReason.NO_WEIGHT;
    }
    edges.add(new Edge(EdgeKind.CROSS, from, to, trip.weight()));
    return null;
  }

  @Override
  public List<String> warnings() {
    return positions.warnings();
  }

  private @Nullable String node(RoleValues trip, TripEnd end, List<Edge> edges) {
    splitPoint(trip, end);
    boolean located = trip.has(end.lat()) && trip.has(end.lon());
    boolean cellsAsked = located && (options.resolution() != null || options.precision() != null);
    if (options.zones() != null
        && (trip.has(end.zone()) || (trip.has(end.station()) && !located))
        && !cellsAsked) {
      String id =
          NodeIds.name(NodeIds.whole(trip.get(trip.has(end.zone()) ? end.zone() : end.station())));
      Zones.Zone zone = options.zones().get(id);
      if (zone != null && zone.info().outline().isEmpty()) {
        // A named point touches nothing, so it finds its neighbours as a station does.
        edges.add(
            new Edge(
                EdgeKind.STATION,
                id,
                new Station(
                        zone.info().centre(), Objects.requireNonNullElse(zone.info().name(), ""))
                    .encode()));
      }
      return zone != null ? id : none(SkipReason.UNKNOWN_ZONE);
    }
    String station = trip.either(end.station(), end.name());

    if (!Numbers.isMissing(station) && !cellsAsked) {
      String id = NodeIds.required(NodeIds.whole(station), end.station());
      Station report =
          new Station(located ? position(trip, end) : null, NodeIds.name(trip.get(end.name())));
      edges.add(new Edge(EdgeKind.STATION, id, report.encode()));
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
      return none(trip.has(end.point()) ? SkipReason.NO_COORDINATES : SkipReason.NO_STATION);
    }
    String zone = trip.get(end.zone());
    return Numbers.isMissing(zone)
        ? none(SkipReason.UNKNOWN_ZONE)
        : NodeIds.required(NodeIds.whole(zone), end.zone());
  }

  /** A cell with a whole position becomes two coordinates; a place's name there is a station's. */
  private static void splitPoint(RoleValues trip, TripEnd end) {
    if (PointCell.isWkt(trip.get(end.station()))) {
      trip.set(end.point(), trip.get(end.station())).set(end.station(), "");
    }
    String cell = trip.get(end.point());
    if (Numbers.isMissing(cell) || cell.equalsIgnoreCase("POINT EMPTY") || cell.equals("[]")) {
      return;
    }
    PointCell point = PointCell.of(cell, end.equals(TripEnd.START));
    if (point != null) {
      trip.set(end.lat(), point.lat()).set(end.lon(), point.lon());
    } else if (cell.matches("(?s)POINT ?\\(.*")) {
      throw new MalformedRecordException(
          RejectReason.BAD_NUMBER,
          MalformedRecordException.quote(cell) + " is no point with a longitude and a latitude");
    } else if (!trip.has(end.name())) {
      trip.set(end.name(), cell);
    }
  }

  private @Nullable LatLon position(RoleValues trip, TripEnd end) {
    if (Numbers.isMissing(trip.get(end.lat())) || Numbers.isMissing(trip.get(end.lon()))) {
      return nowhere(SkipReason.NO_COORDINATES);
    }
    double lat = trip.number(end.lat());
    double lon = trip.number(end.lon());
    if (lat == 0 || lon == 0) {
      return nowhere(SkipReason.ZERO_COORDINATE);
    }
    positions.see(lat, lon);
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
