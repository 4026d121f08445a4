package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;

import io.tripeel.mine.Query;
import java.io.IOException;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;

/**
 * A bound on the density of every pattern. No density exceeds the top singular value s of the cross
 * matrix M, and for any positive vector p on side A, s^2 is at most the largest (M M' p)_a / p_a
 * (Collatz and Wielandt). Each step of power iteration gives a better p.
 */
@SuppressWarnings("deprecation")
final class SpectralBound {
  private static final int MAX_STEPS = 6;

  /** A step takes two passes over the edges, and is the last unless it cuts s^2 to this share. */
  private static final double WORTH_GOING_ON = 0.5;

  /** With p between this and 1, and weights between 1e-100 and 1e100, all products are normal. */
  private static final double FLOOR = 1e-50;

  private SpectralBound() {}

  static double of(Session session, StoredNetwork network, Query limits)
      throws InterruptedException, IOException {
    var cross = network.cross();
    // The first p is all ones, which takes no look-up.
    DataSet<Tuple2<Long, Double>> degreesB =
        Rows.sums(session.read(cross).map(edge -> Tuple2.of(edge.f1, edge.f2)).returns(Rows.VALUE));
    var product = session.run("bound the density", times(session.read(cross), 1, degreesB));
    double square = largest(session, session.read(product), 1);
    boolean falling = true;
    for (int step = 1; falling && step < MAX_STEPS; step++) {
      var p =
          session.run(
              "scale a vector",
              scaled(session.read(product), largest(session, session.read(product), 1)));
      DataSet<Tuple2<Long, Double>> q = times(session.read(cross), 0, session.read(p));
      product = session.run("bound the density", times(session.read(cross), 1, q));
      DataSet<Tuple2<Long, Double>> ratios =
          Rows.lookUp(session.read(product), 0, session.read(p))
              .with((x, y) -> Tuple2.of(x.f0, x.f1 / y.f1))
              .returns(Rows.VALUE);
      double proven = largest(session, ratios, 1);
      falling = proven < square * WORTH_GOING_ON;
      square = Math.min(square, proven);
    }
    double bound = Math.sqrt(square);
    if (limits.hasMaxSize()) {
      bound = Math.min(bound, largest(session, session.read(cross), 2) * limits.maxSize());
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

  private static <R extends Tuple> double largest(Session session, DataSet<R> rows, int field)
      throws InterruptedException, IOException {
    DataSet<Double> top =
        rows.map(row -> row.<Double>getField(field)).returns(DOUBLE).reduce(Math::max);
    return session.run("find a maximum", top).toList().get(0);
  }
}
