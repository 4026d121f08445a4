package io.tripeel.gelly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.flink.api.common.typeinfo.Types.LONG;

import io.tripeel.graph.Edges;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.java.DataSet;

/**
 * Runs the local miner in one task of the cluster.
 *
 * @param capacity the bytes of heap that it may count on
 */
@SuppressWarnings("deprecation")
record Worker(long capacity) {
  /** What Flink itself holds on the heap. */
  private static final long RESERVED = 48L << 20;

  /** The rest is left to the garbage collector. */
  private static final int USABLE_PERCENT = 75;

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
    return new Worker(Math.max(bytes - RESERVED, bytes / 4) * USABLE_PERCENT / 100);
  }

  long mostEdges() {
    return capacity / CROSS_EDGE_BYTES;
  }

  /** The share of the capacity that mining this network takes. */
  double load(StoredNetwork network) {
    double bytes =
        (double) CROSS_EDGE_BYTES * network.cross().count()
            + (double) SIDE_EDGE_BYTES * network.sideEdges().count()
            + (double) NODE_BYTES * network.nodes().count()
            + (double) ID_COPIES * network.nodes().bytes();
    return bytes / capacity;
  }

  /** What {@link Miner} gives, less the patterns for which nothing meets the size limits. */
  List<Subgraph> mine(Session session, StoredNetwork network, Query query)
      throws InterruptedException, IOException {
    DataSet<MinedSubgraph> rows =
        session
            .environment()
            .fromElements(0)
            .<MinedSubgraph>flatMap(
                (start, out) ->
                    Miner.mine(build(network), query, (pattern, none) -> {})
                        .forEach(found -> out.collect(MinedSubgraph.of(found))))
            .returns(MinedSubgraph.class)
            .setParallelism(1);
    return session.run("finish on one worker", rows).toList().stream()
        .map(row -> row.subgraph(query.algorithm()))
        .toList();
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
        .sideEdges()
        .forEach(
            sideEdge ->
                side(builder, sideEdge.f0)
                    .addCodes(codes.get((long) sideEdge.f0), codes.get((long) sideEdge.f1)));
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
