package io.tripeel.alert.scan;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Measure;
import java.util.Arrays;

/**
 * One side's places, cut into small connected clusters around the busiest. A surge that is spread
 * thinly over pairs of places adds up in a pair of clusters.
 */
final class Clusters {
  /** About a cell and its ring of neighbours. */
  private static final int MOST_NODES = 9;

  /** Each node's cluster. */
  final int[] of;

  final int count;

  /** Cluster c is {@code nodes[starts[c]]} up to {@code nodes[starts[c + 1]]}. */
  private final int[] starts;

  private final int[] nodes;

  Clusters(Digest digest, boolean sideA) {
    DigestSide side = digest.side(sideA);
    double[] events = digest.cross().amounts(Measure.EVENTS).nodes(sideA);
    long[] order = new long[side.size()];
    Arrays.setAll(order, u -> (long) -Float.floatToRawIntBits((float) events[u]) << 32 | u);
    Arrays.sort(order);
    of = new int[order.length];
    starts = new int[order.length + 1];
    nodes = new int[order.length];
    Arrays.fill(of, -1);
    int cluster = 0;
    int size = 0;
    for (long key : order) {
      int centre = (int) key;
      if (of[centre] >= 0) {
        continue;
      }
      int limit = size + MOST_NODES;
      of[centre] = cluster;
      nodes[size++] = centre;
      for (int next = size - 1; next < size && size < limit; next++) {
        int node = nodes[next];
        for (int slot = side.starts[node]; slot < side.starts[node + 1] && size < limit; slot++) {
          if (of[side.neighbours[slot]] < 0) {
            of[side.neighbours[slot]] = cluster;
            nodes[size++] = side.neighbours[slot];
          }
        }
      }
      starts[++cluster] = size;
    }
    count = cluster;
  }

  /** Ascending. */
  int[] members(int cluster) {
    return Arrays.stream(nodes, starts[cluster], starts[cluster + 1]).sorted().toArray();
  }

  /** Sets {@code sums} to the usual events from a cluster of A to each of the targets' clusters. */
  void usualTo(Clusters targets, int cluster, UsualPairs usual, double[] sums) {
    Arrays.fill(sums, 0);
    UsualPairs.Visitor add = (v, events) -> sums[targets.of[v]] += events;
    for (int i = starts[cluster]; i < starts[cluster + 1]; i++) {
      usual.forEach(nodes[i], Measure.EVENTS, add);
    }
  }
}
