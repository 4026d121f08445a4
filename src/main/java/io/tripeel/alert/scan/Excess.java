package io.tripeel.alert.scan;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.graph.Edges;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A window's events beyond the usual ones, as a triple network to mine. */
final class Excess {
  private final Digest digest;
  private final CrossWeights now;
  private final UsualPairs usual;

  /** Ascending nodes of each side. */
  @SuppressWarnings("ArrayRecordComponent")
  record Members(int[] a, int[] b) {}

  Excess(Digest digest, UsualPairs usual) {
    this.digest = digest;
    this.now = digest.cross();
    this.usual = usual;
  }

  /**
   * Mines the excess among some nodes.
   *
   * @param factor by node of B, what its pairs' excess is multiplied by
   */
  List<Members> mine(Members among, Measure measure, IntToDoubleFunction factor, Query query) {
    int[] a = among.a();
    int[] b = among.b();
    TripleNetwork.Builder network = TripleNetwork.builder();
    if (query.patterns().get(0).connectsA()) {
      link(true, a, network.a());
      link(false, b, network.b());
    }
    int[] places = new int[now.hashesB.length];
    for (int j = 0; j < b.length; j++) {
      places[b[j]] = j + 1;
    }
    double[] amounts = now.amounts(measure).pairs();
    double[] expected = new double[b.length + 1];
    for (int i = 0; i < a.length; i++) {
      Arrays.fill(expected, 0);
      usual.forEach(a[i], measure, (v, amount) -> expected[places[v]] += amount);
      for (int slot = now.starts[a[i]]; slot < now.starts[a[i] + 1]; slot++) {
        int j = places[now.targets[slot]] - 1;
        if (j >= 0 && amounts[slot] > expected[j + 1] + 1e-9) {
          double weight = (amounts[slot] - expected[j + 1]) * factor.applyAsDouble(b[j]);
          network.cross().add(Integer.toString(i), Integer.toString(j), weight);
        }
      }
    }
    List<Members> found = new ArrayList<>();
    for (Subgraph group : Miner.mine(network.build(), query, (pattern, none) -> {})) {
      Subgraph.Side targets = java.util.Objects.requireNonNull(group.b());
      found.add(new Members(nodes(group.a(), a), nodes(targets, b)));
    }
    return found;
  }

  private void link(boolean sideA, int[] nodes, Edges edges) {
    for (int i = 0; i < nodes.length; i++) {
      int from = i;
      digest.side(sideA).forEachLink(nodes, i, to -> edges.add(from, to));
    }
  }

  private static int[] nodes(Subgraph.Side side, int[] among) {
    return side.nodes().stream().mapToInt(id -> among[Integer.parseInt(id)]).sorted().toArray();
  }
}
