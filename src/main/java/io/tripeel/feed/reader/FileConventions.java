package io.tripeel.feed.reader;

import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.time.Times;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What {@link FilePreview} learnt about one file.
 *
 * @param ignored the roles whose columns have a fitting name and other content
 * @param compactClock whether times of day are numbers such as 805 for 08:05, as in timetables
 */
record FileConventions(Times times, Set<Role> ignored, boolean compactClock) {
  static final Pattern COMPACT_CLOCK =
      Pattern.compile("(\\d|([01]?\\d|2[0-3])?[0-5]\\d|2400)(\\.0+)?");

  /** Rewrites a record so that it can be read on its own. */
  void apply(RoleValues record) {
    for (Role role : ignored) {
      record.clear(role);
    }
    if (compactClock && COMPACT_CLOCK.matcher(record.get(Role.TIME)).matches()) {
      int clock = (int) Double.parseDouble(record.get(Role.TIME));
      // 2400 is the end of the date beside it.
      record.set(
          Role.TIME,
          clock == 2400
              ? "23:59:59.999"
              : String.format(Locale.ROOT, "%02d:%02d", clock / 100, clock % 100));
    }
  }
}
