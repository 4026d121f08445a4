package io.tripeel.alert.scan;

import io.tripeel.alert.history.DigestSide;
import java.util.Arrays;

/** A side cut into small connected clusters, in which a thinly spread surge adds up. */
final class NodeClusters {
  /** About a cell and its ring of neighbours. */
  private static final int MOST_NODES = 9;

  /** Each node's cluster. */
  final int[] of;

  /** Cluster c is {@code nodes[starts[c]]} up to {@code nodes[starts[c + 1]]}. */
  final int[] starts;

  final int[] nodes;
  final int count;

  /** Each node on its own. */
  static NodeClusters single(DigestSide side) {
    int[] order = new int[side.size()];
    Arrays.setAll(order, node -> node);
    return new NodeClusters(side, order, 1);
  }

  /** Clusters around the nodes with the most events first. */
  static NodeClusters around(DigestSide side, double[] events) {
    long[] keys = new long[side.size()];
    Arrays.setAll(keys, node -> (long) -Float.floatToRawIntBits((float) events[node]) << 32 | node);
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return new NodeClusters(side, order, MOST_NODES);
  }

  private NodeClusters(DigestSide side, int[] order, int most) {
    of = new int[order.length];
    starts = new int[order.length + 1];
    nodes = new int[order.length];
    Arrays.fill(of, -1);
    int cluster = 0;
    int size = 0;
    for (int centre : order) {
      if (of[centre] >= 0) {
        continue;
      }
      int limit = size + most;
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

  int[] members(int cluster) {
    return Arrays.copyOfRange(nodes, starts[cluster], starts[cluster + 1]);
  }

  /** Adds up a value of the nodes by cluster. */
  double[] sums(double[] values) {
    double[] sums = new double[count];
    for (int node = 0; node < of.length; node++) {
      sums[of[node]] += values[node];
    }
    return sums;
  }
}
