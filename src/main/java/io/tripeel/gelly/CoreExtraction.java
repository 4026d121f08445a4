package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;
import static org.apache.flink.api.common.typeinfo.Types.LONG;
import static org.apache.flink.api.common.typeinfo.Types.TUPLE;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.operators.base.ReduceOperatorBase.CombineHint;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.api.java.tuple.Tuple4;

/**
 * The part of a network that one worker can mine. The cross edges whose ends have the lowest
 * product of degrees are dropped, over and over, which spares dense blocks and stars alike.
 *
 * <p>In a densest pair (S, T) of weight W, each node of S has degree at least W / 2|S| and each of
 * T at least W / 2|T|, or it would be better left out. So every edge there has a product of at
 * least a quarter of the squared density. If only products below t were dropped, the densest pair
 * is therefore either whole in the core or less dense than 2 sqrt(t).
 *
 * @param outside that last figure
 */
@SuppressWarnings("deprecation")
record CoreExtraction(StoredNetwork network, double outside) {
  /** Products are counted in classes, by their exponent and four more bits. */
  private static final int CLASS_SHIFT = 48;

  /** One pass keeps at least a quarter of the edges, since the products go stale as edges go. */
  private static final int MAX_SHRINK = 4;

  /** Aiming below a full worker saves a pass, as nodes do not go at the rate that edges do. */
  private static final double AIMED_LOAD = 0.8;

  private static final TypeInformation<Tuple4<Long, Long, Double, Double>> WITH_PRODUCT =
      TUPLE(LONG, LONG, DOUBLE, DOUBLE);

  /** Empty if the edges are so alike that nothing of them is left. */
  static Optional<CoreExtraction> of(Session session, StoredNetwork whole, Worker worker)
      throws InterruptedException, IOException {
    StoredDataSet<Tuple3<Long, Long, Double>> edges = whole.cross();
    double threshold = 0;
    long capacity = worker.mostEdges();
    while (true) {
      DataSet<Tuple4<Long, Long, Double, Double>> products = degreeProducts(session, edges);
      var withProducts = session.store(products);
      List<Tuple2<Long, Long>> classes =
          session.run("multiply the degrees", classes(products)).toList();
      double cut =
          cut(classes, Math.max(Math.min(capacity, edges.count() - 1), edges.count() / MAX_SHRINK));
      threshold = Math.max(threshold, cut);
      edges =
          session.run(
              "drop weak edges",
              session
                  .read(withProducts)
                  .filter(edge -> edge.f3 >= cut)
                  .map(edge -> Tuple3.of(edge.f0, edge.f1, edge.f2))
                  .returns(TupleRows.EDGE));
      withProducts.delete();
      if (edges.count() == 0) {
        return Optional.empty();
      } else if (edges.count() <= capacity) {
        StoredNetwork core =
            whole.among(session, TupleRows.members(TupleRows.degrees(session.read(edges)), 0));
        double load = worker.load(core);
        if (load <= 1) {
          return Optional.of(
              new CoreExtraction(core, SpectralBound.roundedUp(2 * Math.sqrt(threshold), whole)));
        }
        capacity = (long) (edges.count() * Math.max(1.0 / MAX_SHRINK, AIMED_LOAD / load));
      }
    }
  }

  private static DataSet<Tuple4<Long, Long, Double, Double>> degreeProducts(
      Session session, StoredDataSet<Tuple3<Long, Long, Double>> edges)
      throws InterruptedException {
    var degrees = session.run("count degrees", TupleRows.degrees(session.read(edges)));
    DataSet<Tuple4<Long, Long, Double, Double>> half =
        TupleRows.lookUp(session.read(edges), 0, session.read(degrees))
            .with((edge, a) -> Tuple4.of(edge.f0, edge.f1, edge.f2, a.f1))
            .returns(WITH_PRODUCT);
    return TupleRows.lookUp(half, 1, session.read(degrees))
        .with((edge, b) -> Tuple4.of(edge.f0, edge.f1, edge.f2, edge.f3 * b.f1))
        .returns(WITH_PRODUCT);
  }

  /** Each class of products with its number of edges. */
  private static DataSet<Tuple2<Long, Long>> classes(
      DataSet<Tuple4<Long, Long, Double, Double>> withProducts) {
    return withProducts
        .map(edge -> Tuple2.of(Double.doubleToLongBits(edge.f3) >>> CLASS_SHIFT, 1L))
        .returns(TUPLE(LONG, LONG))
        .groupBy(0)
        .reduce((x, y) -> Tuple2.of(x.f0, x.f1 + y.f1))
        .setCombineHint(CombineHint.HASH);
  }

  /**
   * The lowest product to keep so that at most {@code capacity} edges stay, where there are more. A
   * top class that is too large by itself stays while there is another to drop.
   */
  private static double cut(List<Tuple2<Long, Long>> classes, long capacity) {
    classes.sort(Comparator.comparing(products -> -products.f0));
    int dropped = 0;
    for (long kept = classes.get(0).f1; kept <= capacity; kept += classes.get(dropped).f1) {
      dropped++;
    }
    long highestDropped = classes.get(Math.max(dropped, Math.min(1, classes.size() - 1))).f0;
    return Double.longBitsToDouble((highestDropped + 1) << CLASS_SHIFT);
  }
}
