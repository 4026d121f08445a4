package io.tripeel.stream.state;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.window.Surroundings.NodeLinks;
import io.tripeel.window.Surroundings.StandingSide;
import io.tripeel.window.sum.ByteReader;
import io.tripeel.window.sum.ByteWriter;
import io.tripeel.window.sum.ChunkReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.jspecify.annotations.Nullable;

/**
 * Keyed state: a scope's side edges that outlive windows, stored by node so that a window reads
 * only its own. For each edge the change with the latest time holds, and a removal wins a tie, so
 * the order of arrival does not matter.
 *
 * <p>Ids are stored as they came, since changes may come before the scope has a feed. A node's key
 * is its id as all feeds in turn spell it, so every spelling that one feed folds has the same key.
 * Changes are only appended, and are weighed against each other when they are read. A sweep removes
 * what no longer counts whenever the entries have doubled, or an expiry has passed.
 *
 * <pre>
 * state           key                                       value
 * standing-a, -b  a node's key                              version 1 as a var, then its changes
 * follows         follower + "/" + the follow's record key  whom it follows ("" if withdrawn), time
 * standing-sweep                                            changes kept, changes since, its time
 *
 * a change, in the terms of {@link ByteWriter}
 * var     the code of its kind
 * text    the node's own id, or "" if that is its key
 * text    the other end
 * text    the key of the follow, or ""
 * signed  the time
 * </pre>
 */
public final class StandingNetwork {
  /** How long a follow holds unless an expiry is given. A whole service brings them without end. */
  static final long FOLLOW_EXPIRY = Duration.ofDays(3).toMillis();

  private static final int VERSION = 1;

  /** A node's new changes are gathered, so that its value is rewritten once for many. */
  private static final long MOST_GATHERED = Runtime.getRuntime().maxMemory() / 1000;

  /** The order in which keys lie in RocksDB. Going by it reads each block once. */
  private static final Comparator<NodeKey> STORED_ORDER =
      Comparator.<NodeKey>comparingInt(key -> key.id().length()).thenComparing(NodeKey::id);

  /** Fewer changes than this are not worth a sweep. */
  private static final long LEAST_SWEPT = 1_000;

  private record NodeKey(EdgeKind side, String id) {}

  private record Change(EdgeKind kind, String own, String other, String follow, long time) {
    Change later(Change rival) {
      return rival.time > time || (rival.time == time && rival.kind.removal()) ? rival : this;
    }

    void write(String key, ByteWriter out) {
      out.var(kind.code()).text(own.equals(key) ? "" : own).text(other).text(follow).signed(time);
    }
  }

  private final Map<EdgeKind, MapState<String, byte[]>> sides = new EnumMap<>(EdgeKind.class);
  private final MapState<String, Tuple2<String, Long>> follows;
  private final ValueState<Tuple3<Long, Long, Long>> sweep;
  private final long edgeExpiry;
  private final long followExpiry;
  private final FeedOptions options;
  private final Map<NodeKey, ByteWriter> gathered = new HashMap<>();
  private int gatheredChanges;

  /** Opens the state. See {@code JobSettings.standingExpiry} for the expiry. */
  public StandingNetwork(RuntimeContext context, long expiry, FeedOptions options) {
    TypeInformation<Tuple2<String, Long>> follow = Types.TUPLE(Types.STRING, Types.LONG);
    TypeInformation<Tuple3<Long, Long, Long>> swept =
        Types.TUPLE(Types.LONG, Types.LONG, Types.LONG);
    TypeInformation<byte[]> bytes = TypeInformation.of(byte[].class);
    for (EdgeKind side : List.of(EdgeKind.SIDE_A, EdgeKind.SIDE_B)) {
      String name = side == EdgeKind.SIDE_A ? "standing-a" : "standing-b";
      sides.put(side, context.getMapState(new MapStateDescriptor<>(name, Types.STRING, bytes)));
    }
    follows = context.getMapState(new MapStateDescriptor<>("follows", Types.STRING, follow));
    sweep = context.getState(new ValueStateDescriptor<>("standing-sweep", swept));
    this.edgeExpiry = expiry == 0 ? Long.MAX_VALUE : expiry;
    this.followExpiry = expiry == 0 ? FOLLOW_EXPIRY : expiry;
    this.options = options;
  }

  /** Takes a chunk of changes. They are stored by the next {@link #flush} at the latest. */
  public void apply(byte[] chunk) throws Exception {
    List<Change> changes = new ArrayList<>();
    new ChunkReader(chunk)
        .forEachRow((kind, from, to, time) -> changes.add(new Change(kind, from, to, "", time)));
    for (Change change : changes) {
      if (change.kind() == EdgeKind.FOLLOW || change.kind() == EdgeKind.UNFOLLOW) {
        follow(change);
      } else {
        gather(change);
      }
    }
    if (gatheredChanges > MOST_GATHERED) {
      flush();
    }
  }

  /** An unfollow names only the key of its follow, so the followed account is looked up. */
  private void follow(Change change) throws Exception {
    String key = change.own();
    Tuple2<String, Long> known = follows.get(key);
    if (known == null
        || change.time() > known.f1
        || (change.time() == known.f1 && change.kind().removal())) {
      follows.put(key, Tuple2.of(change.other(), change.time()));
      String follower = key.substring(0, key.lastIndexOf('/'));
      if (known != null && !known.f0.isEmpty() && !known.f0.equals(change.other())) {
        gather(new Change(EdgeKind.UNFOLLOW, follower, known.f0, key, change.time()));
      }
      if (!change.kind().removal()) {
        gather(new Change(EdgeKind.FOLLOW, follower, change.other(), key, change.time()));
      }
    }
  }

  private void gather(Change change) {
    Change mirrored =
        new Change(
            change.kind(),
            /* own= */ change.other(),
            /* other= */ change.own(),
            change.follow(),
            change.time());
    for (Change end : List.of(change, mirrored)) {
      NodeKey key = key(end.kind().side(), end.own());
      end.write(key.id(), gathered.computeIfAbsent(key, unused -> new ByteWriter(0)));
      gatheredChanges++;
    }
  }

  /** Stores the changes that were taken. It must be called before the current key changes. */
  public void flush() throws Exception {
    for (var node :
        gathered.entrySet().stream().sorted(Map.Entry.comparingByKey(STORED_ORDER)).toList()) {
      MapState<String, byte[]> links = links(node.getKey().side());
      byte[] old = links.get(node.getKey().id());
      byte[] added = node.getValue().toArray();
      ByteWriter all = new ByteWriter(0);
      (old == null ? all.var(VERSION) : all.raw(old, old.length)).raw(added, added.length);
      links.put(node.getKey().id(), all.toArray());
    }
    if (gatheredChanges > 0) {
      Tuple3<Long, Long, Long> last =
          Objects.requireNonNullElse(sweep.value(), Tuple3.of(0L, 0L, 0L));
      sweep.update(Tuple3.of(last.f0, last.f1 + gatheredChanges, last.f2));
    }
    gathered.clear();
    gatheredChanges = 0;
  }

  private static NodeKey key(EdgeKind side, String id) {
    String key = id;
    for (FeedKind feed : FeedKind.values()) {
      key = feed.feed().nodeId(side == EdgeKind.SIDE_A, key);
    }
    return new NodeKey(side, key);
  }

  private MapState<String, byte[]> links(EdgeKind side) {
    return Objects.requireNonNull(sides.get(side));
  }

  /** Whether the scope has no changes at all. */
  public boolean isEmpty() throws Exception {
    return sweep.value() == null;
  }

  /** One side as it is at a window's end. It reads the state of the current key. */
  public StandingSide side(EdgeKind side, FeedKind feed, long end) {
    MapState<String, byte[]> state = links(side);
    return new StandingSide() {
      @Override
      public NodeLinks links(String id) {
        NodeLinks found = new NodeLinks(new ArrayList<>(), new ArrayList<>());
        NodeKey key = key(side, id);
        byte[] stored = unchecked(() -> state.get(key.id()));
        for (Change change : counting(key, stored, feed, end, edgeExpiry)) {
          if (change.own().equals(id)) {
            (change.kind().removal() ? found.removed() : found.held()).add(change.other());
          }
        }
        return found;
      }

      @Override
      public @Nullable Set<String> nodes(long mostNeighbours) {
        Set<String> nodes = new HashSet<>();
        long left = mostNeighbours;
        for (var node : unchecked(state::entries)) {
          NodeKey key = new NodeKey(side, node.getKey());
          for (Change change : counting(key, node.getValue(), feed, end, edgeExpiry)) {
            if (!change.kind().removal()) {
              nodes.add(change.own());
              left--;
            }
          }
          if (left < 0) {
            return null;
          }
        }
        return nodes;
      }
    };
  }

  private static <T> T unchecked(Callable<T> read) {
    try {
      return read.call();
    } catch (Exception e) {
      throw new IllegalStateException("cannot read the standing edges", e);
    }
  }

  /**
   * Those of a node's changes that count at a time, with ids as the feed spells them.
   *
   * @param removalExpiry how long a removal waits for an earlier addition that comes late
   */
  private List<Change> counting(
      NodeKey key, byte @Nullable [] stored, FeedKind feed, long end, long removalExpiry) {
    if (stored == null) {
      return List.of();
    }
    boolean sideA = key.side() == EdgeKind.SIDE_A;
    Map<List<String>, Change> latest = new HashMap<>();
    for (ByteReader in = new ByteReader(stored).version(VERSION, "standing edges");
        in.hasMore(); ) {
      EdgeKind kind = EdgeKind.of((int) in.var());
      String written = in.text();
      String own = feed.feed().nodeId(sideA, written.isEmpty() ? key.id() : written);
      String other = feed.feed().nodeId(sideA, in.text());
      Change change = new Change(kind, own, other, in.text(), in.signed());
      latest.merge(List.of(own, other, change.follow()), change, Change::later);
    }
    boolean hasFile = !(sideA ? options.standingA() : options.standingB()).isEmpty();
    List<Change> counting = new ArrayList<>();
    for (Change change : latest.values()) {
      boolean counts =
          switch (change.kind()) {
            case UNFOLLOW -> false;
            case FOLLOW -> {
              Change plain = latest.getOrDefault(List.of(change.own(), change.other(), ""), change);
              yield !expired(change.time(), followExpiry, end)
                  && !change.later(plain).kind().removal();
            }
            case REMOVE_A, REMOVE_B -> hasFile || !expired(change.time(), removalExpiry, end);
            default -> !expired(change.time(), edgeExpiry, end);
          };
      if (counts) {
        counting.add(change);
      }
    }
    return counting;
  }

  /** Nothing expires without a time, or in the one window that has no end. */
  private static boolean expired(long time, long expiry, long end) {
    return time != Event.NO_TIME && end != Long.MAX_VALUE && end - time > expiry;
  }

  /** Called after each window. Its cost, spread over the changes, is constant. */
  public void sweepIfDue(long end, FeedKind feed) throws Exception {
    Tuple3<Long, Long, Long> last = sweep.value();
    if (last != null
        && (last.f1 > Math.max(LEAST_SWEPT, last.f0)
            || expired(last.f2, edgeExpiry, end)
            || (expired(last.f2, followExpiry, end) && !follows.isEmpty()))) {
      sweep(end, feed, edgeExpiry);
    }
  }

  /** For a scope that has long been silent: forgets all that no later window needs. */
  public void shrink(long now, FeedKind feed) throws Exception {
    sweep(now, feed, 0);
  }

  private void sweep(long end, FeedKind feed, long removalExpiry) throws Exception {
    long kept = 0;
    for (EdgeKind side : sides.keySet()) {
      for (var all = links(side).iterator(); all.hasNext(); ) {
        var node = all.next();
        NodeKey key = new NodeKey(side, node.getKey());
        List<Change> changes = counting(key, node.getValue(), feed, end, removalExpiry);
        ByteWriter out = new ByteWriter(node.getValue().length).var(VERSION);
        changes.forEach(change -> change.write(key.id(), out));
        kept += changes.size();
        if (changes.isEmpty()) {
          all.remove();
        } else if (out.size() < node.getValue().length) {
          node.setValue(out.toArray());
        }
      }
    }
    for (var all = follows.iterator(); all.hasNext(); ) {
      if (expired(all.next().getValue().f1, followExpiry, end)) {
        all.remove();
      }
    }
    sweep.update(kept == 0 && follows.isEmpty() ? null : Tuple3.of(kept, 0L, end));
  }
}
