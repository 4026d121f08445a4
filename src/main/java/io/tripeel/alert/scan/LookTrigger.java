package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.feed.Feed;
import io.tripeel.result.Alert.Kind;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;

/**
 * Says when an open window is worth a full look, at the cost of a few counters an event. It counts
 * events by pair of clusters, by cluster and in all, and fires when one of those counts runs far
 * ahead of its past. A count can fire again only once it has grown by about a fifth.
 */
public final class LookTrigger {
  /** Fewer events than this are never an alert. */
  private static final int LEAST_COUNT = 6;

  /** A group is spread over several counters, so each need only have this share of its surprise. */
  private static final double SHARE = 0.4;

  /**
   * Among n counts, one reaches a surprise of about ln n by chance, which would make a busy window
   * fire at every other step. Only about one counter in this many grows enough to be tried.
   */
  private static final double COUNTERS_PER_TRIAL = 8;

  /** Bounds the memory. A window with more is judged only when it closes. */
  private static final int MOST_COUNTERS = 2_000_000;

  /** Stands for every cluster of a side. */
  private static final int ANY = 0;

  private final Feed feed;
  private final Clusters a;
  private final Clusters b;

  /** By pair of clusters. Those with {@link #ANY} are in each side's {@link Clusters#events}. */
  private final Long2IntOpenHashMap counts;

  private final Long2DoubleOpenHashMap expected;
  private final LongSet grown = new LongOpenHashSet();

  /** One side's nodes by cluster, from 1. A node that is in none is a cluster of its own. */
  private final class Clusters {
    private final boolean sideA;
    private final Long2IntOpenHashMap byHash = new Long2IntOpenHashMap();
    private final Object2IntOpenHashMap<String> byText = new Object2IntOpenHashMap<>();
    private int count;

    /** By cluster, and how many of those are not 0. */
    private int[] events = {};

    private int counters;

    Clusters(boolean sideA) {
      this.sideA = sideA;
    }

    void adopt(long[] hashes, NodeClusters clusters) {
      for (int node = 0; node < hashes.length; node++) {
        byHash.put(hashes[node], clusters.of[node] + 1);
      }
      count = clusters.count;
    }

    /** Counts an event, and returns how many the cluster has. */
    int add(int cluster) {
      if (cluster >= events.length) {
        events = Arrays.copyOf(events, 2 * (count + 1));
      }
      counters += events[cluster] == 0 ? 1 : 0;
      return ++events[cluster];
    }

    int of(long hash) {
      int cluster = byHash.putIfAbsent(hash, count + 1);
      return cluster == ANY ? ++count : cluster;
    }

    int of(String text) {
      int cluster = byText.getInt(text);
      if (cluster == ANY) {
        cluster = of(CrossWeights.hash(feed.nodeId(sideA, text)));
        byText.put(text, cluster);
      }
      return cluster;
    }

    int[] of(long[] hashes) {
      int[] clusters = new int[hashes.length];
      for (int node = 0; node < clusters.length; node++) {
        clusters[node] = of(hashes[node]);
      }
      return clusters;
    }
  }

  /**
   * Starts to count a window.
   *
   * @param latest the last closed window, whose places give the clusters
   * @param past a few comparable windows
   */
  public LookTrigger(Digest latest, List<CrossWeights> past) {
    feed = latest.feed();
    // Growing these from nothing would cost as much as filling them.
    int pairs = past.stream().mapToInt(window -> window.targets.length).max().orElse(0);
    counts = new Long2IntOpenHashMap(pairs / 2);
    expected = new Long2DoubleOpenHashMap(pairs);
    a = new Clusters(true);
    b = new Clusters(false);
    if (feed.hasPlaces()) {
      CrossWeights.Amounts events = latest.cross().amounts(Measure.EVENTS);
      a.adopt(latest.cross().hashesA, NodeClusters.around(latest.a(), events.sent()));
      b.adopt(latest.cross().hashesB, NodeClusters.around(latest.b(), events.received()));
    }
    for (CrossWeights window : past) {
      CrossWeights.Amounts events = window.amounts(Measure.EVENTS);
      int[] from = a.of(window.hashesA);
      int[] to = b.of(window.hashesB);
      for (int u = 0; u < from.length; u++) {
        expected.addTo(key(from[u], ANY), events.sent()[u] / past.size());
        for (int slot = window.starts[u]; slot < window.starts[u + 1]; slot++) {
          expected.addTo(
              key(from[u], to[window.targets[slot]]), events.pairs()[slot] / past.size());
        }
      }
      for (int v = 0; v < to.length; v++) {
        expected.addTo(key(ANY, to[v]), events.received()[v] / past.size());
      }
      expected.addTo(key(ANY, ANY), events.total() / past.size());
    }
  }

  private static long key(int from, int to) {
    return (long) from << 32 | to;
  }

  /** Counts one event's cross edge. */
  public void add(String from, String to) {
    if (counters() > MOST_COUNTERS) {
      return;
    }
    int source = a.of(from);
    int target = b.of(to);
    note(key(source, target), counts.addTo(key(source, target), 1) + 1);
    note(key(source, ANY), a.add(source));
    note(key(ANY, target), b.add(target));
    note(key(ANY, ANY), a.add(ANY));
  }

  private int counters() {
    return counts.size() + a.counters + b.counters;
  }

  private void note(long key, int count) {
    // The numbers with three significant bits: 6, 7, 8, 10, 12, 14, 16, 20 and so on.
    if (count >= LEAST_COUNT && count >> Integer.numberOfTrailingZeros(count) < 8) {
      grown.add(key);
    }
  }

  /** Takes the events so far as looked at. */
  public void settle() {
    grown.clear();
  }

  /**
   * Whether the events since the last call make a look worth while.
   *
   * @param elapsed the share of the window that has passed
   * @param known regions that need no look, since their hot spots are open
   */
  public boolean fires(double elapsed, Scores scores, double threshold, List<Region> known) {
    IntSet knownA = new IntOpenHashSet();
    IntSet knownB = new IntOpenHashSet();
    for (Region region : known) {
      knownA.addAll(new IntOpenHashSet(a.of(region.a())));
      knownB.addAll(new IntOpenHashSet(b.of(region.b())));
    }
    double byChance = StrictMath.log(counters() / COUNTERS_PER_TRIAL);
    boolean fires = false;
    for (long key : grown) {
      int from = (int) (key >> 32);
      int to = (int) key;
      Kind kind =
          from == ANY
              ? (to == ANY ? Kind.SCOPE : Kind.FAN_IN)
              : to == ANY ? Kind.FAN_OUT : Kind.PAIR;
      boolean isKnown =
          kind == Kind.SCOPE ? !known.isEmpty() : knownA.contains(from) || knownB.contains(to);
      int count = to == ANY ? a.events[from] : from == ANY ? b.events[to] : counts.get(key);
      double surprise = LikelihoodRatio.rough(count, elapsed * expected.get(key));
      double needed = SHARE * threshold * scores.natsPerPoint(Measure.EVENTS, kind);
      fires |= !isKnown && surprise >= Math.max(needed, byChance);
    }
    settle();
    return fires && counters() <= MOST_COUNTERS;
  }
}
