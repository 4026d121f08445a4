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

/**
 * Judges, by one measure and in one direction, the regions that need no search: the scope, each
 * pair, each node's fan, and each connected area of places that all deviate.
 */
final class RegionScan {
  /** How many regions of one shape are passed on: as many as can be open. */
  private static final int MOST_KEPT = 16;

  /** A place with this surprise joins its neighbours in an area. */
  private final double LEAST_OF_AREA = K.k("areaLeast", 0.5);

  /** In nats, for each further place of an area. */
  private final double COST_OF_PLACE = K.k("areaCost", 0.7);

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

  private final double[] before;
  private final List<Deviation> found;

  private record Ranked(double surprise, Deviation deviation) {}

  /** The most surprising regions of one shape so far. */
  private final class Best {
    private final PriorityQueue<Ranked> kept =
        new PriorityQueue<>(Comparator.comparingDouble(Ranked::surprise));

    /** This amount or less cannot be among them, whatever its past. */
    private double tooLittle = baseline.unit(measure) * (measure == Measure.WEIGHT ? 0 : 1);

    double offer(Deviation deviation) {
      double surprise = deviation.surprise();
      if (surprise > (kept.size() < MOST_KEPT ? 0 : kept.element().surprise())) {
        kept.add(new Ranked(surprise, deviation));
        if (kept.size() > MOST_KEPT) {
          kept.remove();
        }
      } else if (kept.size() == MOST_KEPT
          && measure != Measure.WEIGHT
          && direction == Direction.UP
          && Deviation.surge(deviation.observed(), 0) <= kept.element().surprise()) {
        tooLittle = Math.max(tooLittle, deviation.observed());
      }
      return surprise;
    }

    void drain() {
      while (!kept.isEmpty()) {
        found.add(kept.remove().deviation());
      }
    }
  }

  /** Adds the most surprising regions of each shape to {@code found}, once it is {@link #run}. */
  RegionScan(
      Baseline baseline,
      CrossWeights now,
      Digest source,
      Measure measure,
      Direction direction,
      List<Deviation> found) {
    this.baseline = baseline;
    this.now = now;
    this.source = source;
    this.measure = measure;
    this.direction = direction;
    this.found = found;
    before = new double[baseline.past.length];
    windows = Arrays.copyOf(baseline.past, before.length + 1);
    windows[before.length] = now;
    cursors = new int[windows.length];
  }

  void run() {
    if (measure != Measure.PARTNERS) {
      pairs();
    }
    if (measure != Measure.PARTNERS || K.k("scopePartners", 0) > 0) {
      found.add(baseline.judge(now, Region.SCOPE, measure, direction));
    }
    if (measure == Measure.PARTNERS && K.k("active", 0) > 0) {
      found.add(baseline.active(now, true, direction));
    }
    fans(true);
    fans(false);
  }

  private void pairs() {
    CrossWeights cross = source.cross();
    double[] amounts = cross.amounts(measure).pairs();
    Best best = new Best();
    for (int u = 0; u < cross.hashesA.length; u++) {
      for (int slot = cross.starts[u]; slot < cross.starts[u + 1]; slot++) {
        if (amounts[slot] > best.tooLittle) {
          long from = cross.hashesA[u];
          long to = cross.hashesB[cross.targets[slot]];
          double observed = pair(before.length, from, to);
          int beyond = 0;
          for (int i = 0; i < before.length && !isOrdinary(beyond); i++) {
            before[i] = pair(i, from, to);
            beyond += reaches(before[i], observed) ? 1 : 0;
          }
          if (!isOrdinary(beyond)) {
            best.offer(judge(new Region(new long[] {from}, new long[] {to}), observed));
          }
        }
      }
    }
    best.drain();
  }

  private void fans(boolean sideA) {
    long[] hashes = source.cross().hashes(sideA);
    double[] amounts = source.cross().amounts(measure).nodes(sideA);
    boolean areas = source.hasAreas() && baseline.uses(Part.AREAS) && measure != Measure.PARTNERS;
    double[] surprises = new double[areas ? hashes.length : 0];
    Best best = new Best();
    double least = best.tooLittle;
    Arrays.fill(cursors, 0);
    for (int node = 0; node < hashes.length; node++) {
      if (amounts[node] > (areas ? least : best.tooLittle)) {
        double observed = fan(before.length, sideA, hashes[node]);
        int beyond = 0;
        for (int i = 0; i < before.length && !isOrdinary(beyond); i++) {
          before[i] = fan(i, sideA, hashes[node]);
          beyond += reaches(before[i], observed) ? 1 : 0;
        }
        if (!isOrdinary(beyond)) {
          Region fan = Region.of(sideA, new int[] {node}, source.cross());
          double surprise = best.offer(judge(fan, observed));
          if (areas) {
            surprises[node] = surprise;
          }
        }
      }
    }
    best.drain();
    if (areas) {
      areas(sideA, surprises);
    }
  }

  /** The upper level sets of Patil and Taillie (2004), at one level. */
  private void areas(boolean sideA, double[] surprises) {
    boolean[] deviates = new boolean[surprises.length];
    for (int node = 0; node < deviates.length; node++) {
      deviates[node] = surprises[node] >= LEAST_OF_AREA;
    }
    List<int[]> areas = new ArrayList<>(source.side(sideA).parts(CrossWeights.marked(deviates)));
    areas.removeIf(area -> area.length < 2);
    areas.sort(Comparator.comparingDouble(area -> -sum(surprises, area)));
    for (int[] area : areas.subList(0, Math.min(MOST_KEPT / 4, areas.size()))) {
      Region region = Region.of(sideA, area, source.cross());
      double cost =
          K.k("areaBase", 2)
              + COST_OF_PLACE
                  * (area.length - 1)
                  * (direction == Direction.UP ? 1 : K.k("areaDown", 2));
      found.add(baseline.judge(now, region, measure, direction, 0, cost));
    }
  }

  static double sum(double[] values, int[] indices) {
    double sum = 0;
    for (int index : indices) {
      sum += values[index];
    }
    return sum;
  }

  private Deviation judge(Region region, double observed) {
    return baseline.judge(now, region, measure, direction, observed, before, 0, 0);
  }

  private boolean reaches(double amount, double observed) {
    return direction == Direction.UP ? amount >= observed : amount <= observed;
  }

  /** What over a quarter of the past windows reached lies within the quartiles, and is no news. */
  private boolean isOrdinary(int windowsThatReachedIt) {
    return 4 * windowsThatReachedIt > before.length;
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
