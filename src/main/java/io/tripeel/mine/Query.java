package io.tripeel.mine;

import io.tripeel.graph.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What to mine, and how. Immutable: each {@code with} method returns a changed copy, or throws
 * {@link BadInputException} for a value that no network could accept.
 *
 * <pre>{@code
 * Query query = Query.of(Pattern.CDC).withTop(3).withMaxSize(20);
 * }</pre>
 */
public final class Query implements Serializable {
  public static final double LOW_EFFORT = 0.1;
  public static final double DEFAULT_EFFORT = 1;
  public static final double HIGH_EFFORT = 30;

  private static final long serialVersionUID = 1L;

  // Written only on a fresh copy. Sizes are 0 while unset.
  private Pattern[] patterns = {};
  private Algorithm algorithm = Algorithm.AUTO;
  private double epsilon = 0.1;
  private double gamma = 2;
  private double effort = DEFAULT_EFFORT;
  private int top = 1;
  private int minSize;
  private int maxSize;
  private String[] seedsA = {};
  private String[] seedsB = {};
  private String[] seeds = {};
  private boolean triangles;

  private Query() {}

  /** Asks for these patterns; none means cdc, ocd-a and ocd-b, or dcs, or densest, by network. */
  public static Query of(Pattern... patterns) {
    return new Query().withPatterns(List.of(patterns));
  }

  private Query copy() {
    Query copy = new Query();
    copy.patterns = patterns;
    copy.algorithm = algorithm;
    copy.epsilon = epsilon;
    copy.gamma = gamma;
    copy.effort = effort;
    copy.top = top;
    copy.minSize = minSize;
    copy.maxSize = maxSize;
    copy.seedsA = seedsA;
    copy.seedsB = seedsB;
    copy.seeds = seeds;
    copy.triangles = triangles;
    return copy;
  }

  /** The patterns asked for; empty if the network's defaults apply. */
  public List<Pattern> patterns() {
    return List.of(patterns);
  }

  public Query withPatterns(List<Pattern> values) {
    Query copy = copy();
    copy.patterns = values.stream().distinct().toArray(Pattern[]::new);
    return copy;
  }

  public Algorithm algorithm() {
    return algorithm;
  }

  public Query withAlgorithm(Algorithm value) {
    Query copy = copy();
    copy.algorithm = value;
    return copy;
  }

  /** Each round of FRD deletes the nodes ranked below 1 + epsilon times the mean. Default 0.1. */
  public double epsilon() {
    return epsilon;
  }

  public Query withEpsilon(double value) {
    require(value > -1 && Double.isFinite(value), "epsilon must be above -1, not " + value);
    Query copy = copy();
    copy.epsilon = value;
    return copy;
  }

  /** Fast DCS_GND deletes nodes of degree at most gamma times the density. Default 2. */
  public double gamma() {
    return gamma;
  }

  public Query withGamma(double value) {
    require(value >= 0 && Double.isFinite(value), "gamma must be 0 or more, not " + value);
    Query copy = copy();
    copy.gamma = value;
    return copy;
  }

  /** Multiplies the steps of {@code auto} and the rounds of Greedy++. Default 1. */
  public double effort() {
    return effort;
  }

  public Query withEffort(double value) {
    require(value > 0 && value <= 1e6, "effort must be above 0 and at most 1e6, not " + value);
    Query copy = copy();
    copy.effort = value;
    return copy;
  }

  /** The most results for each pattern. Default 1. */
  public int top() {
    return top;
  }

  public Query withTop(int value) {
    require(value >= 1, "top must be at least 1, not " + value);
    Query copy = copy();
    copy.top = value;
    return copy;
  }

  /** The fewest nodes on each side; 1 if unset. */
  public int minSize() {
    return Math.max(1, minSize);
  }

  public boolean hasMinSize() {
    return minSize > 0;
  }

  public Query withMinSize(int value) {
    return withSizes(requireSize(value), maxSize);
  }

  /** The most nodes on each side; {@link Integer#MAX_VALUE} if unset. */
  public int maxSize() {
    return hasMaxSize() ? maxSize : Integer.MAX_VALUE;
  }

  public boolean hasMaxSize() {
    return maxSize > 0;
  }

  public Query withMaxSize(int value) {
    return withSizes(minSize, requireSize(value));
  }

  /** Asks for exactly this many nodes on each side. On a dual network that is DCS_k. */
  public Query withSize(int value) {
    return withSizes(requireSize(value), value);
  }

  private Query withSizes(int min, int max) {
    require(max == 0 || min <= max, "the minimum size " + min + " exceeds the maximum " + max);
    Query copy = copy();
    copy.minSize = min;
    copy.maxSize = max;
    return copy;
  }

  /** Ids that side A of every result contains. */
  public List<String> seedsA() {
    return List.of(seedsA);
  }

  public Query withSeedsA(List<String> ids) {
    Query copy = copy();
    copy.seedsA = canonical(ids);
    return copy;
  }

  /** Ids that side B of every result contains. */
  public List<String> seedsB() {
    return List.of(seedsB);
  }

  public Query withSeedsB(List<String> ids) {
    Query copy = copy();
    copy.seedsB = canonical(ids);
    return copy;
  }

  /** Ids that the result in a dual or single network contains. */
  public List<String> seeds() {
    return List.of(seeds);
  }

  public Query withSeeds(List<String> ids) {
    Query copy = copy();
    copy.seeds = canonical(ids);
    return copy;
  }

  /** Whether results in single graphs give their triangle density even where that is costly. */
  public boolean triangles() {
    return triangles;
  }

  public Query withTriangles(boolean value) {
    Query copy = copy();
    copy.triangles = value;
    return copy;
  }

  private static String[] canonical(List<String> ids) {
    return ids.stream().distinct().sorted().toArray(String[]::new);
  }

  private static int requireSize(int value) {
    require(value >= 1, "a size must be at least 1, not " + value);
    return value;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new BadInputException(message);
    }
  }

  private List<Object> values() {
    return Arrays.asList(
        patterns(),
        algorithm,
        epsilon,
        gamma,
        effort,
        top,
        minSize,
        maxSize,
        seedsA(),
        seedsB(),
        seeds(),
        triangles);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Query query && values().equals(query.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "Query" + values();
  }
}
