package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.result.Alert.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/**
 * Judges, by one measure and in one direction, the regions that need no search: the scope, each
 * pair, each node's fan, and each connected area of places that all deviate.
 */
final class RegionScan {
  /** How many regions of one shape are passed on: as many as can be open. */
  private static final int MOST_KEPT = 16;

  /** A place with this surprise joins its neighbours in an area. */
  private static final double LEAST_OF_AREA = 0.5;

  /** The areas of a side that are judged. */
  private static final int MOST_AREAS = 4;

  private static final int MANY_PAIRS = 4_000;

  private final Baseline baseline;
  private final CrossWeights now;
  private final Measure measure;
  private final Direction direction;

  /** The window whose pairs and nodes are judged: for drops, a past one. */
  private final Digest source;

  /** The past windows, and then the current one. */
  private final CrossWeights[] windows;

  /** For each of those, its first node that is not below the one at hand. */
  private final int[] cursors;

  // The amounts of the region at hand.
  private final double[] before;
  private double observed;

  private final List<Deviation> found = new ArrayList<>();

  /** The most surprising so far of the shape at hand, the least of them first. */
  private final PriorityQueue<Ranked> kept =
      new PriorityQueue<>(Comparator.comparingDouble(Ranked::surprise));

  /** This amount or less cannot be among those kept, whatever its past. One event never is. */
  private double tooLittle;

  private record Ranked(double surprise, Deviation deviation) {}

  RegionScan(
      Baseline baseline, CrossWeights now, Digest source, Measure measure, Direction direction) {
    this.baseline = baseline;
    this.now = now;
    this.source = source;
    this.measure = measure;
    this.direction = direction;
    windows = Arrays.copyOf(baseline.past, baseline.past.length + 1);
    windows[baseline.past.length] = now;
    before = new double[baseline.past.length];
    cursors = new int[windows.length];
  }

  /** The most surprising regions of each shape. */
  List<Deviation> run() {
    drain();
    if (measure != Measure.PARTNERS) {
      pairs();
      found.add(baseline.judge(now, Region.SCOPE, measure, direction));
    }
    fans(true);
    fans(false);
    return found;
  }

  private void pairs() {
    CrossWeights cross = source.cross();
    double[] amounts = cross.amounts(measure).pairs();
    // Among thousands of pairs, some have three events by chance.
    tooLittle *= amounts.length > MANY_PAIRS ? 3 : 1;
    for (int u = 0; u < cross.hashesA.length; u++) {
      for (int slot = cross.starts[u]; slot < cross.starts[u + 1]; slot++) {
        if (amounts[slot] > tooLittle) {
          long from = cross.hashesA[u];
          long to = cross.hashesB[cross.targets[slot]];
          if (isUnusual(amounts[slot], window -> pair(window, from, to))) {
            offer(new Region(new long[] {from}, new long[] {to}));
          }
        }
      }
    }
    drain();
  }

  private void fans(boolean sideA) {
    long[] hashes = source.cross().hashes(sideA);
    double[] amounts = source.cross().amounts(measure).nodes(sideA);
    boolean areas = source.hasAreas() && baseline.uses(Part.AREAS) && measure != Measure.PARTNERS;
    double[] surprises = new double[hashes.length];
    double least = tooLittle;
    for (int node = 0; node < hashes.length; node++) {
      long hash = hashes[node];
      if (amounts[node] > (areas ? least : tooLittle)
          && isUnusual(amounts[node], window -> fan(window, sideA, hash))) {
        surprises[node] = offer(Region.of(sideA, new int[] {node}, source.cross()));
      }
    }
    drain();
    if (areas) {
      areas(sideA, surprises);
    }
  }

  /** The connected parts of the places that deviate at least a little. */
  private void areas(boolean sideA, double[] surprises) {
    int[] deviating = NodeSets.greatest(surprises, LEAST_OF_AREA, surprises.length);
    List<int[]> areas = new ArrayList<>(source.side(sideA).parts(deviating));
    areas.removeIf(area -> area.length < 2);
    areas.sort(Comparator.comparingDouble(area -> -NodeSets.sum(surprises, area)));
    for (int[] area : areas.subList(0, Math.min(MOST_AREAS, areas.size()))) {
      // Each further place could have brought a nat by luck, and more by its absence.
      double cost = (area.length - 1) * (direction == Direction.UP ? 1 : 2);
      Region region = Region.of(sideA, area, source.cross());
      found.add(baseline.judge(now, region, measure, direction).chosen(cost));
    }
  }

  /**
   * Takes a region's amount in each window, unless it turns out to be no news. What over a quarter
   * of the past windows reached is none, since it lies within the quartiles.
   */
  private boolean isUnusual(double inSource, IntToDoubleFunction amount) {
    observed = direction == Direction.UP ? inSource : amount.applyAsDouble(before.length);
    if (direction == Direction.DOWN && observed >= inSource) {
      return false;
    }
    int reached = 0;
    for (int i = 0; i < before.length && 4 * reached <= before.length; i++) {
      before[i] = amount.applyAsDouble(i);
      reached +=
          (direction == Direction.UP ? before[i] >= observed : before[i] <= observed) ? 1 : 0;
    }
    return 4 * reached <= before.length;
  }

  /** Judges a region, keeps it if it is among the best, and returns its surprise. */
  private double offer(Region region) {
    Deviation deviation = baseline.judge(now, region, measure, direction, observed, 0, before);
    double surprise = deviation.surprise();
    double least = kept.size() < MOST_KEPT ? 0 : kept.element().surprise();
    if (surprise > least) {
      kept.add(new Ranked(surprise, deviation));
      if (kept.size() > MOST_KEPT) {
        kept.remove();
      }
    } else if (direction == Direction.UP
        && measure != Measure.WEIGHT
        && Deviation.surge(deviation.observed(), 0) <= least) {
      tooLittle = Math.max(tooLittle, deviation.observed());
    }
    return surprise;
  }

  /** Ends one shape, and makes ready for the next. */
  private void drain() {
    while (!kept.isEmpty()) {
      found.add(kept.remove().deviation());
    }
    tooLittle = measure == Measure.WEIGHT ? 0 : 1;
    Arrays.fill(cursors, 0);
  }

  /** A node's number in a window, or -1. The nodes of a side are asked for in ascending order. */
  private int seek(int window, boolean sideA, long hash) {
    long[] hashes = windows[window].hashes(sideA);
    int at = cursors[window];
    while (at < hashes.length && hashes[at] < hash) {
      at++;
    }
    cursors[window] = at;
    return at < hashes.length && hashes[at] == hash ? at : -1;
  }

  private double fan(int window, boolean sideA, long hash) {
    int node = seek(window, sideA, hash);
    return node < 0 ? 0 : windows[window].amounts(measure).nodes(sideA)[node];
  }

  private double pair(int window, long from, long to) {
    int u = seek(window, true, from);
    int slot = u < 0 ? -1 : windows[window].slotTo(u, to);
    return slot < 0 ? 0 : windows[window].amounts(measure).pairs()[slot];
  }
}
