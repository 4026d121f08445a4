package io.tripeel.graph;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns unordered edges into a {@link Graph}: buckets each edge under its lower end, sorts and
 * merges each bucket, then mirrors the result. A repeated pair's weights are summed in ascending
 * order, so the sum does not depend on the order of the input.
 */
final class RowSorter {
  private final int nodes;

  /** The bucket of node v is {@code starts[v]..starts[v + 1]} in {@link #ends}. */
  private final int[] starts;

  private int[] ends = new int[0];
  private double @Nullable [] weights;

  RowSorter(int nodes) {
    this.nodes = nodes;
    this.starts = new int[nodes + 2];
  }

  /** Empties {@code chunks}, whose edges have their lower end first. */
  Graph drain(List<Edges.EdgeBlock> chunks) {
    bucket(chunks);
    chunks.clear();
    if (weights == null) {
      mergeUnweighted();
    } else if (mergeWeighted(weights)) {
      weights = null;
    }
    return mirror();
  }

  private void bucket(List<Edges.EdgeBlock> chunks) {
    boolean weighted = false;
    for (Edges.EdgeBlock chunk : chunks) {
      weighted |= chunk.weights != null;
      count(chunk.from, chunk.size, starts, 2);
    }
    accumulate(starts);
    ends = new int[starts[nodes + 1]];
    weights = weighted ? new double[ends.length] : null;
    for (Edges.EdgeBlock chunk : chunks) {
      place(chunk);
    }
  }

  /** Counts each of the first {@code size} nodes, at its number plus {@code shift}. */
  private static void count(int[] nodes, int size, int[] counts, int shift) {
    for (int i = 0; i < size; i++) {
      counts[nodes[i] + shift]++;
    }
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  private void place(Edges.EdgeBlock chunk) {
    for (int i = 0; i < chunk.size; i++) {
      int slot = starts[chunk.from[i] + 1]++;
      ends[slot] = chunk.to[i];
      if (weights != null) {
        weights[slot] = chunk.weights == null ? Edges.UNWEIGHTED : chunk.weights[i];
      }
    }
  }

  private void mergeUnweighted() {
    int kept = 0;
    for (int v = 0; v < nodes; v++) {
      kept = mergeBucket(v, kept);
    }
    starts[nodes] = kept;
  }

  /** Moves a bucket's distinct ends down to {@code start}, ascending. Returns where they end. */
  private int mergeBucket(int v, int start) {
    int from = starts[v];
    int to = starts[v + 1];
    Arrays.sort(ends, from, to);
    starts[v] = start;
    int kept = start;
    for (int i = from, previous = v; i < to; i++) {
      if (ends[i] != previous) {
        previous = ends[i];
        ends[kept++] = previous;
      }
    }
    return kept;
  }

  /** Returns whether every merged edge weighs 1. */
  private boolean mergeWeighted(double[] values) {
    long[] keys = new long[0];
    double[] row = new double[0];
    boolean allOne = true;
    int kept = 0;
    for (int v = 0; v < nodes; v++) {
      int from = starts[v];
      int size = starts[v + 1] - from;
      if (size > keys.length) {
        keys = new long[Math.max(size, 2 * keys.length)];
        row = new double[keys.length];
      }
      for (int i = 0; i < size; i++) {
        keys[i] = (long) ends[from + i] << 32 | (from + i);
      }
      Arrays.sort(keys, 0, size);
      for (int i = 0; i < size; i++) {
        row[i] = values[(int) keys[i]];
      }
      starts[v] = kept;
      int next = 0;
      while (next < size) {
        int first = next;
        int end = (int) (keys[first] >>> 32);
        while (next < size && (int) (keys[next] >>> 32) == end) {
          next++;
        }
        double sum = sum(row, first, next);
        if (end != v && sum > 0) {
          allOne &= sum == 1;
          values[kept] = sum;
          ends[kept++] = end;
        }
      }
    }
    starts[nodes] = kept;
    return allOne;
  }

  private static double sum(double[] values, int from, int to) {
    if (to - from > 1) {
      Arrays.sort(values, from, to);
    }
    double sum = values[from] == Edges.UNWEIGHTED ? 1 : 0;
    for (int i = from; i < to; i++) {
      sum += Math.max(0, values[i]);
    }
    return sum;
  }

  /** Rows fill in ascending order: first from the buckets of lower nodes, then from their own. */
  private Graph mirror() {
    int[] offsets = new int[nodes + 1];
    count(ends, starts[nodes], offsets, 1);
    accumulate(offsets);
    for (int v = 0; v <= nodes; v++) {
      offsets[v] += starts[v];
    }
    int[] next = Arrays.copyOf(offsets, nodes);
    int[] targets = new int[offsets[nodes]];
    double[] values = weights == null ? null : new double[targets.length];
    for (int v = 0; v < nodes; v++) {
      mirrorBucket(v, next, targets, values);
    }
    return new Graph(offsets, targets, values);
  }

  private void mirrorBucket(int v, int[] next, int[] targets, double @Nullable [] values) {
    for (int i = starts[v], own = next[v]; i < starts[v + 1]; i++, own++) {
      int other = next[ends[i]]++;
      targets[own] = ends[i];
      targets[other] = v;
      if (values != null && weights != null) {
        values[own] = weights[i];
        values[other] = weights[i];
      }
    }
  }
}
