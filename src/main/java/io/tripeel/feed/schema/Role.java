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
  /** The zone of a time that states no offset. */
  TIME_ZONE,
  FROM_LAT,
  FROM_LON,
  TO_LAT,
  TO_LON,
  /** A whole position in one cell. */
  FROM_POINT,
  TO_POINT,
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
  LINKS,
  /** The id of the post that a post repeats. */
  REPOST_OF,
  KIND,
  ACTION,
  /** The key by which an account later withdraws a follow. */
  FOLLOW_ID,
  WEIGHT,
  SCOPE,
  /** What the copies of one record share. Only {@code --dedupe} gives it a column. */
  ID;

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

  /** Whether every feed has this role. */
  public boolean isCommon() {
    return this == TIME || this == DATE || this == TIME_ZONE || this == SCOPE || this == ID;
  }

  /** The flag that gives this role a column. */
  public String flag() {
    return this == ID ? "--dedupe" : "--column " + this;
  }

  /** The spelling of {@code --column}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
