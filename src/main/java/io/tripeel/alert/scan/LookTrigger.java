package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.result.Alert.Direction;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Says when an open window is worth a full look, at the cost of a few counters a pair. It counts
 * events in all, by node and by pair of {@link Clusters}, and fires when one of those counts is
 * well above what the whole window is expected to have. A count is tried again only once it has
 * grown by about a fifth.
 */
public final class LookTrigger {
  /** Fewer events than this are never an alert. */
  private static final int LEAST_COUNT = 6;

  /** A group is spread over several counters, so each need only have this share of its score. */
  private static final double SHARE = 0.5;

  private final Baseline baseline;
  private final Counters scope = new Counters();
  private final Counters sent = new Counters();
  private final Counters received = new Counters();
  private final Counters flows = new Counters();

  /** The clusters of a past window; null unless there are areas. */
  private final @Nullable Clusters from;

  private final @Nullable Clusters to;
  private final Long2IntOpenHashMap clusterOfA = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap clusterOfB = new Long2IntOpenHashMap();
  private final Long2DoubleOpenHashMap usualFlows = new Long2DoubleOpenHashMap();
  private @Nullable UsualPairs usual;

  /** Counts by key, and the keys that have grown since they were tried. */
  private static final class Counters {
    final Long2LongOpenHashMap counts = new Long2LongOpenHashMap();
    final LongOpenHashSet grown = new LongOpenHashSet();

    void add(long key, long events) {
      long before = counts.addTo(key, events);
      long after = before + events;
      // The first three bits change at 6, 7, 8, 10, 12, 14, 16, 20 and so on.
      int shift = Math.max(0, 61 - Long.numberOfLeadingZeros(after));
      if (after >= LEAST_COUNT && before >> shift != after >> shift) {
        grown.add(key);
      }
    }
  }

  public LookTrigger(Baseline baseline) {
    this.baseline = baseline;
    Digest named = baseline.named;
    from = named == null || !named.hasAreas() ? null : clusters(named, true, clusterOfA);
    to = named == null || !named.hasAreas() ? null : clusters(named, false, clusterOfB);
  }

  private static Clusters clusters(Digest named, boolean sideA, Long2IntOpenHashMap byHash) {
    Clusters clusters = new Clusters(named, sideA);
    long[] hashes = named.cross().hashes(sideA);
    byHash.ensureCapacity(hashes.length);
    byHash.defaultReturnValue(-1);
    for (int node = 0; node < hashes.length; node++) {
      byHash.put(hashes[node], clusters.of[node]);
    }
    return clusters;
  }

  /** Counts some events between the nodes with these hashes. */
  public void add(long source, long target, long events) {
    scope.add(0, events);
    sent.add(source, events);
    received.add(target, events);
    if (from != null) {
      int c = clusterOfA.get(source);
      int d = clusterOfB.get(target);
      if (c >= 0 && d >= 0) {
        flows.add((long) c << 32 | d, events);
      }
    }
  }

  /** Takes the events so far as looked at. */
  public void settle() {
    List.of(scope, sent, received, flows).forEach(counters -> counters.grown.clear());
  }

  /**
   * Whether the events since the last call make a look worth while.
   *
   * @param known regions that need no look, since their hot spots are open
   */
  public boolean fires(Scores scores, double threshold, List<Region> known) {
    double least = SHARE * threshold;
    boolean fires =
        (known.isEmpty() && fires(scope, key -> Region.SCOPE, scores, threshold, known))
            || fires(sent, u -> new Region(new long[] {u}, Region.ANY), scores, least, known)
            || fires(received, v -> new Region(Region.ANY, new long[] {v}), scores, least, known)
            || flowFires(
                least * scores.natsPerPoint(Shape.GROUP, Measure.EVENTS, Direction.UP), known);
    settle();
    return fires;
  }

  private boolean fires(
      Counters counters,
      LongFunction<Region> regions,
      Scores scores,
      double least,
      List<Region> known) {
    CrossWeights latest = baseline.past[baseline.past.length - 1];
    for (long key : counters.grown) {
      Region region = regions.apply(key);
      double count = (double) counters.counts.get(key);
      if (count > latest.amount(region, Measure.EVENTS) + LEAST_COUNT / 2.0
          && known.stream().noneMatch(open -> holds(open, region))
          && scores.of(
                  baseline.judge(
                      CrossWeights.EMPTY, region, Measure.EVENTS, Direction.UP, count, 0))
              >= least) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(Region open, Region region) {
    return Region.overlap(region.a(), open.a()) + Region.overlap(region.b(), open.b()) > 0;
  }

  private boolean flowFires(double least, List<Region> known) {
    Digest named = baseline.named;
    if (flows.grown.isEmpty() || from == null || to == null || named == null) {
      return false;
    }
    for (long key : flows.grown) {
      int c = (int) (key >> 32);
      double count = (double) flows.counts.get(key);
      // The key of cluster -1 says that this cluster's flows are there.
      if (!usualFlows.containsKey(key | 0xffffffffL)) {
        usual = usual == null ? new UsualPairs(named.cross(), baseline) : usual;
        double[] sums = new double[to.count];
        from.usualTo(to, c, usual, sums);
        usualFlows.put(key | 0xffffffffL, 0);
        for (int d = 0; d < sums.length; d++) {
          if (sums[d] > Deviation.PRIOR / 2) {
            usualFlows.put((long) c << 32 | d, sums[d]);
          }
        }
      }
      if (Baseline.roughSurprise(count, usualFlows.get(key)) >= least) {
        Region flow = Region.of(from.members(c), to.members((int) key), named.cross());
        if (known.stream().noneMatch(open -> holds(open, flow))) {
          return true;
        }
      }
    }
    return false;
  }
}
