package io.tripeel.mine.auto;

import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Edges;
import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.TripleProblem;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Seeded random problems with every kind of weight, pattern, size limit and seed. */
public final class SmallProblems {
  private SmallProblems() {}

  /** A triple problem with at most this many nodes on each side. */
  public static TripleProblem triple(Random random, int nodesA, int nodesB) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    link(random, builder.a(), nodesA);
    link(random, builder.b(), nodesB);
    DoubleSupplier weights = weights(random);
    double odds = odds(random, Math.min(nodesA, nodesB));
    add(builder.cross(), 0, 0, weights.getAsDouble());
    for (int u = 0; u < nodesA; u++) {
      for (int v = 0; v < nodesB; v++) {
        if (u + v > 0 && random.nextDouble() < odds) {
          add(builder.cross(), u, v, weights.getAsDouble());
        }
      }
    }
    TripleNetwork network = builder.build();
    int min = random.nextBoolean() ? 1 : 1 + random.nextInt(4);
    return new TripleProblem(
        network.a(),
        network.b(),
        network.cross(),
        random.nextInt(3) > 0,
        random.nextInt(3) > 0,
        min,
        random.nextBoolean() ? Integer.MAX_VALUE : min + random.nextInt(5),
        seeds(random, network.a()),
        seeds(random, network.b()));
  }

  /** A dual or single problem with at most this many nodes, and at least two. */
  public static DualProblem dual(Random random, int nodes) {
    DualNetwork.Builder builder = DualNetwork.builder();
    link(random, builder.physical(), nodes);
    DoubleSupplier weights = weights(random);
    double odds = odds(random, nodes);
    for (int u = 0; u < nodes; u++) {
      for (int v = 0; v < u; v++) {
        if (u == 1 || random.nextDouble() < odds) {
          add(builder.conceptual(), u, v, weights.getAsDouble());
        }
      }
    }
    DualNetwork network = builder.build();
    boolean connect = random.nextInt(3) > 0;
    int min = random.nextBoolean() ? 1 : 1 + random.nextInt(6);
    return new DualProblem(
        connect ? network.physical() : network.conceptual(),
        network.conceptual(),
        connect,
        min,
        random.nextBoolean() ? Integer.MAX_VALUE : min + random.nextInt(6),
        seeds(random, network.conceptual()));
  }

  private static double odds(Random random, int nodes) {
    return (0.1 + 0.7 * random.nextDouble()) * Math.min(1, 10.0 / nodes);
  }

  private static void link(Random random, Edges edges, int nodes) {
    double odds = 4.5 * random.nextDouble() / nodes;
    for (int u = 0; u < nodes; u++) {
      for (int v = 0; v < u; v++) {
        if (random.nextDouble() < odds) {
          edges.add(u, v);
        }
      }
    }
  }

  /** Zero stands for an unweighted edge. */
  private static DoubleSupplier weights(Random random) {
    return switch (random.nextInt(8)) {
      case 0, 1, 2 -> () -> 0;
      case 3, 4 -> () -> 1 + random.nextInt(5);
      case 5 -> () -> 0.01 + random.nextDouble();
      case 6 -> () -> Math.exp(8 * random.nextGaussian());
      default -> {
        double unit = random.nextBoolean() ? 1e-98 : 1e98;
        yield () -> unit * (0.1 + random.nextDouble());
      }
    };
  }

  private static void add(Edges edges, int from, int to, double weight) {
    if (weight == 0) {
      edges.add(from, to);
    } else {
      edges.add(Integer.toString(from), Integer.toString(to), weight);
    }
  }

  private static int[] seeds(Random random, Graph side) {
    int count = random.nextInt(4) == 0 ? 1 + random.nextInt(3) : 0;
    return IntStream.generate(() -> random.nextInt(side.nodeCount()))
        .limit(count)
        .distinct()
        .sorted()
        .toArray();
  }
}
