package io.tripeel.bench;

import io.tripeel.graph.TripleNetwork;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** The baseline: unweighted GRD + BFS in O(m log n), on JGraphT graphs and ordinary collections. */
final class PlainGrd {
  private final Graph<Integer, DefaultEdge> a;
  private final Graph<Integer, DefaultEdge> b;
  private final Graph<Integer, DefaultEdge> cross;

  PlainGrd(TripleNetwork network) {
    a = copy(network.a(), 0);
    b = copy(network.b(), network.a().nodeCount());
    cross = copy(network.cross(), 0);
  }

  private static Graph<Integer, DefaultEdge> copy(io.tripeel.graph.Graph source, int shift) {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    for (int v = 0; v < source.nodeCount(); v++) {
      graph.addVertex(v + shift);
      for (int i = source.offsets()[v]; i < source.offsets()[v + 1]; i++) {
        if (source.targets()[i] < v) {
          graph.addEdge(v + shift, source.targets()[i] + shift);
        }
      }
    }
    return graph;
  }

  /** The density of the CDC subgraph that it finds. */
  double mine() {
    Set<Integer> dense = peel();
    List<Set<Integer>> partsB = components(b, dense);
    Map<Integer, Integer> partOf = new HashMap<>();
    for (int part = 0; part < partsB.size(); part++) {
      for (Integer v : partsB.get(part)) {
        partOf.put(v, part);
      }
    }
    double best = 0;
    for (Set<Integer> partA : components(a, dense)) {
      Map<Integer, Integer> edges = new HashMap<>();
      for (Integer v : partA) {
        for (Integer u : Graphs.neighborListOf(cross, v)) {
          if (dense.contains(u)) {
            edges.merge(partOf.get(u), 1, Integer::sum);
          }
        }
      }
      for (Map.Entry<Integer, Integer> entry : edges.entrySet()) {
        double area = (double) partA.size() * partsB.get(entry.getKey()).size();
        best = Math.max(best, entry.getValue() / Math.sqrt(area));
      }
    }
    return best;
  }

  private Set<Integer> peel() {
    Map<Integer, Integer> degrees = new HashMap<>();
    cross.vertexSet().forEach(v -> degrees.put(v, cross.degreeOf(v)));
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(degrees::get).thenComparingInt(v -> v);
    TreeSet<Integer> leftA = new TreeSet<>(order);
    TreeSet<Integer> leftB = new TreeSet<>(order);
    leftA.addAll(a.vertexSet());
    leftB.addAll(b.vertexSet());
    List<Integer> deleted = new ArrayList<>();
    long edges = cross.edgeSet().size();
    double best = 0;
    int bestStep = 0;
    while (!leftA.isEmpty() && !leftB.isEmpty()) {
      double density = edges / Math.sqrt((double) leftA.size() * leftB.size());
      if (density > best) {
        best = density;
        bestStep = deleted.size();
      }
      double rankA = (double) degrees.get(leftA.first()) / leftB.size();
      double rankB = (double) degrees.get(leftB.first()) / leftA.size();
      Integer v = (rankA <= rankB ? leftA : leftB).pollFirst();
      TreeSet<Integer> others = rankA <= rankB ? leftB : leftA;
      edges -= degrees.remove(v);
      deleted.add(v);
      for (Integer u : Graphs.neighborListOf(cross, v)) {
        if (degrees.containsKey(u)) {
          others.remove(u);
          degrees.merge(u, -1, Integer::sum);
          others.add(u);
        }
      }
    }
    Set<Integer> dense = new HashSet<>(cross.vertexSet());
    deleted.subList(0, bestStep).forEach(dense::remove);
    return dense;
  }

  private static List<Set<Integer>> components(
      Graph<Integer, DefaultEdge> side, Set<Integer> dense) {
    Set<Integer> nodes = new HashSet<>(side.vertexSet());
    nodes.retainAll(dense);
    return new ConnectivityInspector<>(new AsSubgraph<>(side, nodes)).connectedSets();
  }
}
