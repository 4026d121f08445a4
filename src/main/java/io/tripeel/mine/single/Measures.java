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

  /** The measures of the subgraph on ascending nodes, which has at least one edge, by name. */
  public static Map<String, Double> of(Graph graph, int[] nodes, boolean alwaysTriangles) {
    boolean[] member = graph.mask(nodes);
    double n = nodes.length;
    int leastDegree = Integer.MAX_VALUE;
    int slots = 0;
    for (int v : nodes) {
      int degree = degreeAmong(graph, v, member);
      leastDegree = Math.min(leastDegree, degree);
      slots += degree;
    }
    int edges = slots / 2;
    Map<String, Double> measures = new HashMap<>();
    measures.put("edgeRatio", edges / (n * (n - 1) / 2));
    measures.put("coreNumber", (double) leastDegree);
    if (alwaysTriangles || edges <= CHEAP_EDGES) {
      long triangles = triangles(graph.induced(nodes));
      measures.put("triangleDensity", triangles / n);
      measures.put("triangleRatio", n < 3 ? 0 : triangles / (n * (n - 1) * (n - 2) / 6));
    }
    return measures;
  }

  private static int degreeAmong(Graph graph, int v, boolean[] member) {
    int[] targets = graph.targets();
    int degree = 0;
    for (int i = graph.offsets()[v], end = graph.offsets()[v + 1]; i < end; i++) {
      degree += member[targets[i]] ? 1 : 0;
    }
    return degree;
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
