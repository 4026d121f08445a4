package io.tripeel.result;

import java.util.Arrays;

/**
 * Hashes of a group's heaviest members: enough to tell that two groups are much the same. Members
 * go by their names, so a flow between two zones stays one group while its cells vary.
 */
public final class MemberSketch {
  /** Two groups count as one above this likeness. Flows that share one end stay below it. */
  public static final double SAME_GROUP = 0.3;

  /** Bounds the memory and time that a very large group takes. */
  private static final int COMPARED_NODES = 100;

  // Ascending.
  private final int[] a;
  private final int[] b;

  public MemberSketch(Group group) {
    GroupSide sideB = group.b();
    a = hashes(group.a());
    b = sideB == null ? a : hashes(sideB);
  }

  private static int[] hashes(GroupSide side) {
    return side.labels().stream()
        .distinct()
        .limit(COMPARED_NODES)
        .mapToInt(String::hashCode)
        .sorted()
        .toArray();
  }

  /** From 0 to 1: the share of the larger set that both hold, on the side where that is less. */
  public double likeness(MemberSketch other) {
    return Math.min(likeness(a, other.a), likeness(b, other.b));
  }

  private static double likeness(int[] x, int[] y) {
    int shared = 0;
    for (int hash : x) {
      shared += Arrays.binarySearch(y, hash) >= 0 ? 1 : 0;
    }
    return shared / (double) Math.max(1, Math.max(x.length, y.length));
  }

  /** The size of its hashes. */
  public int bytes() {
    return Integer.BYTES * (a.length + b.length);
  }
}
