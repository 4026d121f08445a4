package io.tripeel.feed.edgelist;

import java.util.Locale;

/** What an edge list is to its network. Each is named as the flag that gives its file. */
public enum NetworkPart {
  A,
  B,
  PHYSICAL,
  CROSS,
  CONCEPTUAL,
  GRAPH;

  /** Whether these are the edges that make a result dense, and so the ones that have weights. */
  boolean isDense() {
    return this == CROSS || this == CONCEPTUAL || this == GRAPH;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
