package io.tripeel.gelly;

import io.tripeel.graph.UnionFind;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Subgraph;
import io.tripeel.mine.bound.Bounds;
import io.tripeel.mine.problem.Instance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.operators.Order;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple1;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.util.Collector;

/** Two node sets and the cross weight between them: a result that still lacks its bound. */
@SuppressWarnings("deprecation")
record UnboundedResult(Subgraph.Side a, Subgraph.Side b, double weight) {

  /** Brings these nodes to the client. Their edges only stream through it. */
  static UnboundedResult fetch(
      Session session, StoredNetwork network, DataSet<Tuple1<Long>> members)
      throws InterruptedException, IOException {
    var named =
        session.run(
            "name a result's nodes", TupleRows.within(session.read(network.nodes()), 0, members));
    var sideEdges =
        session.store(
            TupleRows.among(session.read(network.sideEdges()), () -> session.read(named)));
    var rows =
        session.store(
            TupleRows.among(session.read(network.cross()), () -> session.read(named))
                .groupBy(1)
                .sortGroup(0, Order.ASCENDING)
                .reduceGroup(UnboundedResult::addUp)
                .returns(TupleRows.VALUE));
    session.run("fetch a result");

    List<Tuple2<Long, String>> nodes = named.toList();
    nodes.sort(Comparator.comparing(node -> node.f0));
    UnionFind sets = components(nodes.stream().mapToLong(node -> node.f0).toArray(), sideEdges);
    // In the local engine's order of addition, so that the last digit agrees too.
    double weight =
        rows.toList().stream()
            .sorted(Comparator.comparing(row -> row.f0))
            .mapToDouble(row -> row.f1)
            .reduce(0, Double::sum);
    sideEdges.delete();
    return new UnboundedResult(side(nodes, sets, true), side(nodes, sets, false), weight);
  }

  private static void addUp(
      Iterable<Tuple3<Long, Long, Double>> edges, Collector<Tuple2<Long, Double>> out) {
    Tuple2<Long, Double> row = Tuple2.of(0L, 0.0);
    edges.forEach(edge -> row.setFields(edge.f1, row.f1 + edge.f2));
    out.collect(row);
  }

  private static UnionFind components(long[] nodes, StoredDataSet<Tuple2<Long, Long>> sideEdges)
      throws IOException {
    UnionFind sets = new UnionFind(nodes.length);
    sideEdges.forEach(
        edge ->
            sets.union(Arrays.binarySearch(nodes, edge.f0), Arrays.binarySearch(nodes, edge.f1)));
    return sets;
  }

  private static Subgraph.Side side(
      List<Tuple2<Long, String>> nodes, UnionFind sets, boolean sideA) {
    List<String> ids = new ArrayList<>();
    int components = 0;
    for (int i = 0; i < nodes.size(); i++) {
      if (TupleRows.onA(nodes.get(i).f0) == sideA) {
        ids.add(nodes.get(i).f1);
        components += sets.find(i) == i ? 1 : 0;
      }
    }
    return new Subgraph.Side(ids, components == 1);
  }

  double density() {
    return Instance.density(weight, a.size(), b.size());
  }

  Subgraph subgraph(Pattern pattern, int rank, Algorithm algorithm, double bound) {
    boolean optimal = Bounds.meets(bound, density());
    return new Subgraph(
        pattern,
        rank,
        algorithm,
        density(),
        weight,
        optimal ? density() : bound,
        optimal,
        a,
        b,
        Map.of());
  }
}
