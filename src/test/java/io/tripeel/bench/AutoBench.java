package io.tripeel.bench;

import io.tripeel.graph.Network;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.triple.TripleMethods;
import io.tripeel.synthetic.RandomNetworks;
import java.util.List;
import java.util.Locale;

/**
 * What default {@code auto} costs against GRD + BFS alone, without the bound and the ids that
 * {@link Miner} adds to both. Arguments choose among {@code shared}, {@code windows} and {@code
 * large}.
 */
public final class AutoBench {
  private static final int[] NO_SEEDS = {};
  private static final List<Pattern> PATTERNS =
      List.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B, Pattern.DENSE);

  private AutoBench() {}

  public static void main(String[] args) {
    List<String> parts = args.length == 0 ? List.of("shared", "windows", "large") : List.of(args);
    Table.head("case", "`auto`, ms", "GRD + BFS, ms", "ratio", "target");
    if (parts.contains("shared")) {
      shared();
    }
    if (parts.contains("windows")) {
      windows();
    }
    if (parts.contains("large")) {
      large("random", RandomNetworks.uniform(1 << 19, 1));
      large("R-MAT", RandomNetworks.rmat(1 << 19, 1));
    }
  }

  /** Each pattern is asked for alone; a network's rows are cdc and the slowest of the others. */
  private static void shared() {
    List<Network> networks = SharedNetworks.TRIPLE.stream().map(SharedNetworks::read).toList();
    for (Network network : networks) {
      Miner.mine(network, Query.of());
      fastest(10, () -> grd((TripleNetwork) network, Pattern.CDC));
    }
    for (int i = 0; i < networks.size(); i++) {
      TripleNetwork network = (TripleNetwork) networks.get(i);
      String name = SharedNetworks.TRIPLE.get(i);
      Row slowest = new Row(name, 0, 1, "100");
      for (Pattern pattern : PATTERNS) {
        Row row =
            new Row(
                name + ", `" + pattern + "`",
                fastest(3, () -> Miner.mine(network, Query.of(pattern))),
                fastest(15, () -> grd(network, pattern)),
                "100");
        if (pattern == Pattern.CDC) {
          row.print();
        } else if (row.ratio() > slowest.ratio()) {
          slowest = row;
        }
      }
      slowest.print();
    }
  }

  /** A window's query: three patterns, three ranks and a size limit. */
  private static void windows() {
    Query query = Query.of().withTop(3).withMaxSize(30);
    for (int edges : new int[] {20, 200}) {
      TripleNetwork network = RandomNetworks.uniform(edges / 2, 1).triple(edges / 2, edges);
      window("synthetic window of " + edges + " edges", network, query, 300);
    }
    window(
        "taxi-hexagons as a window",
        (TripleNetwork) SharedNetworks.read("taxi-hexagons"),
        query,
        4);
  }

  private static void window(String name, TripleNetwork network, Query query, int runs) {
    double auto = fastest(runs, () -> Miner.mine(network, query));
    new Row(name, auto, 9 * fastest(10 * runs, () -> grd(network, Pattern.CDC)), "none").print();
  }

  private static void large(String name, RandomNetworks model) {
    TripleNetwork network = model.triple(5_000_000, 10_000_000);
    for (Pattern pattern : List.of(Pattern.CDC, Pattern.OCD_A)) {
      double baseline = fastest(2, () -> grd(network, pattern));
      long start = System.nanoTime();
      Subgraph result = Miner.mine(network, Query.of(pattern)).get(0);
      String label =
          String.format(
              Locale.ROOT,
              "%s, 10^7 cross edges, `%s` (%.3f, bound %.3f)",
              name,
              pattern,
              result.density(),
              result.upperBound());
      new Row(label, 1000 * Timed.since(start), baseline, "10").print();
    }
  }

  private static void grd(TripleNetwork n, Pattern pattern) {
    boolean a = pattern.connectsA();
    boolean b = pattern.connectsB();
    TripleMethods.grd()
        .solve(
            new TripleProblem(
                n.a(), n.b(), n.cross(), a, b, 1, Integer.MAX_VALUE, NO_SEEDS, NO_SEEDS));
  }

  private static double fastest(int runs, Runnable task) {
    double fastest = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      task.run();
      fastest = Math.min(fastest, 1000 * Timed.since(start));
    }
    return fastest;
  }

  private record Row(String name, double auto, double baseline, String target) {
    double ratio() {
      return auto / baseline;
    }

    void print() {
      Table.row("%s | %.2f | %.2f | %.1f | %s", name, auto, baseline, ratio(), target);
    }
  }
}
