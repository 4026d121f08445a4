package io.tripeel.alert.history;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Set;

/**
 * A scope's local time and kinds of day. Nothing that is stored depends on it, so a change also
 * applies to the days that have been learned.
 */
public record Calendar(ZoneId zone, Set<LocalDate> holidays) {
  ZonedDateTime local(long time) {
    return Instant.ofEpochMilli(time).atZone(zone);
  }

  /** A holiday counts as one. */
  boolean isWeekend(LocalDate day) {
    DayOfWeek name = day.getDayOfWeek();
    return name == DayOfWeek.SATURDAY || name == DayOfWeek.SUNDAY || holidays.contains(day);
  }
}
