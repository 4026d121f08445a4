package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bounds what k nodes of one axis can carry, and on a connected side what connected ones can. */
final class AxisBound {
  static final int NO_NODE = -1;

  /** Ascents for one reading. The price carries over, so later readings go on with the search. */
  private static final int PRICES = 2;

  /** The most by which one try changes the price, as a share of it. */
  private static final double PRICE_STEP = 0.3;

  /** Prices stay within this factor of the mean load; beyond it they prove nothing new. */
  private static final double PRICE_RANGE = 16;

  /** A tree whose size is off by less than one in this many shows that the price is right. */
  private static final int SIZE_TOLERANCE = 100;

  /** How far one reading moves a node's allowance, as a share of the price. */
  private static final double ALLOWANCE_STEP = 0.2;

  final Loads loads;

  private final Axis axis;
  private final int[] numbers;
  private final StepBudget steps;
  private Axis.@Nullable Links links;
  private @Nullable DualAscent ascent;

  private double[] sums = {};

  /** The connected set behind the last reading; empty if that ignored the links. */
  private IntSet tree = IntSet.of();

  /** The best price of the last reading, as a share of the mean load. */
  private double priceShare = 0.6;

  AxisBound(Axis axis, Loads loads, int[] numbers, StepBudget steps) {
    this.axis = axis;
    this.loads = loads;
    this.numbers = numbers;
    this.steps = steps;
  }

  Axis.@Nullable Links links() {
    if (links == null && axis.connected()) {
      links = axis.links(numbers, steps);
    }
    return links;
  }

  /** Entry k is the most that k nodes carry by the last reading; concave from the taken ones on. */
  double[] sums() {
    return sums;
  }

  /** Reads the loads as if the side were free, for sizes up to {@code max}. */
  void read(Decisions decisions, int max) {
    sums = decisions.topSums(loads.carried, max, steps);
    tree = IntSet.of();
  }

  /** What the last nodes of a set of this size add to it. */
  double marginalLoad(Decisions decisions, int size) {
    return sums[size + 1] - sums[Math.max(decisions.taken(), size - 1)];
  }

  /**
   * Lowers the last reading to what connected sets can carry. Any price gives a line above the
   * sums; the one at which the heaviest set has {@code size} nodes gives the lowest there.
   *
   * @param typical what a node carries in a result at the bound
   */
  void connect(Decisions decisions, int size, double typical, long deadline) {
    Axis.Links own = links();
    if (own == null || size <= Math.max(1, decisions.taken())) {
      return;
    }
    if (ascent == null) {
      ascent = new DualAscent(own, decisions, steps);
    }
    int taken = decisions.taken();
    double mean = (sums[size + 1] - sums[taken]) / (size + 1 - taken);
    mean = mean > 0 ? mean : typical;
    double price = priceShare * mean;
    double lowest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < PRICES; round++) {
      double rest = ascent.bound(loads.carried, price, decisions, deadline);
      for (int k = taken; k < sums.length; k++) {
        sums[k] = Math.min(sums[k], rest + k * ascent.price());
      }
      IntArrayList found = ascent.tree();
      if (rest + size * price < lowest) {
        lowest = rest + size * price;
        tree = new IntOpenHashSet(found);
        priceShare = Math.max(1 / PRICE_RANGE, Math.min(PRICE_RANGE, price / mean));
      }
      if (Math.abs(found.size() - size) <= size / SIZE_TOLERANCE) {
        break;
      }
      double excess = (double) (found.size() - size) / Math.max(found.size(), size);
      price *= 1 + PRICE_STEP * excess;
    }
    adjustAllowances(priceShare * mean);
  }

  /** A node above the price that was not worth connecting can take load from those that were. */
  private void adjustAllowances(double price) {
    double step = ALLOWANCE_STEP * price;
    for (int v = 0; v < loads.carried.length; v++) {
      if (loads.carried[v] > price || loads.allowances[v] > 0) {
        double change = tree.contains(v) ? -step : loads.carried[v] > price ? step : 0;
        loads.allowances[v] = Math.max(0, loads.allowances[v] + change);
      }
    }
    steps.spend(loads.carried.length);
  }

  void forgetAllowances() {
    Arrays.fill(loads.allowances, 0);
  }

  /** The open node that the loads depend on most, from the tree if that has one; or NO_NODE. */
  int heaviestNode(Decisions decisions) {
    int heaviest = NO_NODE;
    double most = -1;
    boolean inTree = tree.intStream().anyMatch(decisions::isOpen);
    for (int v = 0; v < axis.size; v++) {
      double score = v < axis.withEdges ? loads.carried[v] * loads.strengths[v] : 0;
      if (score > most && decisions.isOpen(v) && (!inTree || tree.contains(v))) {
        most = score;
        heaviest = v;
      }
    }
    return heaviest;
  }

  /**
   * The open node below the price with the most links to the tree, or NO_NODE. The ascent is loose
   * where it let several terminals pay for different ways to connect.
   */
  int busiestConnector(Decisions decisions) {
    int busiest = NO_NODE;
    int most = 0;
    for (int v = 0; v < axis.size && links != null && ascent != null; v++) {
      if (decisions.isOpen(v)
          && tree.contains(v)
          && (v >= axis.withEdges || loads.carried[v] <= ascent.price())) {
        int degree = 0;
        for (int i = links.offsets()[v]; i < links.offsets()[v + 1]; i++) {
          degree += tree.contains(links.targets()[i]) ? 1 : 0;
        }
        if (degree > most) {
          most = degree;
          busiest = v;
        }
      }
    }
    return busiest;
  }
}
