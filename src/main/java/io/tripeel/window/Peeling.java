package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.mine.Query;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Chooses the nodes of a network that fit the heap, in passes over edges that need not fit.
 *
 * <p>Each round is one of FRD (Shah, 2019): it deletes the nodes whose degree is below 1 + epsilon
 * times their side's mean. As in Bahmani, Kumar and Vassilvitskii (2012), it deletes from the
 * larger side only, which spares the members of a dense block on the smaller one until their
 * degrees stand out. A round deletes the weakest first, and no more than needed. Seeds stay.
 *
 * <p>Weights are rounded up to whole units, so that sums do not depend on the order of the edges.
 */
final class Peeling {
  /** The heaviest edge has this many units, and the largest entry of a vector {@link #LEVELS}. */
  private static final double UNITS = 0x1p20;

  private static final long LEVELS = 1 << 14;

  /** On a side whose degrees are all alike, FRD would delete every node at once. */
  private static final double MOST_DELETED = 0.75;

  /** Each takes two passes. More would gain little, since the first finds the hubs. */
  private static final int BOUND_ROUNDS = 3;

  private final MinedEdges edges;
  private final long room;
  private final BitSet deleted = new BitSet();
  private final BitSet seeds = new BitSet();

  // Of the whole network.
  private final BitSet nodes = new BitSet();
  private long edgeCount;
  private double heaviest;

  /** Peels until the network takes at most {@code room} bytes. Most fit as they are. */
  Peeling(MinedEdges edges, long room) {
    this.edges = edges;
    this.room = room;
    edges.forEachDense(
        any -> true,
        (from, to, raw, mined) -> {
          nodes.set(from);
          nodes.set(to);
          edgeCount++;
          heaviest = Math.max(heaviest, mined);
        });
    for (EdgeKind kind : edges.layers().links()) {
      edges.rules().sums.side(kind).nodes.stream().forEach(v -> nodes.set(edges.shift(kind) + v));
    }
    if (excess(edgeCount) > 0) {
      Query query = edges.rules().defaults.query();
      pin(edges.layers().twoSided() ? query.seedsA() : query.seeds(), 0);
      pin(edges.layers().twoSided() ? query.seedsB() : List.of(), edges.shift());
      long[] degrees = new long[edges.indices()];
      int[] counts = new int[degrees.length];
      for (boolean more = true; more; ) {
        more = round(degrees, counts);
      }
    }
  }

  private void pin(List<String> ids, int shift) {
    ids.stream()
        .map(edges.rules().sums::find)
        .filter(v -> v >= 0)
        .forEach(v -> seeds.set(shift + v));
  }

  boolean keeps(int index) {
    return !deleted.get(index);
  }

  boolean peeled() {
    return !deleted.isEmpty();
  }

  /** By how many bytes the kept nodes and their edges exceed the room, or at least by how many. */
  private long excess(long denseEdges) {
    long kept = (long) nodes.cardinality() - deleted.cardinality();
    long[] bytes = {WindowRoom.HEAP_PER_EDGE * denseEdges + WindowRoom.HEAP_PER_NODE * kept};
    if (bytes[0] + (double) WindowRoom.HEAP_PER_LINK * kept * kept <= room) {
      return 0; // However they are linked.
    }
    for (EdgeKind kind : edges.layers().links()) {
      if (!edges.forEachLink(
          kind, this::keeps, (u, v) -> (bytes[0] += WindowRoom.HEAP_PER_LINK) <= 2 * room)) {
        return Long.MAX_VALUE;
      }
    }
    return bytes[0] - room;
  }

  private long units(double weight) {
    return (long) Math.ceil(weight / heaviest * UNITS);
  }

  /** Deletes nodes unless the rest fits, and returns whether it did. */
  private boolean round(long[] degrees, int[] counts) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("peeling was interrupted");
    }
    Arrays.fill(degrees, 0);
    Arrays.fill(counts, 0);
    edges.forEachDense(
        this::keeps,
        (from, to, raw, mined) -> {
          degrees[from] += units(mined);
          degrees[to] += units(mined);
          counts[from]++;
          counts[to]++;
        });
    long excess = excess(Arrays.stream(counts).asLongStream().sum() / 2);
    int[] onA = candidates(0, edges.shift());
    int[] onB = candidates(edges.shift(), edges.indices());
    int[] side = onA.length > onB.length ? onA : onB;
    if (excess <= 0 || side.length == 0) {
      return false;
    }
    double mean = Arrays.stream(side).mapToLong(v -> degrees[v]).sum() / (double) side.length;
    double least = (1 + edges.rules().defaults.query().epsilon()) * mean;
    // The weakest come first. Ties go by a hash of the id, since indices follow arrival.
    long[] ranks = Arrays.stream(side).mapToLong(v -> rank(degrees[v], edges.id(v))).toArray();
    long[] order = Arrays.stream(side).asLongStream().toArray();
    LongArrays.radixSort(ranks, order);
    for (int i = 0; i < order.length; i++) {
      int node = (int) order[i];
      boolean enough = excess <= 0 || degrees[node] >= least || i >= MOST_DELETED * order.length;
      if (enough && i > 0 && ranks[i] != ranks[i - 1]) {
        break;
      }
      deleted.set(node);
      excess -= WindowRoom.HEAP_PER_NODE + (long) WindowRoom.HEAP_PER_EDGE * counts[node];
    }
    return true;
  }

  private int[] candidates(int from, int to) {
    return nodes.stream().filter(v -> v >= from && v < to && keeps(v) && !seeds.get(v)).toArray();
  }

  private static long rank(long degree, String id) {
    long hash = Integer.toUnsignedLong(HashCommon.murmurHash3(id.hashCode()));
    return (long) Float.floatToIntBits((float) degree) << 32 | hash;
  }

  /** The whole network's size, and a bound on the density of its groups of up to that size. */
  WindowNetwork.Whole whole(int maxSize) {
    int sizeB =
        edges.layers().twoSided() ? nodes.get(edges.shift(), edges.indices()).cardinality() : 0;
    // The density of one graph is half of its mean degree.
    double bound =
        Math.min(largestEigenvalue() / (edges.layers().twoSided() ? 1 : 2), heaviest * maxSize);
    return new WindowNetwork.Whole(nodes.cardinality() - sizeB, sizeB, edgeCount, bound);
  }

  /**
   * At least the largest eigenvalue of the symmetric matrix M of weights, which no density exceeds.
   * For any positive x, its square is at most the largest ratio of an entry of MMx to that of x
   * (Collatz and Wielandt). Power iteration finds a good x, and all rounding is upwards.
   */
  private double largestEigenvalue() {
    long[] x = new long[edges.indices()];
    Arrays.fill(x, 1);
    double square = Double.POSITIVE_INFINITY;
    for (int round = 0; round < BOUND_ROUNDS; round++) {
      long[] y = times(x);
      double divisor = (double) shrink(y);
      y = times(y);
      double ratio = 0;
      for (int i = 0; i < x.length; i++) {
        ratio = Math.max(ratio, divisor * y[i] / x[i]);
      }
      square = Math.min(square, ratio);
      shrink(y);
      x = y;
    }
    return Math.sqrt(square) * heaviest / UNITS * (1 + 1e-9);
  }

  private long[] times(long[] x) {
    long[] product = new long[x.length];
    edges.forEachDense(
        any -> true,
        (from, to, raw, mined) -> {
          product[from] += units(mined) * x[to];
          product[to] += units(mined) * x[from];
        });
    return product;
  }

  /** Divides a vector down to entries from 1 to {@link #LEVELS}, and returns the divisor. */
  private static long shrink(long[] x) {
    long divisor = 1 + Arrays.stream(x).max().orElse(0) / LEVELS;
    Arrays.setAll(x, i -> Math.max(1, (x[i] + divisor - 1) / divisor));
    return divisor;
  }
}
