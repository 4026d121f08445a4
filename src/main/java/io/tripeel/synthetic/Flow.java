package io.tripeel.synthetic;

import io.tripeel.geo.LatLon;
import java.time.Instant;

/**
 * Trips planted from one disc of the city to another.
 *
 * @param routine whether it comes back at the same hours every day; otherwise it is a surge
 * @param radius of both discs, in metres
 * @param start the beginning of its first hour, in epoch ms
 * @param trips in each of its hours: exact for a surge, the weekday mean for a routine
 */
public record Flow(
    boolean routine, LatLon from, LatLon to, double radius, long start, int hours, int trips)
    implements SyntheticFeed.Planted {

  /** Whether the flow runs at this time. */
  public boolean activeAt(long time) {
    long since = routine ? Math.floorMod(time - start, 24 * SyntheticFeed.HOUR) : time - start;
    return since >= 0 && since < hours * SyntheticFeed.HOUR;
  }

  /** Whether a group with these two centres lies on this flow. */
  public boolean matches(LatLon origin, LatLon destination) {
    return CityPlane.metres(from, origin) <= radius + 150
        && CityPlane.metres(to, destination) <= radius + 150;
  }

  @Override
  public String json() {
    LineBuilder line = new LineBuilder().add("{\"kind\":\"").add(routine ? "routine" : "surge");
    line.add("\",\"start\":\"" + Instant.ofEpochMilli(start)).add("\",\"hours\":").add(hours);
    line.add(",\"tripsPerHour\":").add(trips).add(",\"radius\":").add(Math.round(radius));
    line.add(",\"from\":[").fixed(from.lon(), 6).add(",").fixed(from.lat(), 6);
    line.add("],\"to\":[").fixed(to.lon(), 6).add(",").fixed(to.lat(), 6);
    return line.add("]}").toString();
  }
}
