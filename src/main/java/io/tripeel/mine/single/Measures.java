package io.tripeel.mine.single;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Interruption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Other ways to say how dense a subgraph is (Tsourakakis, 2023). They ignore weights. */
public final class Measures {
  /** Triangles cost up to m^1.5 steps, so beyond this many edges they must be asked for. */
  private static final int CHEAP_EDGES = 100_000;

  private Measures() {}

  /** The measures of a whole graph that has at least one edge, by name. */
  public static Map<String, Double> of(Graph graph, boolean alwaysTriangles) {
    double n = graph.nodeCount();
    int leastDegree = Integer.MAX_VALUE;
    for (int v = 0; v < n; v++) {
      leastDegree = Math.min(leastDegree, graph.degree(v));
    }
    Map<String, Double> measures = new HashMap<>();
    measures.put("edgeRatio", graph.edgeCount() / (n * (n - 1) / 2));
    measures.put("coreNumber", (double) leastDegree);
    if (alwaysTriangles || graph.edgeCount() <= CHEAP_EDGES) {
      long triangles = triangles(graph);
      measures.put("triangleDensity", triangles / n);
      measures.put("triangleRatio", n < 3 ? 0 : triangles / (n * (n - 1) * (n - 2) / 6));
    }
    return measures;
  }

  /** Counts each triangle from its node of highest degree (Chiba and Nishizeki, 1985). */
  private static long triangles(Graph graph) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int[] markedBy = new int[graph.nodeCount()];
    Arrays.fill(markedBy, -1);
    long count = 0;
    for (int v = 0; v < markedBy.length; v++) {
      Interruption.check();
      for (int i = offsets[v]; i < offsets[v + 1]; i++) {
        int u = targets[i];
        if (graph.degree(u) < graph.degree(v) || (graph.degree(u) == graph.degree(v) && u < v)) {
          for (int j = offsets[u]; j < offsets[u + 1] && targets[j] < u; j++) {
            count += markedBy[targets[j]] == v ? 1 : 0;
          }
          markedBy[u] = v;
        }
      }
    }
    return count;
  }
}
