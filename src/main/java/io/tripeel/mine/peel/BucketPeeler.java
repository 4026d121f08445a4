package io.tripeel.mine.peel;

import io.tripeel.graph.Graph;
import java.util.Arrays;

/**
 * Peels a graph whose weights are small whole numbers in O(n + m), touching one array cell for most
 * edges.
 *
 * <p>Only nodes whose degree is at most a side's horizon are filed in buckets. When those run out,
 * a scan of the side's other nodes raises the horizon. A node is scanned at most once for each unit
 * of its degree, so the scans are linear in all.
 */
final class BucketPeeler implements Peeler {
  /** Added to the degree of a node that is not on offer, which lifts it above every horizon. */
  private static final int HELD = 1 << 30;

  /** The greatest mean weight for which scans still cost less than a heap would. */
  private static final int MEAN_WEIGHT = 8;

  private final Graph graph;
  private final int[] offsets;
  private final int[] targets;
  private final int[] degrees;
  private final int split;
  private final Buckets[] sides;

  BucketPeeler(Graph graph, int split, int[] pinned) {
    this.graph = graph;
    this.offsets = graph.offsets();
    this.targets = graph.targets();
    this.split = split;
    degrees = new int[graph.nodeCount()];
    for (int v = 0; v < degrees.length; v++) {
      degrees[v] = (int) graph.strength(v);
    }
    for (int v : pinned) {
      degrees[v] += HELD;
    }
    sides = new Buckets[] {new Buckets(0, split), new Buckets(split, degrees.length)};
  }

  static boolean suits(Graph graph) {
    double[] weights = graph.weights();
    if (weights == null) {
      return true;
    }
    double sum = 0;
    for (double weight : weights) {
      if (weight != (int) weight) {
        return false;
      }
      sum += weight;
    }
    return sum <= Math.min(HELD, (double) MEAN_WEIGHT * weights.length);
  }

  @Override
  public double minDegree(int side) {
    return sides[side].settle() ? sides[side].lowest : Double.POSITIVE_INFINITY;
  }

  @Override
  public int take(int side) {
    Buckets buckets = sides[side];
    buckets.settle();
    int node = buckets.stacks[buckets.lowest][--buckets.heights[buckets.lowest]];
    degrees[node] += HELD;
    return node;
  }

  @Override
  public double delete(int node) {
    Buckets buckets = sides[node < split && split < degrees.length ? 1 : 0];
    double[] weights = graph.weights();
    int horizon = buckets.horizon;
    for (int i = offsets[node], end = offsets[node + 1]; i < end; i++) {
      int degree = degrees[targets[i]] - (weights == null ? 1 : (int) weights[i]);
      degrees[targets[i]] = degree;
      if (degree <= horizon) {
        buckets.file(targets[i], degree);
      }
    }
    return degrees[node] - HELD;
  }

  /** One side's stacks of nodes by degree. An entry is stale once its node's degree differs. */
  private final class Buckets {
    private final int[] waiting;
    private int waitingCount;
    private int[][] stacks = new int[0][];
    private int[] heights = new int[0];
    private int horizon = -1;
    private int lowest;

    Buckets(int from, int to) {
      waiting = new int[to - from];
      Arrays.setAll(waiting, i -> to - 1 - i);
      waitingCount = waiting.length;
    }

    void file(int node, int degree) {
      int[] stack = stacks[degree];
      if (stack == null || heights[degree] == stack.length) {
        stack = stack == null ? new int[4] : Arrays.copyOf(stack, 2 * stack.length);
        stacks[degree] = stack;
      }
      stack[heights[degree]++] = node;
      lowest = Math.min(lowest, degree);
    }

    /** Brings a node of least degree to the top of stack {@link #lowest}, if any is left. */
    boolean settle() {
      do {
        for (; lowest <= horizon; lowest++) {
          for (; heights[lowest] > 0; heights[lowest]--) {
            if (degrees[stacks[lowest][heights[lowest] - 1]] == lowest) {
              return true;
            }
          }
        }
      } while (raiseHorizon());
      return false;
    }

    private boolean raiseHorizon() {
      int least = HELD;
      int kept = 0;
      for (int i = 0; i < waitingCount; i++) {
        int degree = degrees[waiting[i]];
        waiting[kept] = waiting[i];
        kept += (degree - HELD) >>> 31;
        least = Math.min(least, degree);
      }
      waitingCount = kept;
      if (kept == 0) {
        return false;
      }
      horizon = least;
      if (horizon >= heights.length) {
        stacks = Arrays.copyOf(stacks, Math.max(horizon + 1, 2 * stacks.length));
        heights = Arrays.copyOf(heights, stacks.length);
      }
      lowest = horizon;
      for (int i = 0; i < kept; i++) {
        if (degrees[waiting[i]] == horizon) {
          file(waiting[i], horizon);
        }
      }
      return true;
    }
  }
}
