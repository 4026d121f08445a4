package io.tripeel.bench;

import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.triple.TripleMethods;
import io.tripeel.synthetic.RandomNetworks;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The JMH part of {@link MiningBench}, on random networks with the thesis's mean degrees. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-Xms2g", "-Xmx2g"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class PeelingKernels {
  private static final Query GRD = Query.of(Pattern.CDC).withAlgorithm(Algorithm.GRD);

  private static RandomNetworks model(int crossEdges) {
    return RandomNetworks.uniform((int) ((long) crossEdges * (1 << 19) / 10_000_000), 1);
  }

  /** One network in both forms. */
  @State(Scope.Benchmark)
  public static class Both {
    static final int CROSS_EDGES = 300_000;

    TripleNetwork network;
    PlainGrd plain;

    @Setup
    public void build() {
      network = model(CROSS_EDGES).triple(CROSS_EDGES / 2, CROSS_EDGES);
      plain = new PlainGrd(network);
      if (Math.abs(plain.mine() / Miner.mine(network, GRD).get(0).density() - 1) > 0.01) {
        throw new IllegalStateException("the two versions differ by more than ties explain");
      }
    }
  }

  /** Cross edges alone. */
  @State(Scope.Benchmark)
  public static class Cross {
    @Param({"1000000", "10000000"})
    int edges;

    TripleProblem problem;

    @Setup
    public void build() {
      TripleNetwork n = model(edges).triple(0, edges);
      problem =
          new TripleProblem(
              n.a(), n.b(), n.cross(), false, false, 1, Integer.MAX_VALUE, Nodes.NONE, Nodes.NONE);
    }
  }

  /** The whole library call, so with the upper bound and the result's ids. */
  @Benchmark
  public Object tripeel(Both input) {
    return Miner.mine(input.network, GRD);
  }

  @Benchmark
  public double jgrapht(Both input) {
    return input.plain.mine();
  }

  @Benchmark
  public Solution peel(Cross input) {
    return TripleMethods.grd().solve(input.problem);
  }
}
