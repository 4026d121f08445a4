package io.tripeel.alert;

import io.tripeel.report.Group;
import io.tripeel.report.Side;
import java.util.Arrays;
import java.util.List;

/** A group's nodes as ascending hashes of their ids, which mean the same in every window. */
final class Members {
  final long[] a;
  final long[] b;

  Members(long[] a, long[] b) {
    this.a = a;
    this.b = b;
  }

  /** A group with one node set has it on both sides. */
  static Members of(Group group) {
    Side b = group.b();
    return new Members(hashes(group.a().nodes()), hashes((b == null ? group.a() : b).nodes()));
  }

  static Members of(int[] a, int[] b, Traffic traffic) {
    return new Members(hashes(a, traffic.hashesA), hashes(b, traffic.hashesB));
  }

  private static long[] hashes(List<String> ids) {
    return ids.stream().mapToLong(Traffic::hash).sorted().toArray();
  }

  private static long[] hashes(int[] nodes, long[] side) {
    long[] hashes = new long[nodes.length];
    Arrays.setAll(hashes, i -> side[nodes[i]]);
    Arrays.sort(hashes);
    return hashes;
  }

  int size() {
    return a.length + b.length;
  }

  /** From 0 to 1: the share of the smaller set that both hold, on the side where that is less. */
  double overlap(Members other) {
    return Math.min(overlap(a, other.a), overlap(b, other.b));
  }

  private static double overlap(long[] x, long[] y) {
    return Traffic.find(x, y).length / (double) Math.max(1, Math.min(x.length, y.length));
  }
}
