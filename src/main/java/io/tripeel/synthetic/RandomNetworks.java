package io.tripeel.synthetic;

import io.tripeel.graph.BadInputException;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.TripleNetwork;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The synthetic networks of Shah (2019) and of Wu, Jin, Zhu and Zhang (2015). Nodes are the numbers
 * below {@code nodes}, and each edge set has exactly as many distinct edges as asked for.
 *
 * <p>R-MAT (Chakrabarti, Zhan and Faloutsos, 2004) places an edge by choosing a quarter of the
 * adjacency matrix, again and again, with fixed odds. Cross edges are uniform in either model.
 */
public final class RandomNetworks {
  /** The default odds of R-MAT's four quarters. */
  public static final String DEFAULT_ODDS = "0.45,0.15,0.15,0.25";

  private static final double[] UNIFORM = {};
  private static final int MAX_EDGES = 800_000_000;

  /** The edge sets of the two kinds of network. */
  public enum Layer {
    A,
    B,
    CROSS,
    PHYSICAL,
    CONCEPTUAL
  }

  /** Takes edges. */
  public interface EdgeSink {
    void edge(int from, int to);
  }

  private final int nodes;
  private final long seed;

  /** The running sums of the first three odds, or none for uniform edges. */
  private final double[] thresholds;

  private RandomNetworks(int nodes, long seed, double[] thresholds) {
    if (nodes < 1) {
      throw new BadInputException("--nodes must be at least 1, not " + nodes);
    }
    this.nodes = nodes;
    this.seed = seed;
    this.thresholds = thresholds;
  }

  public static RandomNetworks uniform(int nodes, long seed) {
    return new RandomNetworks(nodes, seed, UNIFORM);
  }

  public static RandomNetworks rmat(int nodes, long seed) {
    double[] odds =
        Arrays.stream(DEFAULT_ODDS.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    return rmat(nodes, seed, odds);
  }

  public static RandomNetworks rmat(int nodes, long seed, double[] odds) {
    if (odds.length != 4
        || !Arrays.stream(odds).allMatch(p -> p > 0)
        || Math.abs(Arrays.stream(odds).sum() - 1) > 1e-6) {
      throw new BadInputException(
          "--odds must be four positive numbers that add up to 1, not " + Arrays.toString(odds));
    }
    double[] sums = {odds[0], odds[0] + odds[1], odds[0] + odds[1] + odds[2]};
    return new RandomNetworks(nodes, seed, sums);
  }

  public TripleNetwork triple(int sideEdges, int crossEdges) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    draw(Layer.A, sideEdges, builder.a()::add);
    draw(Layer.B, sideEdges, builder.b()::add);
    draw(Layer.CROSS, crossEdges, builder.cross()::add);
    return builder.build();
  }

  public DualNetwork dual(int physicalEdges, int conceptualEdges) {
    DualNetwork.Builder builder = DualNetwork.builder();
    draw(Layer.PHYSICAL, physicalEdges, builder.physical()::add);
    draw(Layer.CONCEPTUAL, conceptualEdges, builder.conceptual()::add);
    return builder.build();
  }

  /** Rejects a number of edges that the layer cannot hold. */
  public void check(Layer layer, int edges) {
    long pairs = layer == Layer.CROSS ? (long) nodes * nodes : nodes * (nodes - 1L) / 2;
    long most = Math.min(pairs, MAX_EDGES);
    if (edges < 0 || edges > most) {
      throw new BadInputException(
          "with " + nodes + " nodes there can be 0 to " + most + " such edges, not " + edges);
    }
  }

  /** Draws one layer, in random order. It depends on the seed, but not on the other layers. */
  public void draw(Layer layer, int edges, EdgeSink sink) {
    check(layer, edges);
    SplittableRandom random =
        new SplittableRandom(seed * 0x5851F42D4C957F2DL + layer.name().hashCode());
    boolean cross = layer == Layer.CROSS;
    LongOpenHashSet drawn = new LongOpenHashSet(edges);
    for (long attempts = 0; drawn.size() < edges; attempts++) {
      if (attempts > 100L * edges + 1_000_000) {
        throw new BadInputException(
            "these odds keep drawing the same edges; ask for fewer edges or more nodes");
      }
      long pair = cross || thresholds.length == 0 ? uniformPair(random) : rmatPair(random);
      int from = (int) (pair >>> 32);
      int to = (int) pair;
      long key = cross || from < to ? pair : (long) to << 32 | from;
      if (from < nodes && to < nodes && (cross || from != to) && drawn.add(key)) {
        sink.edge(from, to);
      }
    }
  }

  private long uniformPair(SplittableRandom random) {
    return (long) random.nextInt(nodes) << 32 | random.nextInt(nodes);
  }

  /** A cell of the smallest power-of-two matrix that holds all nodes. */
  private long rmatPair(SplittableRandom random) {
    long pair = 0;
    for (int rest = nodes - 1; rest > 0; rest >>>= 1) {
      double p = random.nextDouble();
      long quarter = below(thresholds[0], p) + below(thresholds[1], p) + below(thresholds[2], p);
      pair = pair << 1 | (quarter >>> 1) << 32 | (quarter & 1);
    }
    return pair;
  }

  /** 1 if x is less than y, else 0, without a branch that could only be guessed. */
  private static long below(double x, double y) {
    return Double.doubleToRawLongBits(x - y) >>> 63;
  }
}
