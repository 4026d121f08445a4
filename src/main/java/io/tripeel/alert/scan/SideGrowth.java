package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.DigestSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * Finds the best nodes on one side while the other side is held fixed. It lines nodes up by what
 * each adds to the likelihood ratio, as scan statistics do, and keeps the best prefix.
 *
 * <p>A choice costs the logarithm of the number of ways to make one like it. A connected set has
 * few ways to grow. Any k of n nodes cost ln C(n, k), which is less for each member the more there
 * are.
 */
final class SideGrowth {
  /** What a further member of a connected set costs, in nats: places have fewer neighbours. */
  private static final double NEXT_PLACE = 0.7;

  private static final double NEXT_LINKED = 2;

  /** Choices of a free set overlap too much for their luck to add up, so they pay this share. */
  private static final double FREE_SHARE = 0.5;

  /** With no edge to bind it, a member must have this share of the other side as partners. */
  private static final double LEAST_DENSITY = 1 / 3.0;

  /** How many nodes in a row may bring no gain, as connectors to some that do. */
  private static final int PATIENCE = 4;

  /** A node must bring this share of the mean, or stray events would blur a sharp surge. */
  private static final double LEAST_SHARE = 0.1;

  /** A greater rise would rank nodes by having no past alone. */
  private static final double MOST_RISE = 20;

  /** Some nodes of this side, ascending; their group's surprise less their cost; and that cost. */
  @SuppressWarnings("ArrayRecordComponent")
  record Choice(int[] nodes, double value, double cost) {}

  private final DigestSide side;
  private final boolean places;
  private final double noise;
  private final WeightRows now;
  private final PastRows past;
  private final double[] ownNovelty;
  private final double[] otherNovelty;
  private final DoubleBinaryOperator novel;

  // Each node's figures with the fixed side.
  private final double[] observed;
  private final double[] expected;
  private final double[] gains;
  private final int[] partners;
  private double fixedNovelty;

  private final IntComparator byGain;

  /**
   * The rows of {@code now} and {@code past} are the other side's nodes.
   *
   * @param noise {@link Scores#ordinary}: where bursts are common, choosing among them buys more
   * @param novel {@link Novelty#expected} from this side's sum and the other's
   */
  SideGrowth(
      DigestSide side,
      boolean places,
      double noise,
      WeightRows now,
      PastRows past,
      double[] ownNovelty,
      double[] otherNovelty,
      DoubleBinaryOperator novel) {
    this.side = side;
    this.places = places;
    this.noise = noise;
    this.now = now;
    this.past = past;
    this.ownNovelty = ownNovelty;
    this.otherNovelty = otherNovelty;
    this.novel = novel;
    observed = new double[side.size()];
    expected = new double[side.size()];
    gains = new double[side.size()];
    partners = new int[side.size()];
    byGain = (x, y) -> gains[x] != gains[y] ? Double.compare(gains[y], gains[x]) : x - y;
  }

  /** Chooses this side afresh, at the rise that its current nodes show. */
  Choice regrow(int[] current, int[] fixed) {
    now.sum(fixed, observed);
    past.sum(fixed, expected);
    fixedNovelty = CrossWeights.sum(otherNovelty, fixed);
    double usual =
        CrossWeights.sum(expected, current)
            + novel.applyAsDouble(CrossWeights.sum(ownNovelty, current), fixedNovelty)
            + LikelihoodRatio.PRIOR;
    double rise = Math.max(2, Math.min(MOST_RISE, CrossWeights.sum(observed, current) / usual));
    double reward = StrictMath.log(rise);
    for (int node = 0; node < gains.length; node++) {
      double all = expected[node] + novel.applyAsDouble(ownNovelty[node], fixedNovelty);
      gains[node] = reward * observed[node] - (rise - 1) * all;
    }
    Choice connected =
        connected(
            Arrays.stream(current)
                .reduce((x, y) -> byGain.compare(x, y) <= 0 ? x : y)
                .orElseThrow());
    if (places && side.neighbours.length > 0) {
      return connected;
    }
    Choice free = free(fixed);
    return free.value() > connected.value() ? free : connected;
  }

  /** Takes the frontier's best node again and again, so that every prefix is connected. */
  private Choice connected(int root) {
    Prefixes prefixes = new Prefixes();
    boolean[] reached = new boolean[gains.length];
    IntHeapPriorityQueue frontier = new IntHeapPriorityQueue(byGain);
    reached[root] = true;
    frontier.enqueue(root);
    while (!frontier.isEmpty() && prefixes.taken.size() - prefixes.bestSize <= PATIENCE) {
      int node = frontier.dequeueInt();
      prefixes.add(node, prefixes.taken.isEmpty() ? 0 : places ? NEXT_PLACE : NEXT_LINKED);
      for (int slot = side.starts[node]; slot < side.starts[node + 1]; slot++) {
        if (!reached[side.neighbours[slot]]) {
          reached[side.neighbours[slot]] = true;
          frontier.enqueue(side.neighbours[slot]);
        }
      }
    }
    return prefixes.best();
  }

  /** Lines up the nodes with enough partners, and two at least, in the fixed side. */
  private Choice free(int[] fixed) {
    int least = Math.max(2, (int) Math.ceil(LEAST_DENSITY * fixed.length));
    Arrays.fill(partners, 0);
    IntArrayList candidates = new IntArrayList();
    for (int row : fixed) {
      for (int slot = now.starts[row]; slot < now.starts[row + 1]; slot++) {
        if (++partners[now.columns[slot]] == least) {
          candidates.add(now.columns[slot]);
        }
      }
    }
    candidates.unstableSort(byGain);
    Prefixes prefixes = new Prefixes();
    for (int k = 0; k < candidates.size(); k++) {
      prefixes.add(
          candidates.getInt(k),
          k == 0 ? 0 : FREE_SHARE * StrictMath.log((gains.length - k) / (double) k));
    }
    return prefixes.best();
  }

  /** A growing line of nodes, and its best prefix so far. */
  private final class Prefixes {
    final IntArrayList taken = new IntArrayList();
    int bestSize;
    private double count;
    private double mean;
    private double novelty;
    private double cost;
    private double bestValue = Double.NEGATIVE_INFINITY;
    private double bestCost;

    void add(int node, double price) {
      taken.add(node);
      count += observed[node];
      mean += expected[node];
      novelty += ownNovelty[node];
      cost += noise * price;
      double value =
          LikelihoodRatio.rough(
                  count, Novelty.combined(mean, novel.applyAsDouble(novelty, fixedNovelty)))
              - cost;
      double worthwhile = bestSize == 0 ? 0 : LEAST_SHARE * Math.max(0, bestValue) / bestSize;
      if (value > bestValue + (taken.size() - bestSize) * worthwhile) {
        bestValue = value;
        bestCost = cost;
        bestSize = taken.size();
      }
    }

    Choice best() {
      int[] nodes = Arrays.copyOf(taken.elements(), bestSize);
      Arrays.sort(nodes);
      return new Choice(nodes, bestValue, bestCost);
    }
  }
}
