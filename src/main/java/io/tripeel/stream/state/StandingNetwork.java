package io.tripeel.stream.state;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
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
 * time holds, and a removal wins a tie, so the order of arrival does not matter.
 *
 * <p>Ids are stored as they came, since changes may come before the scope has a feed. Whether two
 * spellings are one node is settled when a window closes.
 *
 * <pre>
 * state           key                                       value
 * standing-edges  code of the side, lower id, higher id     code of the latest change, its time
 * follows         follower + "/" + the follow's record key  whom it follows ("" if withdrawn), time
 * </pre>
 */
public final class StandingNetwork {
  /**
   * How long a follow holds unless an expiry is given. A whole service brings follows without end,
   * and all that hold count towards each window's limit.
   */
  static final long FOLLOW_EXPIRY = Duration.ofDays(3).toMillis();

  private record TimedEdge(Edge edge, long time) {}

  private final MapState<Tuple3<Integer, String, String>, Tuple2<Integer, Long>> edges;
  private final MapState<String, Tuple2<String, Long>> follows;
  private final long edgeExpiry;
  private final long followExpiry;
  private final FeedOptions options;

  /** Opens the state. See {@code JobSettings.standingExpiry} for the expiry. */
  public StandingNetwork(RuntimeContext context, long expiry, FeedOptions options) {
    TypeInformation<Tuple3<Integer, String, String>> edge =
        Types.TUPLE(Types.INT, Types.STRING, Types.STRING);
    TypeInformation<Tuple2<Integer, Long>> change = Types.TUPLE(Types.INT, Types.LONG);
    TypeInformation<Tuple2<String, Long>> follow = Types.TUPLE(Types.STRING, Types.LONG);
    this.edges = context.getMapState(new MapStateDescriptor<>("standing-edges", edge, change));
    this.follows = context.getMapState(new MapStateDescriptor<>("follows", Types.STRING, follow));
    this.edgeExpiry = expiry == 0 ? Long.MAX_VALUE : expiry;
    this.followExpiry = expiry == 0 ? FOLLOW_EXPIRY : expiry;
    this.options = options;
  }

  /** Applies a chunk of changes. */
  public void apply(byte[] chunk) throws Exception {
    List<TimedEdge> changes = new ArrayList<>();
    new ChunkReader(chunk)
        .forEach(
            (kind, from, to, weight, time) ->
                changes.add(new TimedEdge(new Edge(kind, from, to), time)));
    for (TimedEdge change : changes) {
      Edge edge = change.edge();
      if (edge.kind() == EdgeKind.FOLLOW || edge.kind() == EdgeKind.UNFOLLOW) {
        keepLatest(follows, edge.from(), edge.to(), change);
      } else {
        keepLatest(edges, key(edge.kind(), edge.from(), edge.to()), edge.kind().code(), change);
      }
    }
  }

  private static <K, V> void keepLatest(
      MapState<K, Tuple2<V, Long>> state, K key, V value, TimedEdge change) throws Exception {
    Tuple2<V, Long> known = state.get(key);
    if (known == null
        || change.time() > known.f1
        || (change.time() == known.f1 && change.edge().kind().removal())) {
      state.put(key, Tuple2.of(value, change.time()));
    }
  }

  private static Tuple3<Integer, String, String> key(EdgeKind kind, String from, String to) {
    boolean inOrder = from.compareTo(to) <= 0;
    return Tuple3.of(kind.side().code(), inOrder ? from : to, inOrder ? to : from);
  }

  /**
   * Packs the edges that hold at a window's end, and the removals that may cancel an edge of a
   * file. It forgets the edges that no longer hold.
   */
  public void packAsOf(long end, FeedKind feed, Consumer<byte[]> chunks) throws Exception {
    ChunkWriter writer = new ChunkWriter(null);
    sweep(
        end,
        feed,
        edgeExpiry,
        edge -> {
          writer.add(edge);
          if (writer.isFull()) {
            chunks.accept(writer.take());
          }
        });
    if (!writer.isEmpty()) {
      chunks.accept(writer.take());
    }
  }

  /** For a scope that has long been silent: forgets all that no later window needs. */
  public void shrink(long now, FeedKind feed) throws Exception {
    sweep(now, feed, 0, edge -> {});
  }

  /**
   * Visits what holds at a time, and forgets the rest.
   *
   * @param removalExpiry how long a removal waits for an earlier addition that comes late
   */
  private void sweep(long end, FeedKind feed, long removalExpiry, Consumer<Edge> visitor)
      throws Exception {
    Removals removals = new Removals(feed.feed());
    List<Tuple3<Integer, String, String>> spent = new ArrayList<>();
    for (var all = edges.iterator(); all.hasNext(); ) {
      var entry = all.next();
      Edge edge = new Edge(EdgeKind.of(entry.getValue().f0), entry.getKey().f1, entry.getKey().f2);
      long time = entry.getValue().f1;
      if (!edge.kind().removal()) {
        if (expired(time, edgeExpiry, end) || removals.cancel(edge, time)) {
          all.remove();
        } else {
          visitor.accept(edge);
        }
      } else if (hasFile(edge.kind().side())) {
        visitor.accept(edge);
      } else if (expired(time, removalExpiry, end)) {
        spent.add(entry.getKey());
      }
    }
    for (var all = follows.iterator(); all.hasNext(); ) {
      var entry = all.next();
      String follower = entry.getKey().substring(0, entry.getKey().lastIndexOf('/'));
      Edge edge = new Edge(EdgeKind.ADD_A, follower, entry.getValue().f0);
      long time = entry.getValue().f1;
      boolean withdrawn = edge.to().isEmpty();
      if (expired(time, followExpiry, end) || (!withdrawn && removals.cancel(edge, time))) {
        all.remove();
      } else if (!withdrawn) {
        visitor.accept(edge);
      }
    }
    for (Tuple3<Integer, String, String> removal : spent) {
      edges.remove(removal);
    }
  }

  /** Nothing expires without a time, or in the one window that has no end. */
  private static boolean expired(long time, long expiry, long end) {
    return time != Event.NO_TIME && end != Long.MAX_VALUE && end - time > expiry;
  }

  private boolean hasFile(EdgeKind side) {
    return !(side == EdgeKind.SIDE_A ? options.standingA() : options.standingB()).isEmpty();
  }

  /** Finds the removal of an edge under any spelling that the feed takes for the same nodes. */
  private final class Removals {
    private final Feed feed;
    private boolean any;

    /** The times of the removals that are not stored under the feed's own spelling. */
    private final Map<Tuple3<Integer, String, String>, Long> respelled = new HashMap<>();

    Removals(Feed feed) throws Exception {
      this.feed = feed;
      for (var entry : edges.entries()) {
        EdgeKind kind = EdgeKind.of(entry.getValue().f0);
        if (kind.removal()) {
          any = true;
          var spelled = spelledKey(kind, entry.getKey().f1, entry.getKey().f2);
          if (!spelled.equals(entry.getKey())) {
            respelled.merge(spelled, entry.getValue().f1, Math::max);
          }
        }
      }
    }

    private Tuple3<Integer, String, String> spelledKey(EdgeKind kind, String from, String to) {
      boolean sideA = kind.side() == EdgeKind.SIDE_A;
      return key(kind, feed.nodeId(sideA, from), feed.nodeId(sideA, to));
    }

    /** Whether the edge was removed when it was added, or later. */
    boolean cancel(Edge edge, long added) throws Exception {
      if (!any) {
        return false;
      }
      var spelled = spelledKey(edge.kind(), edge.from(), edge.to());
      Long removed = respelled.get(spelled);
      if (removed != null && removed >= added) {
        return true;
      }
      Tuple2<Integer, Long> change = edges.get(spelled);
      return change != null && EdgeKind.of(change.f0).removal() && change.f1 >= added;
    }
  }
}
