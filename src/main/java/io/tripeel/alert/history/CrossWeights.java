package io.tripeel.alert.history;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one window's cross edges carried. A node is known by a 64-bit hash of its id, and each side
 * is numbered in the order of its hashes, so two windows line up by merging.
 *
 * <p>It is stored as: longs {@code hashesA} and {@code hashesB}; counts {@code starts} and {@code
 * targets}; an integer whose bit 0 says that it is thinned, bit 1 that it has weights, bit 2 that
 * it is {@link #asMined} and bit 3 that it has posts; then the events and any weights, each as
 * numbers by slot and, if thinned, numbers by node of A and of B and a real total. From version 3
 * on, a thinned one goes on with its partners in the same form and the reals {@code cuts}. Last
 * come the real {@code records} and any {@code posts} and {@code reposts}, in the form of the
 * events.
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
  private @Nullable Amounts partners;
  private boolean thinned;

  /** The most events of a pair, a node of A and a node of B that thinning left out. */
  private double[] cuts = new double[3];

  // Null if every event is a post of its own.
  private @Nullable Amounts posts;
  private @Nullable Amounts reposts;

  private double records;
  private boolean asMined;

  /** One measure by slot, by node of A, by node of B and in all. Thinning changes no sum. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Amounts(double[] pairs, double[] sent, double[] received, double total) {
    public double[] nodes(boolean sideA) {
      return sideA ? sent : received;
    }
  }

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
    records = this.events.total();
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

  /**
   * Says which events came from one post, or repeat another's.
   *
   * @param shares by slot, the sum over its events of one over the number of edges of their post
   * @param repeats by slot, its events that are reposts
   */
  public CrossWeights withPosts(double[] shares, double[] repeats) {
    posts = summed(shares);
    reposts = summed(repeats);
    return this;
  }

  /** Says that the window had more pairs than these. */
  public CrossWeights withOmitted(OmittedPairs rest) {
    partners = OmittedPairs.plus(amounts(Measure.PARTNERS), rest.partners());
    Amounts all = OmittedPairs.plus(events, rest.events());
    weights = hasWeights() ? OmittedPairs.plus(weights, rest.weights()) : all;
    events = all;
    posts = posts == null ? null : OmittedPairs.plus(posts, rest.posts());
    reposts = reposts == null ? null : OmittedPairs.plus(reposts, rest.reposts());
    cuts = rest.cuts();
    thinned = true;
    return this;
  }

  /** Says how many records the window had, where a record is not always one cross edge. */
  public CrossWeights withRecords(long count) {
    records = count;
    return this;
  }

  public double records() {
    return records;
  }

  public long[] hashes(boolean sideA) {
    return sideA ? hashesA : hashesB;
  }

  public Amounts amounts(Measure measure) {
    if (measure != Measure.PARTNERS) {
      return measure == Measure.EVENTS ? events : weights;
    } else if (partners == null) {
      double[] ones = new double[targets.length];
      Arrays.fill(ones, 1);
      partners = summed(ones);
    }
    return partners;
  }

  /** The most events that a region of this shape can have had and yet be missing here. */
  public double cut(Shape shape) {
    return switch (shape) {
      case PAIR -> cuts[0];
      case FAN_OUT -> cuts[1];
      case FAN_IN -> cuts[2];
      default -> 0;
    };
  }

  /** Whether its weights say something that its events do not. */
  public boolean hasWeights() {
    return weights.pairs() != events.pairs();
  }

  /** Whether version 1 stored it, with the mined weights in place of both measures. */
  public boolean asMined() {
    return asMined;
  }

  public CrossWeights markAsMined() {
    asMined = true;
    return this;
  }

  /** The slot of the edge between two nodes, or a negative number. */
  public int slot(int u, int v) {
    return Arrays.binarySearch(targets, starts[u], starts[u + 1], v);
  }

  /** The same by the hash of the node of B. */
  public int slotTo(int u, long hash) {
    int low = starts[u];
    for (int high = starts[u + 1]; low < high; ) {
      int middle = (low + high) >>> 1;
      if (hashesB[targets[middle]] < hash) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < starts[u + 1] && hashesB[targets[low]] == hash ? low : -1;
  }

  public double amount(Region region, Measure measure) {
    return sum(amounts(measure), region);
  }

  /** The posts that a region's events amount to. */
  public double posts(Region region) {
    return sum(posts == null ? events : posts, region);
  }

  /** A region's events that are reposts. */
  public double reposts(Region region) {
    return reposts == null ? 0 : sum(reposts, region);
  }

  public boolean hasPosts() {
    return posts != null;
  }

  private double sum(Amounts amounts, Region region) {
    if (region.b().length == 0) {
      return region.a().length == 0 ? amounts.total() : sum(amounts.sent(), region.a(), hashesA);
    } else if (region.a().length == 0) {
      return sum(amounts.received(), region.b(), hashesB);
    }
    double[] sum = {0};
    forEachSlot(region, slot -> sum[0] += amounts.pairs()[slot]);
    return sum[0];
  }

  private static double sum(double[] byNode, long[] wanted, long[] hashes) {
    double sum = 0;
    for (int node : find(wanted, hashes)) {
      sum += byNode[node];
    }
    return sum;
  }

  /** Visits the region's edges in ascending order. */
  public void forEachSlot(Region region, IntConsumer visitor) {
    int[] b = find(region.b(), hashesB);
    boolean anyB = region.b().length == 0;
    if (anyB || b.length > 0) {
      for (int u : nodes(region.a(), hashesA)) {
        for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
          if (anyB || Arrays.binarySearch(b, targets[slot]) >= 0) {
            visitor.accept(slot);
          }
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
   * The pairs with the most events, their nodes, and a third as many of each side's busiest nodes.
   * Ties go by a hash, so that the same are kept from window to window.
   */
  public CrossWeights heaviest(int most) {
    if (targets.length <= most) {
      return this;
    }
    long[] names = new long[targets.length];
    for (int u = 0; u < hashesA.length; u++) {
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        names[slot] = hashesA[u] * 31 + hashesB[targets[slot]];
      }
    }
    double[] left = cuts.clone();
    boolean[] pairs = busiest(events.pairs(), names, most, left, 0);
    boolean[] keptA = busiest(events.sent(), hashesA, most / 3, left, 1);
    boolean[] keptB = busiest(events.received(), hashesB, most / 3, left, 2);
    // The kept slots before each row's first.
    int[] before = new int[starts.length];
    for (int u = 0; u < hashesA.length; u++) {
      before[u + 1] = before[u];
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        before[u + 1] += pairs[slot] ? 1 : 0;
        keptA[u] |= pairs[slot];
        keptB[targets[slot]] |= pairs[slot];
      }
    }
    int[] slots = marked(pairs);
    int[] a = marked(keptA);
    int[] b = marked(keptB);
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
    thin.cuts = left;
    thin.events = pick(events, slots, a, b);
    thin.weights = hasWeights() ? pick(weights, slots, a, b) : thin.events;
    thin.partners = pick(amounts(Measure.PARTNERS), slots, a, b);
    thin.posts = posts == null ? null : pick(posts, slots, a, b);
    thin.reposts = reposts == null ? null : pick(reposts, slots, a, b);
    thin.records = records;
    return thin;
  }

  /** Marks the greatest counts, and raises {@code cuts[index]} to the greatest of the others. */
  private static boolean[] busiest(
      double[] counts, long[] names, int most, double[] cuts, int index) {
    long[] ranks = new long[counts.length];
    Arrays.setAll(
        ranks,
        i ->
            (long) Float.floatToIntBits((float) counts[i]) << 32
                | HashCommon.murmurHash3(names[i]) >>> 32);
    long[] sorted = ranks.clone();
    Arrays.sort(sorted);
    long dropped = ranks.length <= most ? 0 : sorted[ranks.length - most - 1];
    cuts[index] = Math.max(cuts[index], Float.intBitsToFloat((int) (dropped >> 32)));
    boolean[] kept = new boolean[ranks.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = ranks[i] > dropped;
    }
    return kept;
  }

  /** The ascending indices that are marked. */
  private static int[] marked(boolean[] marks) {
    return IntStream.range(0, marks.length).filter(i -> marks[i]).toArray();
  }

  private static Amounts pick(Amounts all, int[] slots, int[] a, int[] b) {
    return new Amounts(
        pick(all.pairs(), slots), pick(all.sent(), a), pick(all.received(), b), all.total());
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(index -> values[index]).toArray();
  }

  /** Posts matter only while a window is judged, so a history leaves them out. */
  void pack(StateEncoder out, boolean withPosts) {
    boolean posted = withPosts && hasPosts();
    out.longs(hashesA).longs(hashesB).counts(starts).counts(targets);
    out.integer((thinned ? 1 : 0) | (hasWeights() ? 2 : 0) | (asMined ? 4 : 0) | (posted ? 8 : 0));
    pack(out, events);
    if (hasWeights()) {
      pack(out, weights);
    }
    if (thinned) {
      pack(out, amounts(Measure.PARTNERS));
      out.reals(cuts);
    }
    out.real(records);
    if (withPosts && posts != null && reposts != null) {
      pack(out, posts);
      pack(out, reposts);
    }
  }

  private void pack(StateEncoder out, Amounts amounts) {
    out.numbers(amounts.pairs());
    if (thinned) {
      out.numbers(amounts.sent()).numbers(amounts.received()).real(amounts.total());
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
    if (thinned) {
      // Version 2 kept no partners, of which there were no more than events.
      partners = in.version == 2 ? events : unpackAmounts(in);
      cuts = in.version == 2 ? cuts : in.reals();
    }
    records = in.version == 2 ? events.total() : in.real();
    if ((flags & 8) != 0) {
      posts = unpackAmounts(in);
      reposts = unpackAmounts(in);
    }
  }

  private Amounts unpackAmounts(StateDecoder in) {
    double[] pairs = in.numbers();
    return thinned ? new Amounts(pairs, in.numbers(), in.numbers(), in.real()) : summed(pairs);
  }
}
