package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;
import static org.apache.flink.api.common.typeinfo.Types.TUPLE;

import io.tripeel.mine.Query;
import java.io.IOException;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple;
import org.apache.flink.api.java.tuple.Tuple1;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;

/**
 * A bound on the density of every pattern. No density exceeds the top singular value s of the cross
 * matrix M, and for any positive vector p on side A, s^2 is at most the largest (M M' p)_a / p_a
 * (Collatz and Wielandt). Each step of power iteration gives a better p.
 */
@SuppressWarnings("deprecation")
final class SpectralBound {
  private static final int STEPS = 2;

  /** With p between this and 1, and weights between 1e-100 and 1e100, all products are normal. */
  private static final double FLOOR = 1e-50;

  private SpectralBound() {}

  static double of(Session session, StoredNetwork network, Query limits)
      throws InterruptedException, IOException {
    Stored<Tuple3<Long, Long, Double>> cross = network.cross();
    double square = Double.POSITIVE_INFINITY;
    // The first p is all ones, which takes no look-up.
    Stored<Tuple2<Long, Double>> last = null;
    double scale = 1;
    for (int step = 0; step < STEPS; step++) {
      DataSet<Tuple2<Long, Double>> p = last == null ? null : scaled(session.read(last), scale);
      DataSet<Tuple2<Long, Double>> q =
          p == null
              ? Rows.sums(
                  session.read(cross).map(edge -> Tuple2.of(edge.f1, edge.f2)).returns(Rows.VALUE))
              : times(session.read(cross), 0, p);
      DataSet<Tuple2<Long, Double>> next = times(session.read(cross), 1, q);
      var ratio =
          session.store(
              largest(
                  p == null
                      ? next
                      : Rows.lookUp(next, 0, p)
                          .with((x, y) -> Tuple2.of(x.f0, x.f1 / y.f1))
                          .returns(Rows.VALUE),
                  1));
      var top = session.store(largest(next, 1));
      last = session.run("bound the density", next);
      square = Math.min(square, ratio.toList().get(0).f0);
      scale = top.toList().get(0).f0;
    }
    double bound = Math.sqrt(square);
    if (limits.hasMaxSize()) {
      var heaviest = session.run("find the heaviest edge", largest(session.read(cross), 2));
      bound = Math.min(bound, heaviest.toList().get(0).f0 * limits.maxSize());
    }
    return roundedUp(bound, network);
  }

  /** Covers the rounding of sums over a node's edges, of which there are fewer than nodes. */
  static double roundedUp(double bound, StoredNetwork network) {
    return bound * (1 + (network.nodes().count() + 32) * 0x1p-51);
  }

  private static DataSet<Tuple2<Long, Double>> scaled(DataSet<Tuple2<Long, Double>> p, double top) {
    return p.map(node -> Tuple2.of(node.f0, Math.max(FLOOR, node.f1 / top))).returns(Rows.VALUE);
  }

  /** Multiplies the matrix with a vector on the nodes at one end of its edges. */
  private static DataSet<Tuple2<Long, Double>> times(
      DataSet<Tuple3<Long, Long, Double>> edges, int end, DataSet<Tuple2<Long, Double>> vector) {
    return Rows.sums(
        Rows.lookUp(edges, end, vector)
            .with((edge, node) -> Tuple2.of(end == 0 ? edge.f1 : edge.f0, edge.f2 * node.f1))
            .returns(Rows.VALUE));
  }

  private static <R extends Tuple> DataSet<Tuple1<Double>> largest(DataSet<R> rows, int field) {
    return rows.map(row -> Tuple1.of(row.<Double>getField(field)))
        .returns(TUPLE(DOUBLE))
        .reduce((x, y) -> x.f0 >= y.f0 ? x : y);
  }
}
