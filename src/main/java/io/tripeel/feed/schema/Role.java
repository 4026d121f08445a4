package io.tripeel.feed.schema;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import java.util.Arrays;
import java.util.Locale;

/** What a column of a record means. */
public enum Role {
  TIME,
  /** The day, where the time column holds only a time of day or is missing. */
  DATE,
  FROM_LAT,
  FROM_LON,
  TO_LAT,
  TO_LON,
  FROM_ZONE,
  TO_ZONE,
  /** A station, or the first end of an edge. */
  FROM,
  TO,
  FROM_NAME,
  TO_NAME,
  USER,
  /** An account's number, beside its handle. */
  USER_ID,
  ITEM,
  ITEM_NAME,
  RATING,
  TEXT,
  HASHTAGS,
  /** The accounts that a post mentions, answers, quotes or repeats. */
  MENTIONS,
  KIND,
  ACTION,
  WEIGHT,
  SCOPE;

  /** Reads the spelling of {@link #toString}, in any case, and with underscores too. */
  public static Role of(String name) {
    for (Role role : values()) {
      if (role.name().equalsIgnoreCase(name.replace('-', '_'))) {
        return role;
      }
    }
    throw new BadInputException(
        "--column has no role "
            + MalformedRecordException.quote(name)
            + "; choose from "
            + Arrays.toString(values()));
  }

  boolean holdsNumber() {
    return switch (this) {
      case FROM_LAT, FROM_LON, TO_LAT, TO_LON, RATING, WEIGHT -> true;
      default -> false;
    };
  }

  /** The spelling of {@code --column}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
