package io.tripeel.alert.history;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What one window's cross edges carried. A node is known by a 64-bit hash of its id, and each side
 * is numbered in the order of its hashes, so two windows line up by merging.
 *
 * <p>It is stored as: longs {@code hashesA} and {@code hashesB}; counts {@code starts} and {@code
 * targets}; an integer whose bit 0 says that it is thinned, bit 1 that it has weights and bit 2
 * that it is {@link #asMined}; then the events and any weights, each as numbers by slot and, if
 * thinned, numbers by node of A and of B and a real total.
 */
public final class CrossWeights {
  /** Covers the rounding of sums in a bound. */
  private static final double ROUNDING_MARGIN = 1 + 1e-10;

  public static final CrossWeights EMPTY =
      new CrossWeights(
          new long[0], new long[0], new int[1], new int[0], new double[0], new double[0]);

  public final long[] hashesA;
  public final long[] hashesB;

  /** The edges of A's node u are in slots {@code starts[u]} up to {@code starts[u + 1]}. */
  public final int[] starts;

  /** Each edge's node of B; ascending within a row. */
  public final int[] targets;

  private Amounts events;
  private Amounts weights;
  private boolean thinned;
  private boolean asMined;

  /** One measure by slot, by node of A, by node of B and in all. Thinning changes no sum. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Amounts(double[] pairs, double[] sent, double[] received, double total) {}

  /** Takes the events and weights by slot. They are equal where records state no weights. */
  public CrossWeights(
      long[] hashesA,
      long[] hashesB,
      int[] starts,
      int[] targets,
      double[] events,
      double[] weights) {
    this.hashesA = hashesA;
    this.hashesB = hashesB;
    this.starts = starts;
    this.targets = targets;
    this.events = summed(events);
    this.weights = Arrays.equals(events, weights) ? this.events : summed(weights);
  }

  private Amounts summed(double[] pairs) {
    double[] sent = new double[hashesA.length];
    double[] received = new double[hashesB.length];
    double total = 0;
    for (int u = 0; u < sent.length; u++) {
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        sent[u] += pairs[slot];
        received[targets[slot]] += pairs[slot];
      }
      total += sent[u];
    }
    return new Amounts(pairs, sent, received, total);
  }

  /** FNV-1a. Stored history depends on it. */
  public static long hash(String id) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < id.length(); i++) {
      hash = (hash ^ id.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }

  public Amounts amounts(Measure measure) {
    return measure == Measure.EVENTS ? events : weights;
  }

  /** Whether its weights say something that its events do not. */
  public boolean hasWeights() {
    return weights.pairs() != events.pairs();
  }

  /** Whether version 1 stored it, with the mined weights in place of both measures. */
  public boolean asMined() {
    return asMined;
  }

  CrossWeights markAsMined() {
    asMined = true;
    return this;
  }

  /** The slot of the edge between two nodes, or a negative number. */
  public int slot(int u, int v) {
    return Arrays.binarySearch(targets, starts[u], starts[u + 1], v);
  }

  public double amount(Region region, Measure measure) {
    Amounts amounts = amounts(measure);
    return switch (region.kind()) {
      case SCOPE -> amounts.total();
      case FAN_OUT -> sum(amounts.sent(), find(region.a(), hashesA));
      case FAN_IN -> sum(amounts.received(), find(region.b(), hashesB));
      case PAIR, GROUP -> {
        double[] sum = {0};
        forEachSlot(region, slot -> sum[0] += amounts.pairs()[slot]);
        yield sum[0];
      }
    };
  }

  public static double sum(double[] values, int[] indices) {
    double sum = 0;
    for (int index : indices) {
      sum += values[index];
    }
    return sum;
  }

  /** Visits the region's edges in ascending order. */
  public void forEachSlot(Region region, IntConsumer visitor) {
    boolean[] inB = new boolean[hashesB.length];
    for (int v : nodes(region.b(), hashesB)) {
      inB[v] = true;
    }
    for (int u : nodes(region.a(), hashesA)) {
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        if (inB[targets[slot]]) {
          visitor.accept(slot);
        }
      }
    }
  }

  /** The numbers of a region's nodes on the side with these hashes. */
  public static int[] nodes(long[] members, long[] hashes) {
    return members.length == 0
        ? IntStream.range(0, hashes.length).toArray()
        : find(members, hashes);
  }

  /** The numbers of those of the wanted nodes that a side has. */
  public static int[] find(long[] wanted, long[] hashes) {
    int[] nodes = new int[wanted.length];
    int count = 0;
    for (long hash : wanted) {
      nodes[count] = Arrays.binarySearch(hashes, hash);
      count += nodes[count] >= 0 ? 1 : 0;
    }
    return Arrays.copyOf(nodes, count);
  }

  /** For each node of one window's side, its number in another's, or -1. */
  public static int[] align(long[] from, long[] to) {
    int[] numbers = new int[from.length];
    int j = 0;
    for (int i = 0; i < from.length; i++) {
      while (j < to.length && to[j] < from[i]) {
        j++;
      }
      numbers[i] = j < to.length && to[j] == from[i] ? j : -1;
    }
    return numbers;
  }

  /**
   * No group is denser. A density is at most the largest singular value of the matrix W, whose
   * square is at most the largest row sum of W times its transpose.
   */
  public double upperBound(Measure measure) {
    Amounts amounts = amounts(measure);
    if (thinned) {
      return amounts.total() * ROUNDING_MARGIN;
    }
    double most = 0;
    for (int u = 0; u < hashesA.length; u++) {
      double sum = 0;
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        sum += amounts.pairs()[slot] * amounts.received()[targets[slot]];
      }
      most = Math.max(most, sum);
    }
    return Math.sqrt(most) * ROUNDING_MARGIN;
  }

  /**
   * The pairs with the most events, and their nodes. Ties go by a hash of the pair, so that the
   * same pairs are kept from window to window.
   */
  public CrossWeights heaviest(int most) {
    if (targets.length <= most) {
      return this;
    }
    long[] ranks = new long[targets.length];
    for (int u = 0; u < hashesA.length; u++) {
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        ranks[slot] =
            (long) Float.floatToIntBits((float) events.pairs()[slot]) << 32
                | HashCommon.murmurHash3(hashesA[u] * 31 + hashesB[targets[slot]]) >>> 32;
      }
    }
    long heaviestDropped = Arrays.stream(ranks).sorted().toArray()[ranks.length - most - 1];
    int[] slots =
        IntStream.range(0, ranks.length).filter(i -> ranks[i] > heaviestDropped).toArray();
    // The kept slots before each row's first.
    int[] before = Arrays.stream(starts).map(slot -> insertionPoint(slots, slot)).toArray();
    int[] a = IntStream.range(0, hashesA.length).filter(u -> before[u] < before[u + 1]).toArray();
    int[] b = Arrays.stream(slots).map(slot -> targets[slot]).sorted().distinct().toArray();
    Region kept = Region.of(a, b, this);
    CrossWeights thin =
        new CrossWeights(
            kept.a(),
            kept.b(),
            IntStream.concat(Arrays.stream(a).map(u -> before[u]), IntStream.of(slots.length))
                .toArray(),
            Arrays.stream(slots).map(slot -> Arrays.binarySearch(b, targets[slot])).toArray(),
            pick(events.pairs(), slots),
            pick(weights.pairs(), slots));
    thin.thinned = true;
    thin.events = pick(events, slots, a, b);
    thin.weights = hasWeights() ? pick(weights, slots, a, b) : thin.events;
    return thin;
  }

  private static int insertionPoint(int[] ascending, int value) {
    int at = Arrays.binarySearch(ascending, value);
    return at < 0 ? -at - 1 : at;
  }

  private static Amounts pick(Amounts all, int[] slots, int[] a, int[] b) {
    return new Amounts(
        pick(all.pairs(), slots), pick(all.sent(), a), pick(all.received(), b), all.total());
  }

  private static double[] pick(double[] values, int[] indices) {
    IntToDoubleFunction value = index -> values[index];
    return Arrays.stream(indices).mapToDouble(value).toArray();
  }

  void pack(StateEncoder out) {
    out.longs(hashesA).longs(hashesB).counts(starts).counts(targets);
    out.integer((thinned ? 1 : 0) | (hasWeights() ? 2 : 0) | (asMined ? 4 : 0));
    for (Amounts amounts :
        hasWeights() ? new Amounts[] {events, weights} : new Amounts[] {events}) {
      out.numbers(amounts.pairs());
      if (thinned) {
        out.numbers(amounts.sent()).numbers(amounts.received()).real(amounts.total());
      }
    }
  }

  CrossWeights(StateDecoder in) {
    hashesA = in.longs();
    hashesB = in.longs();
    starts = in.counts();
    targets = in.counts();
    long flags = in.integer();
    thinned = (flags & 1) != 0;
    asMined = (flags & 4) != 0;
    events = unpackAmounts(in);
    weights = (flags & 2) == 0 ? events : unpackAmounts(in);
  }

  private Amounts unpackAmounts(StateDecoder in) {
    double[] pairs = in.numbers();
    return thinned ? new Amounts(pairs, in.numbers(), in.numbers(), in.real()) : summed(pairs);
  }
}
