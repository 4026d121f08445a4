package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.result.Alert.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Says when an open window is worth a full look, at the cost of a few counters a pair. It counts
 * events in all, by node and by {@link Flows flow}, and fires when one of those counts is well
 * above what the whole window is expected to have. A count is tried again only once it has grown by
 * about a fifth.
 */
public final class LookTrigger {
  /** Fewer events than this are never an alert. */
  private static final int LEAST_COUNT = 6;

  /** A group is spread over several counters, so each need only have this share of its score. */
  private static final double SHARE = 0.5;

  private final Baseline baseline;
  private final IntFunction<String> ids;
  private final Counters scope = new Counters();
  private final NodeCounters sources = new NodeCounters(true);
  private final NodeCounters targets = new NodeCounters(false);
  private final Counters byFlow = new Counters();

  /** Between the places of a past window; null unless there are areas. */
  private final @Nullable Flows flows;

  /** Counts by number, and the numbers that have grown since they were tried. */
  private static class Counters {
    int[] counts = {};
    final IntArrayList grown = new IntArrayList();

    final void add(int number, long events) {
      counts = IntArrays.grow(counts, number + 1);
      int before = counts[number];
      int after = (int) Math.min(Integer.MAX_VALUE, before + events);
      counts[number] = after;
      // The first three bits change at 6, 7, 8, 10, 12, 14, 16, 20 and so on.
      if (after >= LEAST_COUNT && (before ^ after) >= Integer.highestOneBit(after) >> 2) {
        grown.add(number);
      }
    }
  }

  /** The counts of one side's nodes, and what is known of each that has any. */
  private final class NodeCounters extends Counters {
    final boolean sideA;
    long[] hashes = {};
    int[] clusters = {};

    /** Its events in the latest comparable window, below which nothing is tried. */
    int[] last = {};

    NodeCounters(boolean sideA) {
      this.sideA = sideA;
    }

    /** Counts a node's events, and returns its cluster or -1. */
    int count(int node, long events) {
      if (node >= counts.length || counts[node] == 0) {
        hashes = LongArrays.grow(hashes, node + 1);
        clusters = IntArrays.grow(clusters, node + 1);
        last = IntArrays.grow(last, node + 1);
        hashes[node] = CrossWeights.hash(ids.apply(node));
        clusters[node] = flows == null ? -1 : flows.cluster(sideA, hashes[node]);
        last[node] = -1;
      }
      add(node, events);
      return clusters[node];
    }

    boolean fires(Scores scores, double least, List<Region> known) {
      CrossWeights latest = baseline.past[baseline.past.length - 1];
      for (int i = 0; i < grown.size(); i++) {
        int node = grown.getInt(i);
        if (last[node] < 0) {
          last[node] = (int) latest.amount(fan(node), Measure.EVENTS);
        }
        if (counts[node] - last[node] > 2 * Math.sqrt(counts[node])
            && isNew(fan(node), known)
            && score(fan(node), counts[node], scores) >= least) {
          return true;
        }
      }
      return false;
    }

    Region fan(int node) {
      long[] one = {hashes[node]};
      return sideA ? new Region(one, Region.ANY) : new Region(Region.ANY, one);
    }
  }

  /** Takes the ids of the nodes, which are numbered from 0. */
  public LookTrigger(Baseline baseline, IntFunction<String> ids) {
    this.baseline = baseline;
    this.ids = ids;
    Digest named = baseline.named;
    flows = named != null && named.hasAreas() ? new Flows(named, baseline) : null;
    byFlow.counts = new int[flows == null ? 0 : flows.usual.length];
  }

  /** Counts some events between two nodes. */
  public void add(int source, int target, long events) {
    scope.add(0, events);
    int from = sources.count(source, events);
    int to = targets.count(target, events);
    if (flows != null && from >= 0 && to >= 0) {
      byFlow.add(from * flows.width + to, events);
    }
  }

  /** Takes the events so far as looked at. */
  public void settle() {
    List.of(scope, sources, targets, byFlow).forEach(counters -> counters.grown.clear());
  }

  /**
   * Whether the events since the last call make a look worth while.
   *
   * @param known regions that need no look, since their hot spots are open
   */
  public boolean fires(Scores scores, double threshold, List<Region> known) {
    double least = SHARE * threshold;
    boolean fires =
        (known.isEmpty()
                && !scope.grown.isEmpty()
                && score(Region.SCOPE, scope.counts[0], scores) >= threshold)
            || sources.fires(scores, least, known)
            || targets.fires(scores, least, known)
            || flowFires(
                least * scores.natsPerPoint(Shape.GROUP, Measure.EVENTS, Direction.UP), known);
    settle();
    return fires;
  }

  private double score(Region region, int count, Scores scores) {
    return scores.of(
        baseline.judge(CrossWeights.EMPTY, region, Measure.EVENTS, Direction.UP, count, 0));
  }

  private static boolean isNew(Region region, List<Region> known) {
    return known.stream()
        .allMatch(
            open ->
                Region.overlap(region.a(), open.a()) + Region.overlap(region.b(), open.b()) == 0);
  }

  private boolean flowFires(double least, List<Region> known) {
    Digest named = baseline.named;
    for (int i = 0; flows != null && named != null && i < byFlow.grown.size(); i++) {
      int flow = byFlow.grown.getInt(i);
      if (Baseline.roughSurprise(byFlow.counts[flow], flows.usual[flow]) >= least
          && isNew(
              Region.of(flows.end(true, flow), flows.end(false, flow), named.cross()), known)) {
        return true;
      }
    }
    return false;
  }
}
