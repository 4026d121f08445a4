package io.tripeel.alert.history;

/** The forms of {@link Region}. Each is found in its own way, and has its own noise level. */
public enum Shape {
  PAIR,
  /** All that one node of A sends. */
  FAN_OUT,
  /** All that one node of B receives. */
  FAN_IN,
  /** All that several connected places send, or all that they receive. */
  AREA,
  /** Chosen nodes of both sides, which are more than a pair. */
  GROUP,
  SCOPE
}
