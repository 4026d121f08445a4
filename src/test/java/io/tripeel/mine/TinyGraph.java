package io.tripeel.mine;

import io.tripeel.graph.Edges;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A weight matrix with sets as bit masks, for brute force that shares no code with the miners. */
final class TinyGraph {
  final double[][] weights;

  TinyGraph(int rows, int columns) {
    weights = new double[rows][columns];
  }

  /** Unweighted, whole or widely spread real weights, by the luck of the draw. */
  static TinyGraph bipartite(Random random, int rows, int columns) {
    TinyGraph graph = new TinyGraph(rows, columns);
    double fill = 0.15 + 0.6 * random.nextDouble();
    int kind = random.nextInt(3);
    for (double[] row : graph.weights) {
      for (int j = 0; j < columns; j++) {
        double weight =
            kind == 0 ? 1 : kind == 1 ? 1 + random.nextInt(5) : Math.exp(random.nextGaussian());
        row[j] = random.nextDouble() < fill ? weight : 0;
      }
    }
    return graph;
  }

  static TinyGraph undirected(Random random, int nodes) {
    TinyGraph graph = bipartite(random, nodes, nodes);
    for (int i = 0; i < nodes; i++) {
      for (int j = i; j < nodes; j++) {
        graph.weights[i][j] = i == j ? 0 : graph.weights[j][i];
      }
    }
    return graph;
  }

  /** Adds every cell, or for an undirected graph one half; cells of 0 only name their nodes. */
  void addTo(Edges edges, boolean undirected) {
    for (int i = 0; i < weights.length; i++) {
      for (int j = undirected ? i : 0; j < weights[i].length; j++) {
        if (weights[i][j] > 0 || edges.keepsWeights()) {
          edges.add("" + i, "" + j, weights[i][j]);
        }
      }
    }
  }

  double weight(int rows, int columns) {
    double sum = 0;
    for (int r = rows; r != 0; r &= r - 1) {
      for (int c = columns; c != 0; c &= c - 1) {
        sum += weights[Integer.numberOfTrailingZeros(r)][Integer.numberOfTrailingZeros(c)];
      }
    }
    return sum;
  }

  void erase(int rows, int columns) {
    for (int r = rows; r != 0; r &= r - 1) {
      for (int c = columns; c != 0; c &= c - 1) {
        weights[Integer.numberOfTrailingZeros(r)][Integer.numberOfTrailingZeros(c)] = 0;
      }
    }
  }

  boolean connects(int set) {
    int reached = Integer.lowestOneBit(set);
    for (int before = 0; before != reached; ) {
      before = reached;
      for (int v = 0; v < weights.length; v++) {
        if ((set >> v & 1) != 0 && weight(1 << v, reached) > 0) {
          reached |= 1 << v;
        }
      }
    }
    return reached == set;
  }

  /** Every node set that meets a query on this side. */
  List<Integer> feasibleSets(Query query, List<String> seeds, boolean connected) {
    int required = mask(seeds);
    return IntStream.range(1, 1 << weights.length)
        .filter(set -> (set & required) == required)
        .filter(set -> Integer.bitCount(set) >= query.minSize())
        .filter(set -> Integer.bitCount(set) <= query.maxSize())
        .filter(set -> !connected || connects(set))
        .boxed()
        .toList();
  }

  static int mask(List<String> ids) {
    return ids.stream().mapToInt(id -> 1 << Integer.parseInt(id)).sum();
  }

  /** No seeds two times in three, otherwise up to three. */
  static List<String> seeds(Random random, int nodes) {
    int count = random.nextInt(3) == 0 ? 1 + random.nextInt(3) : 0;
    return random.ints(count, 0, nodes).mapToObj(Integer::toString).toList();
  }

  /** No size limits half of the time. */
  static Query sizes(Random random, Query query) {
    return switch (random.nextInt(6)) {
      case 0 -> query.withMinSize(2 + random.nextInt(3));
      case 1 -> query.withMaxSize(2 + random.nextInt(3));
      case 2 -> query.withSize(1 + random.nextInt(4));
      default -> query;
    };
  }
}
