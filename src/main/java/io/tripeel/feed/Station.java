package io.tripeel.feed;

import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one trip says of a station. It travels as the {@code to} of an {@link EdgeKind#STATION}.
 *
 * <p>Stored as the text {@code lat,lon,name}: degrees with five decimals, both empty if there is no
 * position, and then the name, which may be empty and may hold commas.
 */
public record Station(@Nullable LatLon position, String name) {
  /** About a metre, so that reports of one dock agree. */
  private static final int DECIMALS = 5;

  public static Station decode(String stored) {
    String[] parts = stored.split(",", 3);
    return new Station(LatLon.parse(stored), parts.length < 3 ? "" : parts[2]);
  }

  public String encode() {
    return (position == null ? "," : position.text(DECIMALS)) + "," + name;
  }

  public NodeInfo info() {
    return new NodeInfo(name.isEmpty() ? null : name, position, List.of());
  }
}
