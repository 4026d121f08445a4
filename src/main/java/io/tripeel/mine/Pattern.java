package io.tripeel.mine;

import io.tripeel.graph.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/**
 * What to look for. On a triple network the density is W(Sa, Sb) / sqrt(|Sa| |Sb|); on the others
 * it is W(S) / |S|.
 */
public enum Pattern {
  /** Connected on both sides of a triple network. */
  CDC,
  /** Connected on side A; side B is free. */
  OCD_A,
  /** Connected on side B; side A is free. */
  OCD_B,
  /** The densest bipartite subgraph of the cross edges. */
  DENSE,
  /** Dense in the conceptual graph of a dual network and connected in its physical graph. */
  DCS,
  /** The densest subgraph of a single graph. */
  DENSEST;

  /** Reads the spelling of {@link #toString}, in any case. */
  public static Pattern of(String name) {
    for (Pattern pattern : values()) {
      if (pattern.toString().equalsIgnoreCase(name)) {
        return pattern;
      }
    }
    throw new BadInputException(
        "unknown pattern '" + name + "'; choose from " + Arrays.toString(values()));
  }

  /** Whether this is a pattern of triple networks, so that its results have two sides. */
  public boolean triple() {
    return this != DCS && this != DENSEST;
  }

  public boolean connectsA() {
    return this == CDC || this == OCD_A || this == DCS;
  }

  public boolean connectsB() {
    return this == CDC || this == OCD_B;
  }

  /** The spelling of {@code --pattern} and of result records. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
