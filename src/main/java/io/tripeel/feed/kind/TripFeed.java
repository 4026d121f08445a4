package io.tripeel.feed.kind;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Zones;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A trip is a cross edge from where it starts to where it ends: zones, stations, cells or points.
 */
public final class TripFeed implements Feed {
  // Each limit keeps a side to about a neighbourhood; without one, the densest group is the centre.
  private static final int MAX_CELLS = 20;
  private static final int MAX_STATIONS = 8;
  private static final int MAX_ZONES = 5;

  @Override
  public Set<Role> roles() {
    Set<Role> roles = EnumSet.range(Role.FROM_LAT, Role.TO_NAME);
    roles.add(Role.WEIGHT);
    return roles;
  }

  @Override
  public String requiredColumns() {
    return "from-lat, from-lon, to-lat and to-lon, or from and to";
  }

  @Override
  public Fit fit(BoundColumns columns) {
    if (hasCoordinates(columns)
        || columns.has(Role.FROM_ZONE, Role.TO_ZONE)
        || columns.has(Role.FROM_NAME, Role.TO_NAME)) {
      return Fit.CERTAIN;
    } else if (!columns.has(Role.FROM, Role.TO)) {
      return Fit.NONE;
    }
    boolean stations = !columns.given(Role.FROM) && !ColumnNames.isPlainEnd(columns.key(Role.FROM));
    if (stations || (!columns.has(Role.KIND) && columns.options().zones() != null)) {
      return Fit.CERTAIN;
    }
    return columns.key(Role.KIND).equals("kind") ? Fit.NONE : Fit.ON_REQUEST;
  }

  private static boolean hasCoordinates(BoundColumns columns) {
    return columns.has(Role.FROM_LAT, Role.FROM_LON, Role.TO_LAT, Role.TO_LON);
  }

  /** Beside coordinates, a plain "from" is an address; and a trip's "weight" is its cargo's. */
  @Override
  public void narrow(BoundColumns columns) {
    if (!columns.given(Role.WEIGHT)) {
      columns.drop(Role.WEIGHT);
    }
    if (hasCoordinates(columns)
        && !columns.given(Role.FROM)
        && ColumnNames.isPlainEnd(columns.key(Role.FROM))) {
      columns.drop(Role.FROM, Role.TO);
    }
  }

  @Override
  public Set<String> flags() {
    return Set.of("--zones", "--resolution", "--precision", "--radius");
  }

  @Override
  public EdgeExtractor extractor(FeedOptions options) {
    return new TripEnds(options);
  }

  @Override
  public NodeInfo describe(FeedOptions options, boolean sideA, String id) {
    Zones.Zone zone = options.zones() == null ? null : options.zones().get(id);
    if (zone != null) {
      return zone.info();
    } else if (H3Cells.isCell(id)) {
      return H3Cells.describe(id);
    }
    LatLon point = options.precision() == null ? null : LatLon.parse(id);
    return point == null ? NodeInfo.NONE : new NodeInfo(null, point, List.of());
  }

  @Override
  public Weighting weighting() {
    return Weighting.COUNT;
  }

  @Override
  public GroupDefaults groupDefaults(NodeKind nodes) {
    int maxSize =
        switch (nodes) {
          case CELL, POINT -> MAX_CELLS;
          case STATION -> MAX_STATIONS;
          case ZONE, OTHER -> MAX_ZONES;
        };
    return new GroupDefaults(1, maxSize, false);
  }

  @Override
  public boolean hasPlaces() {
    return true;
  }

  @Override
  public boolean sharesIds() {
    return true;
  }

  @Override
  public Nouns nouns() {
    return new Nouns("trip", "trip", "origin", "destination");
  }
}
