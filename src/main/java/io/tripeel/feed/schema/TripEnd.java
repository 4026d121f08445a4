package io.tripeel.feed.schema;

import java.util.List;

/** The roles that describe one end of a trip. */
public record TripEnd(Role lat, Role lon, Role point, Role zone, Role station, Role name) {
  public static final TripEnd START =
      new TripEnd(
          Role.FROM_LAT, Role.FROM_LON, Role.FROM_POINT, Role.FROM_ZONE, Role.FROM, Role.FROM_NAME);
  public static final TripEnd FINISH =
      new TripEnd(Role.TO_LAT, Role.TO_LON, Role.TO_POINT, Role.TO_ZONE, Role.TO, Role.TO_NAME);
  public static final List<TripEnd> BOTH = List.of(START, FINISH);
}
