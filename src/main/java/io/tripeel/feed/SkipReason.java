package io.tripeel.feed;

/** The stated rules that leave a sound record out. Their phrases are stored, and never change. */
public enum SkipReason {
  SERVICE_NOTICE("service notice"),
  NOT_A_POST("not a post"),
  REPEATED_HEADER("repeated header"),
  TOMBSTONE("tombstone"),
  NOT_A_NEW_ROW("not a new row"),
  NO_ACCOUNT("no account"),
  NO_WEIGHT("no weight"),
  SELF_LOOP("self-loop"),
  NO_HASHTAG_OR_MENTION("no hashtag or mention"),
  NO_RATING("no rating"),
  BELOW_MIN_RATING("below --min-rating"),
  SAME_START_AND_END("same start and end"),
  UNKNOWN_ZONE("unknown zone"),
  NO_STATION("no station"),
  NO_COORDINATES("no coordinates"),
  ZERO_COORDINATE("zero coordinate"),
  IMPOSSIBLE_COORDINATE("impossible coordinate");

  private final String phrase;

  SkipReason(String phrase) {
    this.phrase = phrase;
  }

  /** The phrase by which such records are counted. */
  @Override
  public String toString() {
    return phrase;
  }
}
