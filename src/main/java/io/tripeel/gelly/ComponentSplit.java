package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.LONG;
import static org.apache.flink.api.common.typeinfo.Types.TUPLE;

import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.io.IOException;
import java.util.Optional;
import org.apache.flink.api.common.operators.base.JoinOperatorBase.JoinHint;
import org.apache.flink.api.common.operators.base.ReduceOperatorBase.CombineHint;
import org.apache.flink.api.common.typeinfo.TypeHint;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple1;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.graph.Edge;
import org.apache.flink.graph.Graph;
import org.apache.flink.graph.Vertex;
import org.apache.flink.graph.library.ConnectedComponents;
import org.apache.flink.types.NullValue;

/**
 * The second stage of Shah (2019), with Gelly's connected components in place of breadth-first
 * search. No side edge joins A to B, so one run labels both sides.
 *
 * @param labels each node, the lowest node of its component, and the component's size
 * @param edges one for each cross edge
 */
@SuppressWarnings("deprecation")
record ComponentSplit(
    StoredDataSet<Tuple3<Long, Long, Long>> labels, StoredDataSet<ComponentPair> edges) {

  static ComponentSplit of(Session session, StoredNetwork network) throws Exception {
    var lowest = session.run("connected components", components(session, network));
    DataSet<Tuple2<Long, Long>> sizes =
        session
            .read(lowest)
            .map(node -> Tuple2.of(node.f1, 1L))
            .returns(TUPLE(LONG, LONG))
            .groupBy(0)
            .reduce((x, y) -> Tuple2.of(x.f0, x.f1 + y.f1))
            .setCombineHint(CombineHint.HASH);
    var labels =
        session.run(
            "size the components",
            TupleRows.lookUp(session.read(lowest), 1, sizes)
                .with((node, size) -> Tuple3.of(node.f0, node.f1, size.f1))
                .returns(TUPLE(LONG, LONG, LONG)));
    DataSet<ComponentPair> edges =
        TupleRows.lookUp(session.read(network.cross()), 0, session.read(labels))
            .with(ComponentSplit::withEndA)
            .join(session.read(labels), JoinHint.REPARTITION_HASH_SECOND)
            .where("b")
            .equalTo(0)
            .with(ComponentSplit::withEndB);
    return new ComponentSplit(labels, session.run("pair the components", edges));
  }

  private static DataSet<Tuple2<Long, Long>> components(Session session, StoredNetwork network)
      throws Exception {
    DataSet<Vertex<Long, Long>> vertices =
        session
            .read(network.nodes())
            .map(node -> new Vertex<>(node.f0, node.f0))
            .returns(new TypeHint<Vertex<Long, Long>>() {});
    DataSet<Edge<Long, NullValue>> edges =
        session
            .read(network.sideEdges())
            .map(sideEdge -> new Edge<>(sideEdge.f0, sideEdge.f1, NullValue.getInstance()))
            .returns(new TypeHint<Edge<Long, NullValue>>() {});
    return Graph.fromDataSet(vertices, edges, session.environment())
        .run(new ConnectedComponents<Long, Long, NullValue>(Integer.MAX_VALUE))
        .map(vertex -> Tuple2.of(vertex.getId(), vertex.getValue()))
        .returns(TUPLE(LONG, LONG));
  }

  private static ComponentPair withEndA(
      Tuple3<Long, Long, Double> edge, Tuple3<Long, Long, Long> label) {
    ComponentPair pair = new ComponentPair();
    pair.a = edge.f0;
    pair.b = edge.f1;
    pair.weight = edge.f2;
    pair.componentA = label.f1;
    pair.sizeA = label.f2;
    return pair;
  }

  private static ComponentPair withEndB(ComponentPair pair, Tuple3<Long, Long, Long> label) {
    pair.componentB = label.f1;
    pair.sizeB = label.f2;
    return pair;
  }

  /** The densest pair of components or, for an OCD, component with its neighbours. */
  Optional<ComponentPair> best(Session session, Pattern pattern, Query limits)
      throws InterruptedException, IOException {
    boolean freeA = !pattern.connectsA();
    DataSet<ComponentPair> candidates =
        pattern == Pattern.CDC
            ? merged(session.read(edges), "componentA", "componentB")
            : merged(
                    session.read(edges).map(edge -> edge.withFreeSide(freeA)),
                    "componentA",
                    "componentB",
                    freeA ? "a" : "b")
                .groupBy("componentA", "componentB")
                .reduce(ComponentPair::plusNeighbours)
                .setCombineHint(CombineHint.HASH);
    DataSet<ComponentPair> best =
        candidates
            .filter(
                found ->
                    ComponentPair.fits(found.sizeA, limits)
                        && ComponentPair.fits(found.sizeB, limits))
            .reduce(ComponentPair::better);
    return session.run("choose the " + pattern, best).toList().stream().findFirst();
  }

  private static DataSet<ComponentPair> merged(DataSet<ComponentPair> edges, String... keys) {
    return edges.groupBy(keys).reduce(ComponentPair::plus).setCombineHint(CombineHint.HASH);
  }

  /** The nodes of a pair that {@link #best} gave. */
  DataSet<Tuple1<Long>> members(Session session, ComponentPair chosen) {
    long componentA = chosen.componentA;
    long componentB = chosen.componentB;
    DataSet<Tuple1<Long>> connected =
        TupleRows.members(
            session.read(labels).filter(node -> node.f1 == componentA || node.f1 == componentB), 0);
    if (componentA != ComponentPair.FREE && componentB != ComponentPair.FREE) {
      return connected;
    }
    return connected.union(
        session
            .read(edges)
            .filter(edge -> edge.componentA == componentA || edge.componentB == componentB)
            .map(edge -> Tuple1.of(componentA == ComponentPair.FREE ? edge.a : edge.b))
            .returns(TupleRows.MEMBER)
            .distinct()
            .setCombineHint(CombineHint.HASH));
  }
}
