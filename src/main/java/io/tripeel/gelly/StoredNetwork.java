package io.tripeel.gelly;

import io.tripeel.mine.Subgraph;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.flink.api.common.operators.base.JoinOperatorBase.JoinHint;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple1;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;

/**
 * A triple network in the work folder, in the terms of {@link TupleRows}.
 *
 * @param cross one row for each pair, with a positive weight
 * @param sideEdges the edges of both sides, possibly repeated
 */
@SuppressWarnings("deprecation")
record StoredNetwork(
    StoredDataSet<Tuple2<Long, String>> nodes,
    StoredDataSet<Tuple3<Long, Long, Double>> cross,
    StoredDataSet<Tuple2<Long, Long>> sideEdges)
    implements Serializable {

  /** The network on these distinct nodes. */
  StoredNetwork among(Session session, DataSet<Tuple1<Long>> members) throws InterruptedException {
    var kept = session.run("select nodes", TupleRows.within(session.read(nodes), 0, members));
    Supplier<DataSet<Tuple1<Long>>> table = () -> TupleRows.members(session.read(kept), 0);
    StoredNetwork part =
        new StoredNetwork(
            kept,
            session.store(TupleRows.among(session.read(cross), table)),
            session.store(TupleRows.among(session.read(sideEdges), table)));
    session.run("select edges");
    return part;
  }

  /** The network without the cross edges of a result. */
  StoredNetwork without(Session session, Subgraph result) throws InterruptedException {
    List<Tuple2<Long, String>> ids = new ArrayList<>();
    result.a().nodes().forEach(id -> ids.add(Tuple2.of(0L, id)));
    Objects.requireNonNull(result.b()).nodes().forEach(id -> ids.add(Tuple2.of(1L, id)));
    DataSet<Tuple2<Long, String>> members =
        session
            .read(nodes)
            .join(
                session.environment().fromCollection(ids, TupleRows.NODE),
                JoinHint.REPARTITION_HASH_SECOND)
            .where(1)
            .equalTo(1)
            .<Tuple2<Long, String>>with(
                (node, wanted, out) -> {
                  if (TupleRows.onA(node.f0) == TupleRows.onA(wanted.f0)) {
                    out.collect(node);
                  }
                })
            .returns(TupleRows.NODE);
    var reportedNodes = session.run("find a result's nodes", members);
    DataSet<Tuple3<Long, Long, Double>> rest =
        session
            .read(cross)
            .leftOuterJoin(
                TupleRows.among(session.read(cross), () -> session.read(reportedNodes)),
                JoinHint.REPARTITION_HASH_SECOND)
            .where(0, 1)
            .equalTo(0, 1)
            .<Tuple3<Long, Long, Double>>with(
                (edge, reported, out) -> {
                  if (reported == null) {
                    out.collect(edge);
                  }
                })
            .returns(TupleRows.EDGE);
    return new StoredNetwork(nodes, session.run("remove a result's edges", rest), sideEdges);
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "%,d nodes, %,d cross edges and %,d side edges",
        nodes.count(),
        cross.count(),
        sideEdges.count());
  }
}
