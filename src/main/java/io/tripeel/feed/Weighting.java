package io.tripeel.feed;

import java.util.Locale;

/** What a pair of nodes weighs in a window. */
public enum Weighting {
  /** 1, however often the pair occurs. */
  DISTINCT,
  /** The number of events with the pair. */
  COUNT,
  /** The sum of those events' ratings or weights. */
  VALUE;

  /** The spelling of {@code --weight}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
