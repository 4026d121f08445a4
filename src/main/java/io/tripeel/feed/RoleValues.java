package io.tripeel.feed;

import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.RejectReason;
import java.util.Arrays;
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

  public final FeedKind feed;
  private final @Nullable String[] values = new String[ROLES];

  /** Why this record is no event, though it is sound. */
  public @Nullable SkipReason skipped;

  /** Why this record has no values. */
  public @Nullable MalformedRecordException fault;

  public RoleValues(FeedKind feed) {
    this.feed = feed;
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
    return OF_DAY.matcher(time).matches() ? get(Role.DATE) + " " + time : time;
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
          RejectReason.BAD_WEIGHT, "the weight " + weight + " is not 0 or from 1e-30 to 1e30");
    }
    return weight;
  }
}
