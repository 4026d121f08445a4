package io.tripeel.alert.history;

import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import java.util.Arrays;
import java.util.List;

/** A group's nodes as ascending hashes of their ids, which mean the same in every window. */
public final class Members {
  public final long[] a;
  public final long[] b;

  Members(long[] a, long[] b) {
    this.a = a;
    this.b = b;
  }

  /** A group with one node set has it on both sides. */
  public static Members of(Group group) {
    GroupSide b = group.b();
    return new Members(hashes(group.a().nodes()), hashes((b == null ? group.a() : b).nodes()));
  }

  public static Members of(int[] a, int[] b, CrossWeights traffic) {
    return new Members(hashes(a, traffic.hashesA), hashes(b, traffic.hashesB));
  }

  private static long[] hashes(List<String> ids) {
    return ids.stream().mapToLong(CrossWeights::hash).sorted().toArray();
  }

  private static long[] hashes(int[] nodes, long[] side) {
    long[] hashes = new long[nodes.length];
    Arrays.setAll(hashes, i -> side[nodes[i]]);
    Arrays.sort(hashes);
    return hashes;
  }

  public int size() {
    return a.length + b.length;
  }

  /** From 0 to 1: the share of the smaller set that both hold, on the side where that is less. */
  public double overlap(Members other) {
    return Math.min(overlap(a, other.a), overlap(b, other.b));
  }

  private static double overlap(long[] x, long[] y) {
    return CrossWeights.find(x, y).length / (double) Math.max(1, Math.min(x.length, y.length));
  }
}
