package io.tripeel.gelly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.flink.api.common.typeinfo.Types.BOOLEAN;
import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;
import static org.apache.flink.api.common.typeinfo.Types.INT;
import static org.apache.flink.api.common.typeinfo.Types.LONG;
import static org.apache.flink.api.common.typeinfo.Types.OBJECT_ARRAY;
import static org.apache.flink.api.common.typeinfo.Types.STRING;
import static org.apache.flink.api.common.typeinfo.Types.TUPLE;

import io.tripeel.graph.Edges;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple6;

/**
 * Runs the local miner in one task of the cluster.
 *
 * @param room the bytes of heap that it may count on
 */
@SuppressWarnings("deprecation")
record Worker(long room) {
  /** What Flink itself holds on the heap. */
  private static final long RESERVED = 48L << 20;

  // Generous figures for what auto needs at its peak.
  private static final int CROSS_EDGE_BYTES = 160;
  private static final int SIDE_EDGE_BYTES = 40;
  private static final int NODE_BYTES = 400;
  private static final int ID_COPIES = 4;

  /** Asks the cluster for its smallest heap. */
  static Worker smallest(Session session) throws InterruptedException, IOException {
    DataSet<Long> heap =
        session
            .environment()
            .generateSequence(1, Math.max(1, session.environment().getParallelism()))
            .map(task -> Runtime.getRuntime().maxMemory())
            .returns(LONG)
            .reduce(Math::min);
    long bytes = session.run("measure the heap", heap).toList().get(0);
    return new Worker(Math.max(bytes - RESERVED, bytes / 4) * 3 / 4);
  }

  long mostEdges() {
    return room / CROSS_EDGE_BYTES;
  }

  /** The share of the room that mining this network takes. */
  double load(StoredNetwork network) {
    double bytes =
        (double) CROSS_EDGE_BYTES * network.cross().count()
            + (double) SIDE_EDGE_BYTES * network.links().count()
            + (double) NODE_BYTES * network.nodes().count()
            + (double) ID_COPIES * network.nodes().bytes();
    return bytes / room;
  }

  /** What {@link Miner} gives, less the patterns for which nothing meets the size limits. */
  List<Subgraph> mine(Session session, StoredNetwork network, Query query)
      throws InterruptedException, IOException {
    var side = TUPLE(OBJECT_ARRAY(STRING), BOOLEAN);
    var rows =
        session
            .environment()
            .fromElements(0)
            .<Tuple6<
                    String,
                    Integer,
                    Double,
                    Double,
                    Tuple2<String[], Boolean>,
                    Tuple2<String[], Boolean>>>
                flatMap(
                    (start, out) -> {
                      for (Subgraph found :
                          Miner.mine(build(network), query, (pattern, none) -> {})) {
                        out.collect(
                            Tuple6.of(
                                found.pattern().toString(),
                                found.rank(),
                                found.weight(),
                                found.upperBound(),
                                pack(found.a()),
                                pack(Objects.requireNonNull(found.b()))));
                      }
                    })
            .returns(TUPLE(STRING, INT, DOUBLE, DOUBLE, side, side))
            .setParallelism(1);
    return session.run("finish on one worker", rows).toList().stream()
        .map(
            row ->
                new UnboundedResult(unpack(row.f4), unpack(row.f5), row.f2)
                    .subgraph(Pattern.of(row.f0), row.f1, query.algorithm(), row.f3))
        .toList();
  }

  private static Tuple2<String[], Boolean> pack(Subgraph.Side side) {
    return Tuple2.of(side.nodes().toArray(String[]::new), side.connected());
  }

  private static Subgraph.Side unpack(Tuple2<String[], Boolean> side) {
    return new Subgraph.Side(List.of(side.f0), side.f1);
  }

  private static TripleNetwork build(StoredNetwork network) throws IOException {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    Long2IntOpenHashMap codes = new Long2IntOpenHashMap();
    network
        .nodes()
        .forEach(
            node -> {
              byte[] id = node.f1.getBytes(UTF_8);
              codes.put((long) node.f0, side(builder, node.f0).fromCode(id, 0, id.length));
            });
    network
        .links()
        .forEach(
            link ->
                side(builder, link.f0)
                    .addCodes(codes.get((long) link.f0), codes.get((long) link.f1)));
    network
        .cross()
        .forEach(
            edge ->
                builder
                    .cross()
                    .addCodes(codes.get((long) edge.f0), codes.get((long) edge.f1), edge.f2));
    return builder.build();
  }

  private static Edges side(TripleNetwork.Builder builder, long node) {
    return TupleRows.onA(node) ? builder.a() : builder.b();
  }
}
