package io.tripeel.io;

/** Why a record cannot be used. The phrases are in records and in state, and never change. */
public enum RejectReason {
  EMPTY_MESSAGE("empty message"),
  TOO_LARGE("too large"),
  TOO_LARGE_FOR_TOPIC("too large for the topic"),
  BAD_JSON("bad JSON"),
  BAD_AVRO("bad Avro"),
  UNKNOWN_SCHEMA("unknown schema"),
  PROTOBUF("Protobuf"),
  UNCLOSED_QUOTE("unclosed quote"),
  TOO_FEW_FIELDS("too few fields"),
  TOO_MANY_FIELDS("too many fields"),
  UNKNOWN_LAYOUT("unknown layout"),
  OTHER_FEED("other feed"),
  MISSING_FIELD("missing field"),
  NO_TIME("no time"),
  BAD_TIME("bad time"),
  AMBIGUOUS_TIME("ambiguous time"),
  BAD_NUMBER("bad number"),
  BAD_WEIGHT("bad weight"),
  ROUNDED_ID("rounded id"),
  UNKNOWN_KIND("unknown kind"),
  UNKNOWN_ACTION("unknown action");

  private final String phrase;

  RejectReason(String phrase) {
    this.phrase = phrase;
  }

  /** The phrase by which such records are counted. */
  @Override
  public String toString() {
    return phrase;
  }
}
