package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.state.Chunk;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkWriter;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The chunks being filled, one for each scope, pane and feed, and the shards that they go to. */
final class PaneBuffers {
  /** With many scopes or unordered rows, this bounds the heap and the wait at a checkpoint. */
  private static final int MAX_BYTES = 4 << 20;

  /** About what an empty writer and its key take. */
  private static final int BUFFER_OVERHEAD_BYTES = 128;

  /** Many more than a job has tasks, so that these get about as much each. */
  private static final int SHARDS = 1024;

  /** Names a chunk. The feed is null for edges that go with any. */
  private record BufferKey(String scope, long pane, boolean standing, @Nullable FeedKind feed) {}

  private record Buffer(BufferKey key, ChunkWriter writer) {}

  private final Consumer<Chunk> chunks;
  private final Map<BufferKey, Buffer> buffers = new LinkedHashMap<>();
  private @Nullable Buffer last;
  private long watermark = Long.MIN_VALUE;
  private int bytes;
  private int nextShard;

  /** Creates the buffers of one packer. Packers start their rounds of the shards far apart. */
  PaneBuffers(int packer, Consumer<Chunk> chunks) {
    this.chunks = chunks;
    nextShard = HashCommon.murmurHash3(packer);
  }

  /** Whether the event does nothing but change standing networks, and so is in no window. */
  static boolean onlyStanding(Event event) {
    return !event.edges().isEmpty() && allEdges(event, EdgeKind::standing);
  }

  /** The event's feed, or null if it only states side edges, which any feed may have. */
  private static @Nullable FeedKind feedOf(Event event) {
    boolean anyFeed =
        event.feed().feed().statesEdges()
            && allEdges(
                event,
                kind -> kind == EdgeKind.SIDE_A || kind == EdgeKind.SIDE_B || kind.standing());
    return anyFeed ? null : event.feed();
  }

  private static boolean allEdges(Event event, Predicate<EdgeKind> test) {
    List<Edge> edges = event.edges();
    for (int i = 0; i < edges.size(); i++) {
      if (!test.test(edges.get(i).kind())) {
        return false;
      }
    }
    return true;
  }

  void add(Event event, long pane, long stepEnd, String source, long line) {
    List<Edge> edges = event.edges();
    boolean onlyStanding = onlyStanding(event);
    Buffer buffer = buffer(event.scope(), pane, onlyStanding, onlyStanding ? null : feedOf(event));
    int before = buffer.writer().size();
    buffer.writer().step(stepEnd).events(source, line, 1);
    boolean mixed = false;
    for (int i = 0; i < edges.size(); i++) {
      if (edges.get(i).kind().standing() == onlyStanding) {
        buffer.writer().add(edges.get(i), event.time());
      } else {
        mixed = true;
      }
    }
    grown(buffer, before);
    for (int i = 0; mixed && i < edges.size(); i++) {
      if (edges.get(i).kind().standing()) {
        buffer = buffer(event.scope(), pane, true, null);
        before = buffer.writer().size();
        buffer.writer().step(stepEnd).add(edges.get(i), event.time());
        grown(buffer, before);
      }
    }
  }

  private void grown(Buffer buffer, int sizeBefore) {
    if (buffer.writer().isFull()) {
      send(buffer);
    }
    bytes += buffer.writer().size() - sizeBefore;
    if (bytes > MAX_BYTES) {
      flush();
    }
  }

  private Buffer buffer(String scope, long pane, boolean standing, @Nullable FeedKind feed) {
    Buffer buffer = last;
    if (buffer == null
        || buffer.key().pane() != pane
        || buffer.key().standing() != standing
        || buffer.key().feed() != feed
        || !buffer.key().scope().equals(scope)) {
      BufferKey key = new BufferKey(scope, pane, standing, feed);
      buffer = buffers.get(key);
      if (buffer == null) {
        buffer = new Buffer(key, new ChunkWriter(feed, standing));
        buffers.put(key, buffer);
        bytes += BUFFER_OVERHEAD_BYTES;
      }
      last = buffer;
    }
    return buffer;
  }

  /** The small chunks of a step meet in one shard, which merges them. Others go round. */
  private void send(Buffer buffer) {
    byte[] sums = buffer.writer().take();
    long due = new ChunkReader(sums).steps.get(0).end;
    int shard =
        sums.length < StepStore.SMALL_BYTES ? (int) HashCommon.murmurHash3(due) : nextShard++;
    chunks.accept(new Chunk(buffer.key().scope(), Math.floorMod(shard, SHARDS), watermark, sums));
  }

  /** Sends everything that is buffered. */
  void flush() {
    for (Buffer buffer : buffers.values()) {
      if (!buffer.writer().isEmpty()) {
        send(buffer);
      }
    }
    buffers.clear();
    last = null;
    bytes = 0;
  }

  /** Sends everything that came before the watermark, and stamps later chunks with it. */
  void advance(long next) {
    flush();
    watermark = next;
  }
}
