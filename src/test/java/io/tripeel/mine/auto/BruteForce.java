package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.TripleProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Optima straight from the definitions, sharing no code with the search or the bounds. */
public final class BruteForce {
  private BruteForce() {}

  /** The highest density, or 0 if no result has any weight. */
  public static double optimum(TripleProblem p) {
    List<int[]> sidesB = subsets(p.b(), p.connectB(), p.minSize(), p.maxSize(), p.seedsB());
    double best = 0;
    for (int[] a : subsets(p.a(), p.connectA(), p.minSize(), p.maxSize(), p.seedsA())) {
      double[] columns = new double[p.sizeB()];
      for (int u : a) {
        for (int v = 0; v < columns.length; v++) {
          columns[v] += p.cross().weightBetween(u, p.sizeA() + v);
        }
      }
      for (int[] b : sidesB) {
        double weight = 0;
        for (int v : b) {
          weight += columns[v];
        }
        best = Math.max(best, weight / Math.sqrt(a.length * b.length));
      }
    }
    return best;
  }

  /** The highest density, or 0 if no result has any weight. */
  public static double optimum(DualProblem p) {
    return subsets(p.physical(), p.connect(), p.minSize(), p.maxSize(), p.seeds()).stream()
        .mapToDouble(p::density)
        .max()
        .orElse(0);
  }

  static boolean allowed(int[] nodes, Graph links, boolean connect, int min, int max, int[] seeds) {
    for (int seed : seeds) {
      if (Arrays.binarySearch(nodes, seed) < 0) {
        return false;
      }
    }
    return min <= nodes.length && nodes.length <= max && (!connect || links.connects(nodes));
  }

  private static List<int[]> subsets(Graph links, boolean connect, int min, int max, int[] seeds) {
    List<int[]> subsets = new ArrayList<>();
    for (int mask = 1; mask < 1 << links.nodeCount(); mask++) {
      int bits = mask;
      if (min <= Integer.bitCount(bits) && Integer.bitCount(bits) <= max) {
        int[] nodes =
            IntStream.range(0, links.nodeCount()).filter(v -> (bits >> v & 1) > 0).toArray();
        if (allowed(nodes, links, connect, min, max, seeds)) {
          subsets.add(nodes);
        }
      }
    }
    return subsets;
  }
}
