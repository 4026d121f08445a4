package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;
import static org.apache.flink.api.common.typeinfo.Types.INT;
import static org.apache.flink.api.common.typeinfo.Types.LONG;
import static org.apache.flink.api.common.typeinfo.Types.TUPLE;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.operators.IterativeDataSet;
import org.apache.flink.api.java.tuple.Tuple1;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.api.java.tuple.Tuple4;

/**
 * The rounds of FRD (Shah, 2019, algorithm 4) as one bulk iteration. A round deletes each node
 * whose degree is below 1 + epsilon times its side's mean. At most 1 / (1 + epsilon) of a side can
 * stay, so there are O(log n / epsilon) rounds, each linear in the edges that are left.
 *
 * <p>An iteration feeds back a single data set, so its rows (x, y, weight, kind) are of four kinds:
 * an edge that is left; a node x that is left, or one that is gone, with y the last state that held
 * it; and a {@link PeelingState} with x and y nodes on its sides, whose kind is its round.
 */
@SuppressWarnings("deprecation")
record PeelingRounds(
    List<PeelingState> states, StoredDataSet<Tuple4<Long, Long, Double, Integer>> nodes) {
  private static final int EDGE = -1;
  private static final int LEFT = -2;
  private static final int GONE = -3;
  private static final String TOTALS = "totals";
  private static final TypeInformation<Tuple4<Long, Long, Double, Integer>> ROW =
      TUPLE(LONG, LONG, DOUBLE, INT);

  static PeelingRounds run(Session session, StoredNetwork network, double epsilon)
      throws InterruptedException, IOException {
    IterativeDataSet<Tuple4<Long, Long, Double, Integer>> rows =
        session
            .read(network.cross())
            .map(edge -> Tuple4.of(edge.f0, edge.f1, edge.f2, EDGE))
            .returns(ROW)
            .union(
                session
                    .read(network.nodes())
                    .map(node -> Tuple4.of(node.f0, 0L, 0.0, LEFT))
                    .returns(ROW))
            .iterate(Integer.MAX_VALUE);
    DataSet<Tuple2<Long, Double>> degrees = degrees(rows);
    DataSet<Tuple3<Long, Long, Double>> totals =
        degrees
            .map(
                node ->
                    TupleRows.onA(node.f0) ? Tuple3.of(1L, 0L, node.f1) : Tuple3.of(0L, 1L, 0.0))
            .returns(TupleRows.EDGE)
            .reduce((x, y) -> Tuple3.of(x.f0 + y.f0, x.f1 + y.f1, x.f2 + y.f2));
    DataSet<Tuple4<Long, Long, Double, Integer>> decided =
        degrees.map(new RoundDecision(epsilon)).withBroadcastSet(totals, TOTALS);
    DataSet<Tuple4<Long, Long, Double, Integer>> next =
        TupleRows.among(
                rows.filter(row -> row.f3 == EDGE), () -> decided.filter(row -> row.f3 == LEFT))
            .union(decided)
            .union(totals.map(new RoundTotals()))
            .union(rows.filter(row -> row.f3 == GONE || row.f3 >= 0));
    var end = rows.closeWith(next, totals.filter(state -> state.f2 > 0));

    var nodes = session.store(end.filter(row -> row.f3 < 0));
    var roundTotals = session.run("FRD rounds", end.filter(row -> row.f3 >= 0));
    return new PeelingRounds(
        roundTotals.toList().stream()
            .map(row -> new PeelingState(row.f3, row.f0, row.f1, row.f2))
            .sorted(Comparator.comparingInt(PeelingState::round))
            .toList(),
        nodes);
  }

  /** The nodes of a state. */
  DataSet<Tuple1<Long>> members(Session session, PeelingState state) {
    int round = state.round();
    return TupleRows.members(session.read(nodes).filter(node -> node.f1 >= round), 0);
  }

  /** A node that is left counts for its side even when it has no edge. */
  private static DataSet<Tuple2<Long, Double>> degrees(
      DataSet<Tuple4<Long, Long, Double, Integer>> rows) {
    return TupleRows.sums(
        rows.<Tuple2<Long, Double>>flatMap(
                (row, out) -> {
                  if (row.f3 == EDGE || row.f3 == LEFT) {
                    out.collect(Tuple2.of(row.f0, row.f2));
                  }
                  if (row.f3 == EDGE) {
                    out.collect(Tuple2.of(row.f1, row.f2));
                  }
                })
            .returns(TupleRows.VALUE));
  }

  /** Decides whether a node outlasts this round. */
  private static final class RoundDecision
      extends RichMapFunction<Tuple2<Long, Double>, Tuple4<Long, Long, Double, Integer>> {
    private static final long serialVersionUID = 1L;

    private final double epsilon;
    private Tuple3<Long, Long, Double> totals = new Tuple3<>();
    private long round;

    RoundDecision(double epsilon) {
      this.epsilon = epsilon;
    }

    @Override
    public void open(OpenContext context) {
      round = getIterationRuntimeContext().getSuperstepNumber() - 1L;
      // There are no totals once no node is left.
      getRuntimeContext()
          .<Tuple3<Long, Long, Double>>getBroadcastVariable(TOTALS)
          .forEach(state -> totals = state);
    }

    @Override
    public Tuple4<Long, Long, Double, Integer> map(Tuple2<Long, Double> node) {
      long side = TupleRows.onA(node.f0) ? totals.f0 : totals.f1;
      return node.f1 * side < (1 + epsilon) * totals.f2
          ? Tuple4.of(node.f0, round, 0.0, GONE)
          : Tuple4.of(node.f0, round + 1, 0.0, LEFT);
    }
  }

  /** Notes the state that a round starts from. */
  private static final class RoundTotals
      extends RichMapFunction<Tuple3<Long, Long, Double>, Tuple4<Long, Long, Double, Integer>> {
    private static final long serialVersionUID = 1L;

    @Override
    public Tuple4<Long, Long, Double, Integer> map(Tuple3<Long, Long, Double> totals) {
      int round = getIterationRuntimeContext().getSuperstepNumber() - 1;
      return Tuple4.of(totals.f0, totals.f1, totals.f2, round);
    }
  }
}
