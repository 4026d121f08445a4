package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;

import io.tripeel.mine.Query;
import io.tripeel.mine.bound.Rounding;
import java.io.IOException;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;

/**
 * A bound on the density of every pattern. No density exceeds the top singular value s of the cross
 * matrix M, and for any positive vector p on side A, s^2 is at most the largest (M M' p)_a / p_a
 * (Collatz and Wielandt). The square roots of the degrees are a p that is exact for stars and for
 * regular blocks. With weights between 1e-100 and 1e100, no product overflows or vanishes.
 */
@SuppressWarnings("deprecation")
final class SpectralBound {
  private SpectralBound() {}

  static double of(Session session, StoredNetwork network, Query limits)
      throws InterruptedException, IOException {
    var cross = network.cross();
    var p =
        session.run(
            "count degrees",
            TupleRows.sums(
                    session
                        .read(cross)
                        .map(edge -> Tuple2.of(edge.f0, edge.f2))
                        .returns(TupleRows.VALUE))
                .map(node -> Tuple2.of(node.f0, Math.sqrt(node.f1)))
                .returns(TupleRows.VALUE));
    DataSet<Tuple2<Long, Double>> q = times(session.read(cross), 0, session.read(p));
    DataSet<Tuple2<Long, Double>> ratios =
        TupleRows.lookUp(times(session.read(cross), 1, q), 0, session.read(p))
            .with((product, node) -> Tuple2.of(node.f0, product.f1 / node.f1))
            .returns(TupleRows.VALUE);
    double bound = Math.sqrt(largest(session, ratios, 1));
    if (limits.hasMaxSize()) {
      bound = Math.min(bound, largest(session, session.read(cross), 2) * limits.maxSize());
    }
    return roundedUp(bound, network);
  }

  /** Covers the rounding of sums over a node's edges, of which there are fewer than nodes. */
  static double roundedUp(double bound, StoredNetwork network) {
    return Rounding.up(bound, network.nodes().count());
  }

  /** Multiplies the matrix with a vector on the nodes at one end of its edges. */
  private static DataSet<Tuple2<Long, Double>> times(
      DataSet<Tuple3<Long, Long, Double>> edges, int end, DataSet<Tuple2<Long, Double>> vector) {
    return TupleRows.sums(
        TupleRows.lookUp(edges, end, vector)
            .with((edge, node) -> Tuple2.of(end == 0 ? edge.f1 : edge.f0, edge.f2 * node.f1))
            .returns(TupleRows.VALUE));
  }

  private static <R extends Tuple> double largest(Session session, DataSet<R> rows, int field)
      throws InterruptedException, IOException {
    DataSet<Double> top =
        rows.map(row -> row.<Double>getField(field)).returns(DOUBLE).reduce(Math::max);
    return session.run("bound the density", top).toList().get(0);
  }
}
