package io.tripeel.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.schema.Role;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.Zones;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;

/**
 * The options that decide which nodes and edges a record gives, as {@code key=value} lines. They
 * are stored with a job's state, so a key appears only when its option is set, and no line's
 * spelling may change.
 */
final class OptionFingerprint {
  /** About ten metres, so that exporting the same shapes again changes nothing. */
  private static final int CENTRE_DECIMALS = 4;

  private OptionFingerprint() {}

  static String of(FeedOptions options) {
    StringJoiner lines = new StringJoiner("\n");
    // Ids decide no node or edge, so --dedupe may be added to a job that has state.
    new TreeMap<>(options.columns())
        .headMap(Role.ID)
        .forEach((role, column) -> lines.add("column " + role + "=" + NodeIds.printable(column)));
    if (options.resolution() != null) {
      lines.add("nodes=cells");
    }
    if (options.zones() != null) {
      lines.add("zones=" + digest(options.zones()));
    }
    if (!options.sideB().equals(FeedOptions.DEFAULT_SIDE_B)) {
      lines.add("side-b=" + new TreeSet<>(options.sideB()));
    }
    return lines.toString();
  }

  /** Which id lies where. Names are left out, since no stored node depends on them. */
  private static String digest(Zones zones) {
    StringJoiner places = new StringJoiner("\n");
    for (String id : zones.ids()) {
      LatLon centre = Objects.requireNonNull(zones.get(id)).info().centre();
      places.add(id + " " + (centre == null ? "" : centre.text(CENTRE_DECIMALS)));
    }
    return zones.ids().size()
        + " zones with the digest "
        + UUID.nameUUIDFromBytes(places.toString().getBytes(UTF_8)).toString().substring(0, 8);
  }
}
