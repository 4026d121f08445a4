package io.tripeel.rules;

import io.tripeel.feed.Feed;
import io.tripeel.result.Alert;
import io.tripeel.result.GroupSide;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A span of event time in which some alerts page nobody. A condition that is null always holds.
 *
 * @param node an id or a name
 * @param from an {@link OffsetDateTime}, or a {@link LocalDateTime} in the zone of each scope
 * @param until likewise; it is no longer part of the span
 */
public record Mute(
    @Nullable String scope,
    @Nullable String node,
    Alert.@Nullable Kind kind,
    Alert.@Nullable Direction direction,
    Temporal from,
    Temporal until,
    String reason)
    implements Serializable {

  /** Whether the alert meets the conditions, and the time that it has seen overlaps the span. */
  boolean covers(Alert alert, ZoneId zone, Feed feed) {
    return (scope == null || scope.equals(alert.scope()))
        && (kind == null || kind == alert.kind())
        && (direction == null || direction == alert.direction())
        && alert.window().start() < millis(until, zone)
        && millis(from, zone) < Objects.requireNonNullElse(alert.asOf(), alert.window().end())
        && (node == null || isAbout(alert, node, feed));
  }

  /** A node that is one partner of a fan, or one of a whole scope, does not explain the alert. */
  private static boolean isAbout(Alert alert, String node, Feed feed) {
    List<GroupSide> sides = alert.group().sides();
    boolean onA = holds(sides.get(0), feed.nodeId(true, node), node);
    boolean onB = holds(sides.get(1), feed.nodeId(false, node), node);
    return switch (alert.kind()) {
      case GROUP, PAIR -> onA || onB;
      case FAN_OUT -> onA;
      case FAN_IN -> onB;
      case SCOPE -> false;
    };
  }

  private static boolean holds(GroupSide side, String id, String name) {
    return side.nodes().contains(id)
        || side.places().stream().anyMatch(place -> name.equalsIgnoreCase(place.name()));
  }

  static long millis(Temporal time, ZoneId zone) {
    return (time instanceof LocalDateTime local
            ? local.atZone(zone).toInstant()
            : OffsetDateTime.from(time).toInstant())
        .toEpochMilli();
  }
}
