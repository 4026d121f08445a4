package io.tripeel.dashboard;

import io.tripeel.result.DisplayText;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;

/** A time zone's rules for the page, since a browser does not know every id that Java does. */
final class ZoneOffsets {
  /** Two changes a year for centuries. A stray window far in the future must not cost more. */
  private static final int MOST_PERIODS = 1_000;

  /** From this time until the next period, local time is {@code offset} ms ahead of UTC. */
  record OffsetPeriod(long from, long offset, String name) {}

  private ZoneOffsets() {}

  /** The periods that cover the times between the two, of which there is at least one. */
  static List<OffsetPeriod> between(long from, long to, ZoneId zone) {
    List<OffsetPeriod> periods = new ArrayList<>();
    Instant at = Instant.ofEpochMilli(from);
    while (true) {
      long offset = 1000L * zone.getRules().getOffset(at).getTotalSeconds();
      periods.add(
          new OffsetPeriod(
              at.toEpochMilli(), offset, DisplayText.zoneName(at.toEpochMilli(), zone)));
      ZoneOffsetTransition next = zone.getRules().nextTransition(at);
      if (next == null
          || next.getInstant().isAfter(Instant.ofEpochMilli(to))
          || periods.size() == MOST_PERIODS) {
        return periods;
      }
      at = next.getInstant();
    }
  }
}
