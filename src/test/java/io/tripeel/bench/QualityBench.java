package io.tripeel.bench;

import io.tripeel.graph.Network;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.InfeasibleQueryException;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The density that each method reaches on the public networks. Arguments choose networks. */
public final class QualityBench {
  private static final List<Algorithm> TRIPLE =
      List.of(Algorithm.GND, Algorithm.GRD, Algorithm.FRD, Algorithm.MDS);
  private static final List<Algorithm> DUAL =
      List.of(Algorithm.GND, Algorithm.GRD, Algorithm.FAST_GND, Algorithm.RDS);

  private QualityBench() {}

  public static void main(String[] args) {
    Table.head(
        "case",
        "GND",
        "GRD",
        "FRD, fast GND",
        "MDS, RDS",
        "best known",
        "`auto`",
        "bound",
        "gap",
        "`auto`, high",
        "bound",
        "gap");
    Map<String, Network> networks = new HashMap<>();
    for (BestKnown known : BestKnown.all()) {
      if (args.length == 0 || List.of(args).contains(known.network())) {
        Table.row(
            "%s", row(known, networks.computeIfAbsent(known.network(), SharedNetworks::read)));
      }
    }
  }

  private static String row(BestKnown known, Network network) {
    List<String> cells = new ArrayList<>(List.of(known.toString()));
    for (Algorithm algorithm : known.pattern().triple() ? TRIPLE : DUAL) {
      cells.add(algorithm.fits(known.pattern()) ? published(network, known, algorithm) : "");
    }
    cells.add(format("%.4f", known.density()));
    for (double effort : new double[] {Query.DEFAULT_EFFORT, Query.HIGH_EFFORT}) {
      Subgraph result = Miner.mine(network, known.query().withEffort(effort)).get(0);
      double gap = 100 * (result.upperBound() / result.density() - 1);
      cells.add(format("%.4f", result.density()));
      cells.add(format("%.4f", result.upperBound()));
      cells.add(result.optimal() ? "optimal" : format(gap < 0.1 ? "%.2f%%" : "%.1f%%", gap));
    }
    return String.join(" | ", cells);
  }

  private static String published(Network network, BestKnown known, Algorithm algorithm) {
    try {
      Query query = known.query().withAlgorithm(algorithm);
      return format("%.2f", Miner.mine(network, query).get(0).density());
    } catch (InfeasibleQueryException e) {
      return "none";
    }
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
