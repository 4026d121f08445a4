package io.tripeel.stream;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;

/**
 * The clock by which windows are cut. A local one reads the milliseconds since a Monday's midnight
 * on a zone's wall clock, and never runs backwards: it stands still through the second pass of a
 * repeated hour. So {@code time(r) <= t} exactly if {@code r <= reading(t)}, which is all that the
 * arithmetic of {@link Windows} needs.
 *
 * @param zone null for the clock that reads milliseconds since the epoch
 * @param offsets the zone's, or its standard offset alone
 */
public record WindowClock(@Nullable ZoneId zone, ZoneRules offsets) implements Serializable {
  static final WindowClock EPOCH = new WindowClock(null, ZoneOffset.UTC.getRules());

  /** The epoch was a Thursday. */
  private static final long MONDAY = Duration.ofDays(4).toMillis();

  /** Stored panes depend on a steady clock's offset, so it is that of a fixed day. */
  private static final Instant STANDARD_DAY = Instant.parse("2025-01-01T00:00:00Z");

  /** A zone's clock. A steady one takes no notice of summer time. */
  static WindowClock local(ZoneId zone, boolean steady) {
    ZoneRules rules = zone.getRules();
    return new WindowClock(
        zone.normalized(), steady ? rules.getStandardOffset(STANDARD_DAY).getRules() : rules);
  }

  boolean isLocal() {
    return zone != null;
  }

  long reading(long time) {
    if (zone == null) {
      return time;
    }
    Instant instant = Instant.ofEpochMilli(time);
    long wall = time + 1000L * offsets.getOffset(instant).getTotalSeconds();
    ZoneOffsetTransition change = offsets.getTransition(dateTime(wall));
    if (change != null && !instant.isBefore(change.getInstant())) {
      wall = 1000 * change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC) - 1;
    }
    return wall - MONDAY;
  }

  /** The first time at which the clock has reached a reading. */
  long time(long reading) {
    if (zone == null) {
      return reading;
    }
    long wall = reading + MONDAY;
    LocalDateTime local = dateTime(wall);
    ZoneOffsetTransition change = offsets.getTransition(local);
    return change != null && change.isGap()
        ? change.getInstant().toEpochMilli()
        : wall - 1000L * offsets.getOffset(local).getTotalSeconds();
  }

  private static LocalDateTime dateTime(long wall) {
    return LocalDateTime.ofEpochSecond(Math.floorDiv(wall, 1000), 0, ZoneOffset.UTC);
  }

  @Override
  public String toString() {
    return zone == null || zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }
}
