package io.tripeel.bench;

import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Network;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.synthetic.RandomNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The speed and memory of the published miners: {@code docs/bench mining [PART...]}.
 *
 * <p>The parts are {@code kernels}, {@code files}, {@code dual} and {@code largest}, which run if
 * none is named, and {@code thesis[=FROM..TO]}, {@code mds=NETWORKS,SOLVER} and {@code
 * exact=SOLVER}.
 */
public final class MiningBench {
  private static final String GRD = "mine --a a.tsv --b b.tsv --cross cross.tsv --algorithm grd";
  private static final int RUNS = 3;

  private final Path scratch;
  private boolean headed;

  private MiningBench(Path scratch) {
    this.scratch = scratch;
  }

  public static void main(String[] args) throws Exception {
    Path scratch = Files.createTempDirectory("tripeel-bench");
    try {
      MiningBench bench = new MiningBench(scratch);
      for (String part : args.length > 0 ? args : "kernels files dual largest".split(" ")) {
        bench.run(part.split("=|,|\\.\\.(?=\\d+$)"));
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private void run(String[] part) throws Exception {
    switch (part[0] + "/" + part.length) {
      case "kernels/1" -> kernels();
      case "files/1" -> files();
      case "dual/1" -> dual();
      case "largest/1" -> largest();
      case "thesis/1" -> thesis(19, 22);
      case "thesis/3" -> thesis(Integer.parseInt(part[1]), Integer.parseInt(part[2]));
      case "mds/3" ->
          MdsRace.run(
              scratch, Path.of(part[1]).toAbsolutePath(), Path.of(part[2]).toAbsolutePath());
      case "exact/2" -> ExactRace.run(scratch, Path.of(part[1]).toAbsolutePath());
      default ->
          throw new IllegalArgumentException(
              "the parts are kernels, files, dual, largest, thesis[=FROM..TO], mds=NETWORKS,SOLVER"
                  + " and exact=SOLVER");
    }
  }

  private void kernels() throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(PeelingKernels.class.getName())
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    Map<String, Double> millis = new HashMap<>();
    for (RunResult result : new Runner(options.build()).run()) {
      String edges = result.getParams().getParam("edges");
      millis.put(
          edges != null ? edges : result.getPrimaryResult().getLabel(),
          result.getPrimaryResult().getScore());
    }
    double ours = millis.get("tripeel");
    double plain = millis.get("jgrapht");
    speed(
        "GRD + BFS, 600,000 edges | %.1f ms | JGraphT, %.0f ms | %.0fx faster",
        ours, plain, plain / ours);
    double small = millis.get("1000000");
    double large = millis.get("10000000") / 10;
    speed(
        "peeling, per edge at 10^7 | %.1f ns | at 10^6, %.1f ns | %.2fx",
        large, small, large / small);
  }

  private void files() throws IOException, InterruptedException {
    double[] ours = new double[RUNS];
    double[] awk = new double[RUNS];
    Timed.tripeel(scratch, "1g", "generate random --nodes 64 --out .");
    for (int run = 0; run < RUNS; run++) {
      ours[run] =
          Timed.tripeel(scratch, "1g", "mine --a a.tsv --b b.tsv --cross cross.tsv").seconds();
    }
    speed("`mine`, 2,440 edges, whole process | %.2f s | |", median(ours));
    Timed.tripeel(scratch, "2g", "generate random --nodes 524288 --out .");
    List<String> sum =
        List.of("awk", "{ a += $1; b += $2 } END { print a, b }", "a.tsv", "b.tsv", "cross.tsv");
    for (int run = 0; run < RUNS; run++) {
      awk[run] = Timed.run(scratch, 600, sum).seconds();
      ours[run] = Timed.tripeel(scratch, "1g", GRD).seconds();
    }
    speed(
        "`mine --algorithm grd`, 2·10^7 edges, `-Xmx1g` | %.1f s | `awk`, %.1f s | %.2fx",
        median(ours), median(awk), median(ours) / median(awk));
  }

  private void largest() throws IOException, InterruptedException {
    Timed.tripeel(scratch, "3g", "generate random --nodes 4194304 --out .");
    long results = Files.readAllLines(Timed.tripeel(scratch, "8g", GRD).output()).size();
    speed("`mine --algorithm grd`, 1.6·10^8 edges, `-Xmx8g` | %d of 3 results | | ", results);
  }

  private void dual() throws IOException, InterruptedException {
    for (String model : List.of("rmat", "random")) {
      Timed.tripeel(scratch, "2g", "generate " + model + " --network dual --nodes 1048576 --out .");
      NetworkFiles files =
          new NetworkFiles(
              DualNetwork.class,
              scratch.resolve("conceptual.tsv"),
              scratch.resolve("physical.tsv"),
              null);
      for (Algorithm algorithm : List.of(Algorithm.FAST_GND, Algorithm.RDS, Algorithm.GND)) {
        long start = System.nanoTime();
        Network network = files.load(note -> {});
        double load = Timed.since(start);
        Miner.mine(network, Query.of().withAlgorithm(algorithm));
        double solve = Timed.since(start) - load;
        speed(
            "dual `%s`, %s, 2^20 nodes, 10^7 edges a graph | %.1f s | loading, %.1f s | %.1fx",
            algorithm, model, solve, load, solve / load);
      }
    }
  }

  /** The densities of the thesis's Tables 5.3 and 5.4, for 2^from to 2^to nodes a side. */
  private static void thesis(int from, int to) {
    Table.head("model", "nodes", "DBP", "GND", "GRD", "FRD");
    for (String model : List.of("random", "R-MAT")) {
      for (int scale = from; scale <= to; scale++) {
        int nodes = 1 << scale;
        int edges = (int) (10_000_000L * nodes >> 20);
        TripleNetwork network =
            (model.equals("random")
                    ? RandomNetworks.uniform(nodes, 1)
                    : RandomNetworks.rmat(nodes, 1))
                .triple(edges, 2 * edges);
        Query cdc = Query.of(Pattern.CDC);
        Query frd = cdc.withAlgorithm(Algorithm.FRD).withEpsilon(0);
        List<Subgraph> found =
            new ArrayList<>(
                Miner.mine(
                    network, Query.of(Pattern.DENSE, Pattern.CDC).withAlgorithm(Algorithm.GRD)));
        found.addAll(1, Miner.mine(network, cdc.withAlgorithm(Algorithm.GND)));
        found.addAll(Miner.mine(network, frd));
        Table.row(
            model + " | 2^" + (scale + 1) + " | %.3f".repeat(found.size()),
            found.stream().map(Subgraph::density).toArray());
      }
    }
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private void speed(String format, Object... values) {
    if (!headed) {
      headed = true;
      Table.head("what", "figure", "baseline", "ratio");
    }
    Table.row(format, values);
  }
}
