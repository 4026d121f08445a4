package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Measure;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A window's places, cut into small connected clusters, and the usual flow between each two. A
 * surge that is spread thinly over pairs of places adds up in such a flow. That from cluster c to
 * cluster d has the number {@code c * width + d}.
 */
final class Flows {
  /** About a cell and its ring of neighbours. */
  private static final int MOST_NODES = 9;

  /** Bounds the memory. The quietest places of a larger side are in no cluster. */
  private static final int MOST_CLUSTERS = 1_500;

  /** The usual flows only say where to look, and a few of the latest windows give them. */
  private static final int WINDOWS = 4;

  final float[] usual;
  final int width;
  private final CrossWeights places;

  // Each node's cluster, or -1.
  private final int[] ofA;
  private final int[] ofB;

  Flows(Digest digest, Baseline baseline) {
    places = digest.cross();
    ofA = clusters(digest.a(), places.amounts(Measure.EVENTS).sent());
    ofB = clusters(digest.b(), places.amounts(Measure.EVENTS).received());
    width = Arrays.stream(ofB).max().orElse(0) + 1;
    usual = new float[(Arrays.stream(ofA).max().orElse(0) + 1) * width];
    int count = Math.min(WINDOWS, baseline.past.length);
    for (int i = 1; i <= count; i++) {
      add(baseline.past[baseline.past.length - i], 1f / count, usual);
    }
  }

  /** Grows a cluster around each place that is in none yet, the busiest first. */
  private static int[] clusters(DigestSide side, double[] events) {
    long[] order = new long[side.size()];
    Arrays.setAll(order, u -> (long) -Float.floatToRawIntBits((float) events[u]) << 32 | u);
    Arrays.sort(order);
    int[] of = new int[order.length];
    Arrays.fill(of, -1);
    int[] members = new int[MOST_NODES];
    for (int i = 0, cluster = 0; i < order.length && cluster < MOST_CLUSTERS; i++) {
      members[0] = (int) order[i];
      if (of[members[0]] < 0) {
        of[members[0]] = cluster;
        for (int next = 0, size = 1; next < size; next++) {
          int end = side.starts[members[next] + 1];
          for (int slot = side.starts[members[next]]; slot < end && size < MOST_NODES; slot++) {
            if (of[side.neighbours[slot]] < 0) {
              of[side.neighbours[slot]] = cluster;
              members[size++] = side.neighbours[slot];
            }
          }
        }
        cluster++;
      }
    }
    return of;
  }

  /** Adds a share of any window's events to the flows. */
  void add(CrossWeights window, float share, float[] flows) {
    int[] rows = CrossWeights.align(window.hashesA, places.hashesA);
    int[] columns = CrossWeights.align(window.hashesB, places.hashesB);
    for (int v = 0; v < columns.length; v++) {
      columns[v] = columns[v] < 0 ? -1 : ofB[columns[v]];
    }
    double[] events = window.amounts(Measure.EVENTS).pairs();
    for (int u = 0; u < rows.length; u++) {
      if (rows[u] >= 0 && ofA[rows[u]] >= 0) {
        int first = ofA[rows[u]] * width;
        for (int slot = window.starts[u]; slot < window.starts[u + 1]; slot++) {
          int column = columns[window.targets[slot]];
          if (column >= 0) {
            flows[first + column] += share * (float) events[slot];
          }
        }
      }
    }
  }

  /** The cluster of the node with this hash, or -1. */
  int cluster(boolean sideA, long hash) {
    int node = Arrays.binarySearch(places.hashes(sideA), hash);
    return node < 0 ? -1 : (sideA ? ofA : ofB)[node];
  }

  /** The ascending nodes at one end of a flow. */
  int[] end(boolean sideA, int flow) {
    int[] of = sideA ? ofA : ofB;
    int cluster = sideA ? flow / width : flow % width;
    return IntStream.range(0, of.length).filter(node -> of[node] == cluster).toArray();
  }
}
