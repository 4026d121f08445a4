package io.tripeel.mine.search;

import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.search.Selection.SelectedSide;

/**
 * Simulated annealing in sweeps. A sweep takes in neighbours of one side with heat-bath odds, and
 * then prunes with the same noise, so a connector gives way to any other that does its job as well.
 */
final class Annealing {
  // Temperatures are shares of a node's price, so they suit any weights. At the first, a
  // node without gain enters about once in 30 tries; at the last, hardly ever.
  private static final double HOT = 0.3;
  private static final double COLD = 0.08;

  /** At a size limit a node can enter only in exchange for another, which takes more heat. */
  private static final double AT_LIMIT = 1.5;

  /** The price that sets the temperature is at most this share of the weight, to spare hubs. */
  private static final double HUB_SHARE = 1.0 / 16;

  /** Every so many sweeps, paths are grown to the prizes that noise is unlikely to reach. */
  private static final int GROWTH_PERIOD = 8;

  /** Cooling ends at this share of the steps, which leaves some for the last descent. */
  private static final double COOLING_SHARE = 0.9;

  /** A sweep may overfill a side, or take in losing nodes, by one in this many of its nodes. */
  private static final int SWELL_DIVISOR = 4;

  /** Lets a small side, too, take in a connector and the node behind it. */
  private static final int LEAST_SWELL = 2;

  private final Selection selection;
  private final SearchRandom random;
  private final Pruning pruning;
  private final Descent descent;
  private final StampedSet listed;
  private final int[] border;
  private int borderSize;

  Annealing(Selection selection, SearchRandom random, Pruning pruning, Descent descent) {
    this.selection = selection;
    this.random = random;
    this.pruning = pruning;
    this.descent = descent;
    listed = new StampedSet(selection.gain.length);
    border = new int[Math.max(selection.a.side.count(), selection.b.side.count())];
  }

  /**
   * Cools from {@code start} over {@code sweeps} sweeps or {@code budget} steps, the sooner.
   *
   * @param warmth multiplies the temperatures
   */
  Candidate run(Candidate start, int sweeps, long budget, double warmth) {
    long begin = selection.steps.used();
    selection.load(start.nodes());
    Candidate best = start;
    double progress = 0;
    for (int sweep = 1; progress < 1; sweep++) {
      double heat = warmth * (HOT + (COLD - HOT) * progress);
      sweep(selection.a, heat);
      best = selection.orBetter(best);
      sweep(selection.b, heat);
      best = selection.orBetter(best);
      if (sweep % GROWTH_PERIOD == 0) {
        descent.improve(selection.a);
        best = selection.orBetter(best);
        descent.improve(selection.b);
        best = selection.orBetter(best);
      }
      double spent = (selection.steps.used() - begin) / (COOLING_SHARE * budget);
      progress = Math.max((double) sweep / sweeps, spent);
    }
    return best.orBetter(descent.polish(begin + budget));
  }

  private void sweep(SelectedSide part, double heat) {
    SideConstraints side = part.side;
    if (side.size(side.component(part.members[0])) == 1) {
      selection.steps.spend(1);
      return;
    }
    selection.settle();
    double price = selection.price(part);
    if (part.weakest < Double.POSITIVE_INFINITY) {
      price = part.size >= side.max() ? Math.max(price, part.weakest) : price;
      price = part.size <= side.min() ? Math.min(price, part.weakest) : price;
    }
    boolean limited = part.size >= side.max() || part.size <= side.min();
    double temperature =
        (limited ? AT_LIMIT : 1) * heat * Math.min(price, HUB_SHARE * selection.weight);
    admit(part, price, temperature);
    pruning.prune(part, temperature);
  }

  private void admit(SelectedSide part, double price, double temperature) {
    SideConstraints side = part.side;
    long cap = (long) side.max() + side.max() / SWELL_DIVISOR + LEAST_SWELL;
    // In a graph with hubs the border is vast, and would flood the side at any useful heat.
    int uphill = part.size / SWELL_DIVISOR + LEAST_SWELL;
    listBorder(part);
    int known = borderSize;
    int offset = random.below(known);
    int fresh = known;
    for (int k = 0; (k < known || fresh < borderSize) && part.size < cap; ) {
      // The neighbours of a newcomer go first, since they are what a connector is for.
      boolean follows = fresh < borderSize;
      int at = follows ? fresh++ : offset + k++;
      int v = border[follows || at < known ? at : at - known];
      double excess = selection.gain[v] - price;
      if ((excess > 0 || uphill > 0) && excess > temperature * random.noise()) {
        uphill -= excess > 0 ? 0 : 1;
        selection.add(part, v);
        if (side.connected()) {
          listNeighbours(side, v);
        }
      }
    }
    selection.steps.spend(3L * borderSize + 20);
  }

  private void listBorder(SelectedSide part) {
    borderSize = 0;
    if (part.side.connected()) {
      listed.clear();
      for (int i = 0; i < part.size; i++) {
        listNeighbours(part.side, part.members[i]);
      }
    } else {
      for (int i = 0; i < part.touchedCount; i++) {
        int v = part.touched[i];
        border[borderSize] = v;
        borderSize += !selection.chosen[v] && selection.gain[v] > 0 ? 1 : 0;
      }
      selection.steps.spend(part.touchedCount);
    }
  }

  private void listNeighbours(SideConstraints side, int node) {
    int first = side.first();
    int[] targets = side.links().targets();
    int start = side.links().offsets()[node - first];
    int end = side.links().offsets()[node - first + 1];
    for (int i = start; i < end; i++) {
      int v = targets[i] + first;
      if (!selection.chosen[v] && listed.add(v)) {
        border[borderSize++] = v;
      }
    }
    selection.steps.spend(2L * (end - start) + 2);
  }
}
