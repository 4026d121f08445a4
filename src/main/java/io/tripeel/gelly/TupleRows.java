package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;
import static org.apache.flink.api.common.typeinfo.Types.LONG;
import static org.apache.flink.api.common.typeinfo.Types.STRING;
import static org.apache.flink.api.common.typeinfo.Types.TUPLE;

import java.util.function.Supplier;
import org.apache.flink.api.common.operators.base.JoinOperatorBase.JoinHint;
import org.apache.flink.api.common.operators.base.ReduceOperatorBase.CombineHint;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.operators.JoinOperator;
import org.apache.flink.api.java.tuple.Tuple;
import org.apache.flink.api.java.tuple.Tuple1;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;

/**
 * The kinds of row that the jobs share, and the operations on them. Rows are tuples, which Flink
 * sorts and hashes in serialized form.
 *
 * <p>A node is a number: even on side A, odd on side B, and ascending in the order of {@link
 * io.tripeel.graph.Ids}, so that ties fall as they do in the local engine.
 */
@SuppressWarnings("deprecation")
final class TupleRows {
  /** A node. */
  static final TypeInformation<Tuple1<Long>> MEMBER = TUPLE(LONG);

  /** A node and its id. */
  static final TypeInformation<Tuple2<Long, String>> NODE = TUPLE(LONG, STRING);

  /** A node and a figure, such as its degree. */
  static final TypeInformation<Tuple2<Long, Double>> VALUE = TUPLE(LONG, DOUBLE);

  /** Two nodes and a weight. A cross edge has its end in A first. */
  static final TypeInformation<Tuple3<Long, Long, Double>> EDGE = TUPLE(LONG, LONG, DOUBLE);

  private TupleRows() {}

  static boolean onA(long node) {
    return (node & 1) == 0;
  }

  /**
   * Pairs each row with the row of {@code table} that starts with the node in {@code field}. The
   * table is always the one that is hashed, since a hub's many edges could not be split to spill.
   */
  static <R extends Tuple, T extends Tuple> JoinOperator.DefaultJoin<R, T> lookUp(
      DataSet<R> rows, int field, DataSet<T> table) {
    return rows.join(table, JoinHint.REPARTITION_HASH_SECOND).where(field).equalTo(0);
  }

  /** The rows whose node in {@code field} starts a row of {@code table}. */
  static <R extends Tuple, T extends Tuple> DataSet<R> within(
      DataSet<R> rows, int field, DataSet<T> table) {
    return lookUp(rows, field, table).with((row, found) -> row).returns(rows.getType());
  }

  /** The edges with both ends in {@code nodes}. */
  static <R extends Tuple, T extends Tuple> DataSet<R> among(
      DataSet<R> edges, Supplier<DataSet<T>> nodes) {
    return within(within(edges, 0, nodes.get()), 1, nodes.get());
  }

  /** Adds up the figures of each node. */
  static DataSet<Tuple2<Long, Double>> sums(DataSet<Tuple2<Long, Double>> values) {
    return values
        .groupBy(0)
        .reduce((x, y) -> Tuple2.of(x.f0, x.f1 + y.f1))
        .setCombineHint(CombineHint.HASH);
  }

  /** The weighted degree of every node that has an edge. */
  static DataSet<Tuple2<Long, Double>> degrees(DataSet<Tuple3<Long, Long, Double>> edges) {
    return sums(
        edges
            .<Tuple2<Long, Double>>flatMap(
                (edge, out) -> {
                  out.collect(Tuple2.of(edge.f0, edge.f2));
                  out.collect(Tuple2.of(edge.f1, edge.f2));
                })
            .returns(VALUE));
  }

  /** The nodes in one field of these rows. */
  static <R extends Tuple> DataSet<Tuple1<Long>> members(DataSet<R> rows, int field) {
    return rows.map(row -> Tuple1.of(row.<Long>getField(field))).returns(MEMBER);
  }
}
