package io.tripeel.alert.history;

/** What is added up over a window's cross edges. */
public enum Measure {
  /** Their events, whatever weight is mined. */
  EVENTS,
  /** The values that their records state. It is used only where those are what is mined. */
  WEIGHT,
  /** The pairs that have any event: for a node, its distinct partners. */
  PARTNERS
}
