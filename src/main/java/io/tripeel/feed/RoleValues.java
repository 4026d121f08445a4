package io.tripeel.feed;

import io.tripeel.feed.schema.RecordLayout;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.RejectReason;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One record's values by role, whichever format it came in. */
@SuppressWarnings("EnumOrdinal") // An array is filled for every record; no ordinal is stored.
public final class RoleValues {
  private static final int ROLES = Role.values().length;

  /** A time without a date, such as 8:15, 8.15, 0815 or 8 PM. Alone, some would count from 1970. */
  private static final Pattern OF_DAY =
      Pattern.compile(
          "(?i)\\d\\d?:.*|(\\d{1,6}([.,]\\d+)?|\\d\\d?\\.\\d\\d\\.\\d\\d)(\\h*[ap]\\.?m\\.?)?");

  /** A spreadsheet or a database may write a date with the clock at midnight. */
  private static final Pattern MIDNIGHT =
      Pattern.compile("(?i)[ T](0?0:00(:00(\\.0+)?)?|12:00(:00)? ?AM)$");

  private static final RecordLayout NO_LAYOUT = RecordLayout.of("");

  public RecordLayout layout;
  public FeedKind feed;

  /** What gave this record its time, if no column of its own did. */
  public String timeSource = "";

  /** A JSON record's values by key, if they were asked for. */
  public @Nullable Map<String, String> keyed;

  private final @Nullable String[] values = new String[ROLES];

  /** Why this record is no event, though it is sound. */
  public @Nullable SkipReason skipped;

  /** Whether it is a changed row of a database that does not say if it is new. */
  public boolean mayBeUpdate;

  /** Why this record has no values. */
  public @Nullable MalformedRecordException fault;

  public RoleValues(FeedKind feed) {
    this(feed, NO_LAYOUT);
  }

  public RoleValues(FeedKind feed, RecordLayout layout) {
    this.feed = feed;
    this.layout = layout;
  }

  public static RoleValues skipped(SkipReason reason) {
    RoleValues fields = new RoleValues(FeedKind.neutral());
    fields.skipped = reason;
    return fields;
  }

  public static RoleValues faulty(MalformedRecordException fault) {
    RoleValues fields = new RoleValues(FeedKind.neutral());
    fields.fault = fault;
    return fields;
  }

  public RoleValues set(Role role, String value) {
    values[role.ordinal()] = value;
    return this;
  }

  /** Sets a role, unless the value is empty. */
  public RoleValues setIfAny(Role role, String value) {
    return value.isEmpty() ? this : set(role, value);
  }

  /** Leaves a role's column out. */
  public void clear(Role role) {
    values[role.ordinal()] = null;
  }

  /**
   * Gives a record without a column for its time the time of what it came in, unless {@code
   * --column} names a column: its absence is then a fault.
   */
  public void timeBy(String source, Instant time, FeedOptions options) {
    if (!hasTime() && !options.names(Role.TIME) && !options.names(Role.DATE)) {
      set(Role.TIME, time.toString());
      timeSource = source;
    }
  }

  /** Whether the record has such a column, even an empty one. */
  public boolean has(Role role) {
    return values[role.ordinal()] != null;
  }

  public String get(Role role) {
    String value = values[role.ordinal()];
    return value == null ? "" : value;
  }

  /** The value, or that of the second role if it is empty. */
  public String either(Role first, Role second) {
    return get(first).isEmpty() ? get(second) : get(first);
  }

  public boolean sameValues(RoleValues other) {
    return Arrays.equals(values, other.values);
  }

  public boolean hasTime() {
    return has(Role.TIME) || has(Role.DATE);
  }

  /** The time as written, joined with its date if that has a column of its own. */
  public String time() {
    String time = get(Role.TIME);
    if (!has(Role.DATE)) {
      return time;
    }
    if (!has(Role.TIME)) {
      return get(Role.DATE);
    }
    return OF_DAY.matcher(time).matches()
        ? MIDNIGHT.matcher(get(Role.DATE)).replaceFirst("") + " " + time
        : time;
  }

  /**
   * A number that must be there.
   *
   * @throws MalformedRecordException if it is not
   */
  public double number(Role role) {
    double value =
        role == Role.WEIGHT || role == Role.RATING
            ? Numbers.any(get(role))
            : Numbers.small(get(role));
    if (Double.isNaN(value)) {
      throw new MalformedRecordException(
          RejectReason.BAD_NUMBER,
          "the "
              + role
              + " "
              + MalformedRecordException.quote(get(role))
              + " is not a number with one reading");
    }
    return value;
  }

  /** Whether the record has a column for its weight, and nothing in it. */
  public boolean hasEmptyWeight() {
    return has(Role.WEIGHT) && get(Role.WEIGHT).isEmpty();
  }

  /** The record's weight, or 1 if it states none. */
  public double weight() {
    return get(Role.WEIGHT).isEmpty() ? 1 : weight(Role.WEIGHT);
  }

  /**
   * A number that is to be summed.
   *
   * @throws MalformedRecordException if it is missing, negative or out of range
   */
  public double weight(Role role) {
    double weight = number(role);
    if (weight != 0 && !Edge.isUsableWeight(weight)) {
      throw new MalformedRecordException(
          RejectReason.BAD_WEIGHT, "the weight " + weight + " is not 0 or from 1e-30 to 1e35");
    }
    return weight;
  }
}
