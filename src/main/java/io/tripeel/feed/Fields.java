package io.tripeel.feed;

import io.tripeel.feed.format.Numbers;
import io.tripeel.feed.format.Unreadable;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One record's values by role, whichever format it came in. */
@SuppressWarnings(
    "EnumOrdinal") // An array is filled for every record; the ordinals are never stored.
final class Fields {
  static final String NOTICE = "service notice";
  static final String NOT_A_POST = "not a post";
  static final String REPEATED_HEADER = "repeated header";
  private static final int ROLES = Role.values().length;

  /** A time without a date, such as 8:15, 8.15, 0815 or 8 PM. Alone, some would count from 1970. */
  private static final Pattern OF_DAY =
      Pattern.compile(
          "(?i)\\d\\d?:.*|(\\d{1,6}([.,]\\d+)?|\\d\\d?\\.\\d\\d\\.\\d\\d)(\\h*[ap]\\.?m\\.?)?");

  final FeedKind feed;
  private final @Nullable String[] values = new String[ROLES];

  /** Why this record is no event, though it is sound. */
  @Nullable String skipped;

  /** Why this record has no values. */
  @Nullable Unreadable fault;

  Fields(FeedKind feed) {
    this.feed = feed;
  }

  static Fields skipped(String reason) {
    Fields fields = new Fields(FeedKind.EDGES);
    fields.skipped = reason;
    return fields;
  }

  static Fields faulty(Unreadable fault) {
    Fields fields = new Fields(FeedKind.EDGES);
    fields.fault = fault;
    return fields;
  }

  Fields set(Role role, String value) {
    values[role.ordinal()] = value;
    return this;
  }

  /** Whether the record has such a column, even an empty one. */
  boolean has(Role role) {
    return values[role.ordinal()] != null;
  }

  String get(Role role) {
    String value = values[role.ordinal()];
    return value == null ? "" : value;
  }

  /** The value, or that of the second role if it is empty. */
  String either(Role first, Role second) {
    return get(first).isEmpty() ? get(second) : get(first);
  }

  boolean sameValues(Fields other) {
    return Arrays.equals(values, other.values);
  }

  boolean hasTime() {
    return has(Role.TIME) || has(Role.DATE);
  }

  /** The time as written, joined with its date if that has a column of its own. */
  String time() {
    String time = get(Role.TIME);
    if (!has(Role.DATE)) {
      return time;
    }
    if (!has(Role.TIME)) {
      return get(Role.DATE);
    }
    return OF_DAY.matcher(time).matches() ? get(Role.DATE) + " " + time : time;
  }

  /**
   * A number that must be there.
   *
   * @throws Unreadable if it is not
   */
  double number(Role role) {
    double value =
        role == Role.WEIGHT || role == Role.RATING
            ? Numbers.any(get(role))
            : Numbers.small(get(role));
    if (Double.isNaN(value)) {
      throw new Unreadable(
          "bad number",
          "the " + role + " " + Unreadable.quote(get(role)) + " is not a number with one reading");
    }
    return value;
  }
}
