package io.tripeel.alert.scan;

import io.tripeel.alert.history.DigestSide;
import java.util.Arrays;

/** A side cut into small connected pieces, in which a thinly spread surge adds up. */
final class NodeClusters {
  private static final int PATCH_NODES = 9;

  /** Each node's patch. */
  final int[] of;

  /** Patch p is {@code nodes[starts[p]]} up to {@code nodes[starts[p + 1]]}. */
  final int[] starts;

  final int[] nodes;
  final int count;

  /** Each node on its own. */
  static NodeClusters single(DigestSide side) {
    int[] order = new int[side.size()];
    Arrays.setAll(order, node -> node);
    return new NodeClusters(side, order, 1);
  }

  /** All nodes as one patch. */
  static NodeClusters whole(DigestSide side) {
    return new NodeClusters(side.size());
  }

  /** Patches around the heaviest nodes first; {@code rows} holds this side's edges. */
  static NodeClusters around(DigestSide side, WeightRows rows) {
    long[] keys = new long[side.size()];
    for (int node = 0; node < keys.length; node++) {
      float weight = 0;
      for (int slot = rows.starts[node]; slot < rows.starts[node + 1]; slot++) {
        weight += rows.weights[slot];
      }
      keys[node] = (long) -Float.floatToRawIntBits(weight) << 32 | node;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return new NodeClusters(side, order, side.free ? 1 : PATCH_NODES);
  }

  private NodeClusters(int size) {
    of = new int[size];
    starts = new int[] {0, size};
    nodes = new int[size];
    Arrays.setAll(nodes, node -> node);
    count = 1;
  }

  private NodeClusters(DigestSide side, int[] order, int most) {
    of = new int[order.length];
    starts = new int[order.length + 1];
    nodes = new int[order.length];
    Arrays.fill(of, -1);
    int patch = 0;
    int size = 0;
    for (int centre : order) {
      if (of[centre] >= 0) {
        continue;
      }
      int limit = size + most;
      of[centre] = patch;
      nodes[size++] = centre;
      for (int next = size - 1; next < size && size < limit; next++) {
        int node = nodes[next];
        for (int slot = side.starts[node]; slot < side.starts[node + 1] && size < limit; slot++) {
          if (of[side.neighbours[slot]] < 0) {
            of[side.neighbours[slot]] = patch;
            nodes[size++] = side.neighbours[slot];
          }
        }
      }
      starts[++patch] = size;
    }
    count = patch;
  }

  int[] members(int patch) {
    return Arrays.copyOfRange(nodes, starts[patch], starts[patch + 1]);
  }

  /** Adds up a value of the nodes by patch. */
  double[] sums(double[] values) {
    double[] sums = new double[count];
    for (int node = 0; node < of.length; node++) {
      sums[of[node]] += values[node];
    }
    return sums;
  }
}
