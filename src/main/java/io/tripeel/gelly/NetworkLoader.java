package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;
import static org.apache.flink.api.common.typeinfo.Types.INT;
import static org.apache.flink.api.common.typeinfo.Types.LONG;
import static org.apache.flink.api.common.typeinfo.Types.STRING;
import static org.apache.flink.api.common.typeinfo.Types.TUPLE;

import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.feed.edgelist.NetworkPart;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.operators.Order;
import org.apache.flink.api.common.operators.base.JoinOperatorBase.JoinHint;
import org.apache.flink.api.common.operators.base.ReduceOperatorBase.CombineHint;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.util.Collector;

/** Turns edge lists into a {@link StoredNetwork}: one pass numbers the ids, one replaces them. */
@SuppressWarnings("deprecation")
final class NetworkLoader {
  private static final int A = 0;
  private static final int B = 1;
  private static final TypeInformation<Tuple2<Long, Long>> SIDE_EDGE = TUPLE(LONG, LONG);

  /** An edge list, and the sides of its first and second ids. */
  private record EdgeLayer(EdgeReader reader, int from, int to) {}

  private NetworkLoader() {}

  static StoredNetwork load(Session session, NetworkFiles files, Consumer<String> notes)
      throws InterruptedException {
    List<EdgeLayer> sides = new ArrayList<>();
    if (files.a() != null) {
      sides.add(
          new EdgeLayer(
              new EdgeReader(session, files.a(), files.options().apply(NetworkPart.A)), A, A));
    }
    if (files.b() != null) {
      sides.add(
          new EdgeLayer(
              new EdgeReader(session, files.b(), files.options().apply(NetworkPart.B)), B, B));
    }
    EdgeLayer across =
        new EdgeLayer(
            new EdgeReader(session, files.dense(), files.options().apply(NetworkPart.CROSS)), A, B);

    DataSet<Tuple2<String, Integer>> ids = ids(session, across);
    for (EdgeLayer side : sides) {
      ids = ids.union(ids(session, side));
    }
    StoredDataSet<Tuple2<Long, String>> nodes = session.store(number(ids));
    JobExecutionResult numbering = session.run("number the nodes");
    sides.forEach(side -> notes.accept(side.reader().summary(numbering)));
    notes.accept(across.reader().summary(numbering));

    var cross =
        session.run(
            "load the cross edges",
            edges(session, across, nodes)
                .groupBy(0, 1)
                .sortGroup(2, Order.ASCENDING)
                .reduceGroup(NetworkLoader::merge)
                .returns(TupleRows.EDGE));
    DataSet<Tuple2<Long, Long>> sideEdges =
        session.environment().fromCollection(List.of(), SIDE_EDGE);
    for (EdgeLayer side : sides) {
      sideEdges =
          sideEdges.union(
              edges(session, side, nodes)
                  .filter(edge -> !edge.f0.equals(edge.f1))
                  .map(edge -> Tuple2.of(edge.f0, edge.f1))
                  .returns(SIDE_EDGE));
    }
    return new StoredNetwork(nodes, cross, session.run("load the side edges", sideEdges));
  }

  /** The id and side of each end of each edge. */
  private static DataSet<Tuple2<String, Integer>> ids(Session session, EdgeLayer layer) {
    int from = layer.from();
    int to = layer.to();
    return layer
        .reader()
        .lines(session)
        .<Tuple2<String, Integer>>flatMap(
            (line, out) -> {
              out.collect(Tuple2.of(line.f0, from));
              out.collect(Tuple2.of(line.f1, to));
            })
        .returns(TUPLE(STRING, INT))
        .distinct()
        .setCombineHint(CombineHint.HASH);
  }

  private static DataSet<Tuple2<Long, String>> number(DataSet<Tuple2<String, Integer>> ids) {
    return ids.distinct()
        .map(id -> Tuple3.of(IdOrder.key(id.f0), id.f0, id.f1))
        .returns(TUPLE(STRING, STRING, INT))
        .partitionByRange(0)
        .sortPartition(0, Order.ASCENDING)
        .map(new IdNumbering());
  }

  private static DataSet<Tuple3<Long, Long, Double>> edges(
      Session session, EdgeLayer layer, StoredDataSet<Tuple2<Long, String>> nodes) {
    return layer
        .reader()
        .lines(session)
        .join(side(session.read(nodes), layer.from()), JoinHint.REPARTITION_HASH_SECOND)
        .where(0)
        .equalTo(1)
        .with((line, node) -> Tuple3.of(node.f0, line.f1, line.f2))
        .returns(TUPLE(LONG, STRING, DOUBLE))
        .join(side(session.read(nodes), layer.to()), JoinHint.REPARTITION_HASH_SECOND)
        .where(1)
        .equalTo(1)
        .with((line, node) -> Tuple3.of(line.f0, node.f0, line.f2))
        .returns(TupleRows.EDGE);
  }

  private static DataSet<Tuple2<Long, String>> side(DataSet<Tuple2<Long, String>> nodes, int side) {
    return nodes.filter(node -> TupleRows.onA(node.f0) == (side == A));
  }

  /** A pair's lines without a weight count once, and its weights add up in ascending order. */
  private static void merge(
      Iterable<Tuple3<Long, Long, Double>> lines, Collector<Tuple3<Long, Long, Double>> out) {
    Tuple3<Long, Long, Double> edge = Tuple3.of(0L, 0L, 0.0);
    for (Tuple3<Long, Long, Double> line : lines) {
      edge.setFields(line.f0, line.f1, line.f2 == EdgeReader.NO_WEIGHT ? 1 : edge.f2 + line.f2);
    }
    if (edge.f2 > 0) {
      out.collect(edge);
    }
  }

  /** Numbers sorted ids. Each task has a range of ids, and so takes a range of numbers. */
  private static final class IdNumbering
      extends RichMapFunction<Tuple3<String, String, Integer>, Tuple2<Long, String>> {
    private static final long serialVersionUID = 1L;

    /** Room for 2^44 ids a task leaves 18 bits for the task, beside the side and the sign. */
    private static final int TASK_BITS = 44;

    private long seen;

    @Override
    public Tuple2<Long, String> map(Tuple3<String, String, Integer> id) {
      long task = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
      return Tuple2.of(2 * ((task << TASK_BITS) + seen++) + id.f2, id.f1);
    }
  }
}
