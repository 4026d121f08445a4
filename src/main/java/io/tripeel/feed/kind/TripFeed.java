package io.tripeel.feed.kind;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.H3Cells;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Zones;
import io.tripeel.io.PointCell;
import io.tripeel.io.table.Hint;
import java.util.ArrayList;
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
      // A "location" beside other ends or items may be no more than a remark on them.
      return columns.has(Role.FROM_POINT, Role.TO_POINT) ? Fit.POSSIBLE : Fit.NONE;
    }
    String start = columns.key(Role.FROM);
    boolean stations =
        columns.given(Role.FROM) ? Hint.STATION.in(start) : !ColumnNames.isPlainEnd(start);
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
    if (hasCoordinates(columns)
        || (columns.has(Role.FROM_ZONE, Role.TO_ZONE) && !columns.given(Role.FROM_POINT))) {
      columns.drop(Role.FROM_POINT, Role.TO_POINT);
    }
    if (!columns.given(Role.WEIGHT) && columns.options().weight() != Weighting.VALUE) {
      columns.drop(Role.WEIGHT);
    }
    if ((hasCoordinates(columns) || columns.has(Role.FROM_POINT, Role.TO_POINT))
        && !columns.given(Role.FROM)
        && ColumnNames.isPlainEnd(columns.key(Role.FROM))) {
      columns.drop(Role.FROM, Role.TO);
    }
  }

  @Override
  public boolean claims(RoleValues record) {
    return PointCell.isWkt(record.get(Role.FROM)) || PointCell.isWkt(record.get(Role.TO));
  }

  @Override
  public List<String> warnings(RoleValues first, FeedOptions options) {
    List<String> warnings = new ArrayList<>();
    if (first.has(Role.WEIGHT)
        && options.weight() != Weighting.VALUE
        && options.names(Role.WEIGHT)) {
      warnings.add("--column weight has no effect on trips without --weight value");
    }
    if (!first.has(Role.FROM_LAT)
        && (options.resolution() != null || options.precision() != null)) {
      warnings.add(
          (options.resolution() != null ? "--resolution" : "--precision")
              + " has no effect, as the trips have no coordinates");
    }
    if (options.links() != null) {
      warnings.add("--link-within has no effect on trips");
    }
    return warnings;
  }

  @Override
  public Set<String> flags() {
    return Set.of("--zones", "--resolution", "--precision", "--radius", "--keep-loops");
  }

  @Override
  public EdgeExtractor extractor(FeedOptions options) {
    return new TripExtractor(options);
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
