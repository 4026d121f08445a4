package io.tripeel.result;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A sample of a group's members, each with a weight that says how steadily it belongs: enough to
 * tell that two groups are much the same.
 *
 * <p>A side keeps the members with the 128 least hashes (a bottom-k sketch), so two sketches sample
 * the same part of all nodes. Places go by their names, so that a flow between two zones stays one
 * group while its cells vary.
 */
public final class MemberSketch {
  /** Groups count as one from this likeness on. Two that share half of a side stay below it. */
  public static final double SAME_GROUP = 0.51;

  private static final int SAMPLE = 128;

  /** The weight of a member that has never been absent. */
  private static final int FULL = 255;

  /** A member below this weight is forgotten, which takes eight absences. */
  private static final int FAINT = 13;

  // Ascending. An entry holds a member's hash above its lowest byte, and its weight in that byte.
  private final long[] a;
  private final long[] b;

  // One of 64 bits for each member. Most pairs of sketches share none, which these tell at once.
  private final long bitsA;
  private final long bitsB;

  /** A sketch in which every member has the full weight. */
  public MemberSketch(Group group) {
    this(sample(group.a()), sample(Objects.requireNonNullElse(group.b(), group.a())));
  }

  private MemberSketch(long[] a, long[] b) {
    this.a = a;
    this.b = b;
    bitsA = bits(a);
    bitsB = bits(b);
  }

  private static long bits(long[] side) {
    long bits = 0;
    for (int i = 0; i < side.length; i++) {
      bits |= 1L << hash(side, i);
    }
    return bits;
  }

  private static long[] sample(GroupSide side) {
    List<String> names =
        side.places().stream().anyMatch(place -> place.centre() != null)
            ? side.labels()
            : side.nodes();
    long[] all = new long[names.size()];
    Arrays.setAll(all, i -> entry(HashCommon.murmurHash3(names.get(i).hashCode()), FULL));
    Arrays.sort(all);
    int count = 0;
    for (int i = 0; i < all.length && count < SAMPLE; i++) {
      if (count == 0 || all[i] != all[count - 1]) {
        all[count++] = all[i];
      }
    }
    return Arrays.copyOf(all, count);
  }

  private static long entry(long hash, int weight) {
    return hash << 8 | weight;
  }

  private static long hash(long[] side, int i) {
    return i < side.length ? side[i] >> 8 : Long.MAX_VALUE;
  }

  private static int weight(long entry) {
    return (int) entry & 0xff;
  }

  /**
   * The cosine of the two vectors of weights, on the side where that is less; or 0 if it is below
   * {@link #SAME_GROUP}.
   */
  public double likeness(MemberSketch other) {
    if ((bitsA & other.bitsA) == 0 || (bitsB & other.bitsB) == 0) {
      return 0;
    }
    double least = cosine(a, other.a);
    least = least < SAME_GROUP ? 0 : Math.min(least, cosine(b, other.b));
    return least < SAME_GROUP ? 0 : least;
  }

  private static double cosine(long[] x, long[] y) {
    // Beyond its last hash, a full sample does not know who is a member.
    long known = Math.min(Integer.MAX_VALUE, Math.min(hash(x, SAMPLE - 1), hash(y, SAMPLE - 1)));
    long both = 0;
    long ofX = 0;
    long ofY = 0;
    int i = 0;
    int j = 0;
    for (long next; (next = Math.min(hash(x, i), hash(y, j))) <= known; ) {
      long inX = hash(x, i) == next ? weight(x[i++]) : 0;
      long inY = hash(y, j) == next ? weight(y[j++]) : 0;
      both += inX * inY;
      ofX += inX * inX;
      ofY += inY * inY;
    }
    return both == 0 ? 0 : both / Math.sqrt((double) ofX * ofY);
  }

  /** This sketch moved a third of the way towards a later one. */
  MemberSketch towards(MemberSketch later) {
    return new MemberSketch(towards(a, later.a), towards(b, later.b));
  }

  private static long[] towards(long[] x, long[] y) {
    long[] merged = new long[SAMPLE];
    int count = 0;
    int i = 0;
    int j = 0;
    while (count < SAMPLE && (i < x.length || j < y.length)) {
      long next = Math.min(hash(x, i), hash(y, j));
      int inX = hash(x, i) == next ? weight(x[i++]) : 0;
      int inY = hash(y, j) == next ? weight(y[j++]) : 0;
      int weight = (2 * inX + inY) / 3;
      if (weight >= FAINT) {
        merged[count++] = entry(next, weight);
      }
    }
    return Arrays.copyOf(merged, count);
  }

  /** The size of what {@link #write} writes. */
  public int bytes() {
    return 2 + (Integer.BYTES + 1) * (a.length + b.length);
  }

  /** {@link Tracks} describes the layout. */
  void write(ByteBuffer out) {
    for (long[] side : List.of(a, b)) {
      out.put((byte) side.length);
      for (long entry : side) {
        out.putInt((int) (entry >> 8)).put((byte) entry);
      }
    }
  }

  static MemberSketch read(ByteBuffer in) {
    return new MemberSketch(readSide(in), readSide(in));
  }

  private static long[] readSide(ByteBuffer in) {
    long[] side = new long[Byte.toUnsignedInt(in.get())];
    for (int i = 0; i < side.length; i++) {
      side[i] = entry(in.getInt(), Byte.toUnsignedInt(in.get()));
    }
    return side;
  }
}
