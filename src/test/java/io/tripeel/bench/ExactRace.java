package io.tripeel.bench;

import io.tripeel.result.SubgraphResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.synthetic.RandomNetworks;
import io.tripeel.synthetic.RandomNetworks.EdgeSink;
import io.tripeel.synthetic.RandomNetworks.Layer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times {@code mine --algorithm exact}, through the launcher, against the incremental parametric
 * cut of Hochbaum (2024). Both are whole processes, and read the same synthetic edges as text.
 */
final class ExactRace {
  private static final int RUNS = 5;
  private static final int TIME_OUT = 600;
  private static final int EDGES = 2_000_000;
  private static final int GRID_SIDE = 700;
  private static final double[] SKEWED_ODDS = {0.57, 0.19, 0.19, 0.05};

  /** The solver prints half of W / |S|, and works to four decimals of that. */
  private static final Pattern HALF_DENSITY = Pattern.compile("density\\* = ([0-9.]+)");

  private static final double ACCURACY = 2e-4;

  private final Path scratch;
  private final List<String> ours;
  private final List<String> theirs;

  private ExactRace(Path scratch, Path solver) {
    this.scratch = scratch;
    String launcher = Path.of("tripeel").toAbsolutePath().toString();
    ours = List.of(launcher, "mine", "--graph", "ours.txt", "--algorithm", "exact");
    theirs = List.of("sh", "-c", "exec \"$0\" < theirs.txt", solver.toString());
  }

  static void run(Path scratch, Path solver) throws IOException, InterruptedException {
    ExactRace race = new ExactRace(scratch, solver);
    Table.head("graph", "edges", "density", "`exact`", "Hochbaum", "our time / theirs");
    race.on("700 x 700 grid with 75% of its edges", GRID_SIDE * GRID_SIDE, ExactRace::grid);
    race.on("random, 200,000 nodes", 200_000, drawn(RandomNetworks.uniform(200_000, 1)));
    race.on("random, 500,000 nodes", 500_000, drawn(RandomNetworks.uniform(500_000, 1)));
    race.on("R-MAT, 2^18 nodes", 1 << 18, drawn(RandomNetworks.rmat(1 << 18, 1, SKEWED_ODDS)));
  }

  private static Consumer<EdgeSink> drawn(RandomNetworks model) {
    return sink -> model.draw(Layer.A, EDGES, sink);
  }

  private static void grid(EdgeSink sink) {
    SplittableRandom random = new SplittableRandom(1);
    for (int v = 0; v < GRID_SIDE * GRID_SIDE; v++) {
      if ((v + 1) % GRID_SIDE != 0 && random.nextInt(4) > 0) {
        sink.edge(v, v + 1);
      }
      if (v / GRID_SIDE + 1 < GRID_SIDE && random.nextInt(4) > 0) {
        sink.edge(v, v + GRID_SIDE);
      }
    }
  }

  private void on(String name, int nodes, Consumer<EdgeSink> graph)
      throws IOException, InterruptedException {
    int edges = write(nodes, graph);
    // These runs also prepare the launcher, and leave the files in the page cache.
    double density = ourDensity();
    double theirDensity = theirDensity();
    if (Math.abs(density - theirDensity) > ACCURACY) {
      throw new IllegalStateException(name + ": the density " + density + " vs " + theirDensity);
    }
    double[] ourSeconds = new double[RUNS];
    double[] theirSeconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      ourSeconds[run] = Timed.run(scratch, TIME_OUT, ours).seconds();
      theirSeconds[run] = Timed.run(scratch, TIME_OUT, theirs).seconds();
    }
    double our = MiningBench.median(ourSeconds);
    double their = MiningBench.median(theirSeconds);
    Table.row(
        "%s | %,d | %.4f | %.2f s | %.2f s | %.2f", name, edges, density, our, their, our / their);
  }

  /** The solver wants the counts first, and nodes from 1. Returns the number of edges. */
  private int write(int nodes, Consumer<EdgeSink> graph) throws IOException {
    List<String> lines = new ArrayList<>();
    graph.accept((from, to) -> lines.add((from + 1) + " " + (to + 1)));
    int edges = lines.size();
    Files.write(scratch.resolve("ours.txt"), lines);
    lines.add(0, nodes + " " + edges);
    Files.write(scratch.resolve("theirs.txt"), lines);
    return edges;
  }

  private double ourDensity() throws IOException, InterruptedException {
    byte[] json = Files.readAllBytes(Timed.run(scratch, TIME_OUT, ours).output());
    return ((SubgraphResult) ResultJson.decode(json)).density();
  }

  private double theirDensity() throws IOException, InterruptedException {
    String report = Files.readString(Timed.run(scratch, TIME_OUT, theirs).output());
    Matcher half = HALF_DENSITY.matcher(report);
    if (!half.find()) {
      throw new IOException("the solver printed no density: " + report);
    }
    return 2 * Double.parseDouble(half.group(1));
  }
}
