package io.tripeel.cli.option;

import io.tripeel.graph.BadInputException;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what to mine. */
public final class MiningFlags {
  @Option(
      names = "--pattern",
      split = ",",
      paramLabel = "P",
      description =
          "cdc, ocd-a, ocd-b or dense in a triple network (default: the first three); dcs in a"
              + " dual network; densest in one graph. In windows also none, for alerts alone.")
  private List<String> patterns = new ArrayList<>();

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description =
          "auto (default), or a published method. Triple: gnd, grd, frd, mds, local. Dual: rds,"
              + " gnd, fast-gnd. One graph: exact, greedy, greedy++.")
  private String algorithm = "auto";

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "frd deletes nodes ranked below 1 + E times the mean (default: 0.1).")
  private @Nullable Double epsilon;

  @Option(
      names = "--gamma",
      paramLabel = "G",
      description = "fast-gnd deletes nodes of degree up to G times the density (default: 2).")
  private @Nullable Double gamma;

  @Option(
      names = "--effort",
      paramLabel = "E",
      description =
          "Work budget of auto and greedy++: low, default, high, or a multiple of the default.")
  private String effort = "default";

  @Option(
      names = "--top",
      paramLabel = "K",
      description = "Results for each pattern (default: 1 in mine, 3 in windows).")
  private @Nullable Integer top;

  @Option(names = "--min-size", paramLabel = "N", description = "Fewest nodes on each side.")
  private @Nullable Integer minSize;

  @Option(names = "--max-size", paramLabel = "N", description = "Most nodes on each side.")
  private @Nullable Integer maxSize;

  @Option(names = "--size", paramLabel = "K", description = "Exactly K nodes on each side (DCS_k).")
  private @Nullable Integer size;

  @Option(
      names = "--seed-a",
      paramLabel = "ID",
      description = "A node that side A must contain; repeatable.")
  private List<String> seedsA = new ArrayList<>();

  @Option(
      names = "--seed-b",
      paramLabel = "ID",
      description = "A node that side B must contain; repeatable.")
  private List<String> seedsB = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "ID",
      description = "A node that a dcs or densest result must contain; repeatable.")
  private List<String> seeds = new ArrayList<>();

  /** The query, in which patterns and sizes that the user left out are still unset. */
  public Query query(int defaultTop) {
    if (none()) {
      throw new BadInputException("--pattern none is for windows, which still give alerts");
    }
    return windowQuery(defaultTop);
  }

  /** Whether no subgraphs are wanted. */
  boolean none() {
    boolean none = patterns.stream().anyMatch(name -> name.strip().equalsIgnoreCase("none"));
    if (none && patterns.size() > 1) {
      throw new BadInputException("--pattern none goes with no other pattern");
    }
    return none;
  }

  /** The same for windows. Under {@code none}, the feed's default patterns say what is judged. */
  Query windowQuery(int defaultTop) {
    List<String> named = none() ? List.of() : patterns;
    Query query =
        Query.of()
            .withPatterns(named.stream().map(name -> Pattern.of(name.strip())).toList())
            .withAlgorithm(Algorithm.of(algorithm))
            .withEffort(effort())
            .withTop(top == null ? defaultTop : top)
            .withSeedsA(seedsA)
            .withSeedsB(seedsB)
            .withSeeds(seeds);
    if (size != null && (minSize != null || maxSize != null)) {
      throw new BadInputException("give either --size or --min-size and --max-size");
    }
    query = epsilon == null ? query : query.withEpsilon(epsilon);
    query = gamma == null ? query : query.withGamma(gamma);
    query = size == null ? query : query.withSize(size);
    query = minSize == null ? query : query.withMinSize(minSize);
    return maxSize == null ? query : query.withMaxSize(maxSize);
  }

  private double effort() {
    try {
      return switch (effort.toLowerCase(Locale.ROOT)) {
        case "low" -> Query.LOW_EFFORT;
        case "default", "normal", "medium" -> Query.DEFAULT_EFFORT;
        case "high" -> Query.HIGH_EFFORT;
        default -> Double.parseDouble(effort);
      };
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--effort must be low, default, high or a number, not '" + effort + "'", e);
    }
  }
}
