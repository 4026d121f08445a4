package io.tripeel.mine;

import io.tripeel.graph.BadInputException;
import java.util.Arrays;

/** How to look. Apart from {@link #AUTO}, each is a published method under its published name. */
public enum Algorithm {
  /** Tripeel's own search, for every pattern. */
  AUTO("auto"),
  /** Greedy node deletion: Shah (2019) on triple networks, basic DCS_GND on dual ones. */
  GND("gnd"),
  /** Greedy rank deletion (Shah, 2019). */
  GRD("grd"),
  /** Fast rank deletion (Shah, 2019); see {@link Query#epsilon}. */
  FRD("frd"),
  /** The exact densest bipartite subgraph by maximum flow, then its best connected part. */
  MDS("mds"),
  /** Local search from a Steiner tree of the seeds (Shah, 2019). */
  LOCAL("local"),
  /** DCS_RDS: refines the densest subgraph (Wu, Jin, Zhu and Zhang, 2015). */
  RDS("rds"),
  /** Fast DCS_GND (Wu, Jin, Zhu and Zhang, 2015); see {@link Query#gamma}. */
  FAST_GND("fast-gnd"),
  /** The exact densest subgraph by maximum flow (Goldberg, 1984). */
  EXACT("exact"),
  /** Peeling (Charikar, 2000). */
  GREEDY("greedy"),
  /** Repeated peeling with loads (Boob et al., 2020). */
  GREEDY_PLUS_PLUS("greedy++");

  private final String label;

  Algorithm(String label) {
    this.label = label;
  }

  /** Reads the spelling of {@link #toString}, in any case. */
  public static Algorithm of(String name) {
    for (Algorithm algorithm : values()) {
      if (algorithm.label.equalsIgnoreCase(name)) {
        return algorithm;
      }
    }
    throw new BadInputException(
        "unknown algorithm '" + name + "'; choose from " + Arrays.toString(values()));
  }

  /** Whether this algorithm can mine the pattern. */
  public boolean fits(Pattern pattern) {
    return switch (this) {
      case AUTO -> true;
      case GND -> pattern != Pattern.DENSEST;
      case GRD, FRD, MDS, LOCAL -> pattern.triple();
      case RDS, FAST_GND -> pattern == Pattern.DCS;
      case EXACT, GREEDY, GREEDY_PLUS_PLUS -> pattern == Pattern.DENSEST;
    };
  }

  /** The spelling of {@code --algorithm} and of result records. */
  @Override
  public String toString() {
    return label;
  }
}
