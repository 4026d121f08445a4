package io.tripeel.stream.state;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;

/**
 * Keyed state: a scope's side edges that outlive windows. For each edge the change with the latest
 * time holds, and a removal wins a tie, so the order of arrival does not matter. Removals are kept,
 * since they also cancel edges that came from a file.
 */
public final class StandingNetwork {
  private record Change(Edge edge, long time) {}

  /**
   * From side (an {@link EdgeKind} code) and ends, in order, to the latest change's kind and time.
   */
  private final MapState<Tuple3<Integer, String, String>, Tuple2<Integer, Long>> edges;

  private final long expiry;

  /** Opens the state. An added edge holds for {@code expiry} milliseconds, or for ever if 0. */
  public StandingNetwork(RuntimeContext context, long expiry) {
    TypeInformation<Tuple3<Integer, String, String>> edge =
        Types.TUPLE(Types.INT, Types.STRING, Types.STRING);
    TypeInformation<Tuple2<Integer, Long>> change = Types.TUPLE(Types.INT, Types.LONG);
    this.edges = context.getMapState(new MapStateDescriptor<>("standing-edges", edge, change));
    this.expiry = expiry;
  }

  public void apply(byte[] chunk) throws Exception {
    List<Change> changes = new ArrayList<>();
    new ChunkReader(chunk)
        .forEach(
            (kind, from, to, weight, time) ->
                changes.add(new Change(new Edge(kind, from, to), time)));
    for (Change change : changes) {
      Edge edge = change.edge();
      boolean inOrder = edge.from().compareTo(edge.to()) <= 0;
      Tuple3<Integer, String, String> key =
          Tuple3.of(
              edge.kind().side().code(),
              inOrder ? edge.from() : edge.to(),
              inOrder ? edge.to() : edge.from());
      Tuple2<Integer, Long> known = edges.get(key);
      if (known == null
          || change.time() > known.f1
          || (change.time() == known.f1 && edge.kind().removal())) {
        edges.put(key, Tuple2.of(edge.kind().code(), change.time()));
      }
    }
  }

  /** Packs the changes that hold at a window's end, and forgets the edges that have expired. */
  public void packAsOf(long end, Consumer<byte[]> chunks) throws Exception {
    ChunkWriter writer = new ChunkWriter();
    Iterator<Map.Entry<Tuple3<Integer, String, String>, Tuple2<Integer, Long>>> all =
        edges.iterator();
    while (all.hasNext()) {
      var entry = all.next();
      EdgeKind kind = EdgeKind.of(entry.getValue().f0);
      long time = entry.getValue().f1;
      if (expiry > 0 && !kind.removal() && time != Event.NO_TIME && time + expiry < end) {
        all.remove();
        continue;
      }
      writer.add(new Edge(kind, entry.getKey().f1, entry.getKey().f2));
      if (writer.size() >= ChunkWriter.FULL_BYTES) {
        chunks.accept(writer.take());
      }
    }
    if (!writer.isEmpty()) {
      chunks.accept(writer.take());
    }
  }
}
