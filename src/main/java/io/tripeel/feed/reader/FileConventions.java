package io.tripeel.feed.reader;

import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.Role;
import io.tripeel.feed.schema.TripEnd;
import io.tripeel.io.time.Times;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What {@link FilePreview} learnt about one file.
 *
 * @param longitudeFirst whether points such as (-73.9, 40.7) have their longitude first
 */
record FileConventions(Times times, Clock clock, boolean longitudeFirst) {
  /** What a bare number beside a date means. */
  enum Clock {
    NOTHING,
    HOURS,
    /** As in timetables, where 805 is 08:05. */
    HOURS_AND_MINUTES
  }

  static final Pattern COMPACT_CLOCK =
      Pattern.compile("(\\d|([01]?\\d|2[0-3])?[0-5]\\d|2400)(\\.0+)?");

  /** Rewrites a record so that it can be read on its own. */
  void apply(RoleValues record) {
    if (clock != Clock.NOTHING && COMPACT_CLOCK.matcher(record.get(Role.TIME)).matches()) {
      int time =
          ((int) Double.parseDouble(record.get(Role.TIME))) * (clock == Clock.HOURS ? 100 : 1);
      // 2400 is the end of the date beside it.
      record.set(
          Role.TIME,
          time == 2400 && clock != Clock.HOURS
              ? "23:59:59.999"
              : String.format(Locale.ROOT, "%02d:%02d", time / 100, time % 100));
    }
    if (longitudeFirst) {
      for (TripEnd end : TripEnd.BOTH) {
        record.set(
            end.point(),
            record.get(end.point()).replaceFirst("^\\(?([-\\d. ]+,[-\\d. ]+)\\)?$", "[$1]"));
      }
    }
  }
}
