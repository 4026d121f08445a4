package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.Event;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.ChunkWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The chunks being filled, one for each scope and pane.
 *
 * <p>A pane's first chunk goes to shard 0 and later ones to all shards in turn. So a small scope
 * has one key, a busy one spreads over all workers, and shard 0, which keeps the standing networks,
 * hears of every window.
 */
final class PaneBuffers {
  private static final int SHARDS = 64;
  private static final int MAX_BYTES = 4 << 20;
  private static final int BUFFER_OVERHEAD_BYTES = 128;

  private record Key(String scope, long pane, boolean standing) {}

  private static final class Buffer {
    final Key key;
    final ChunkWriter writer = new ChunkWriter();
    boolean sent;

    Buffer(Key key) {
      this.key = key;
    }
  }

  private final Consumer<Chunk> chunks;
  private final Map<Key, Buffer> buffers = new HashMap<>();
  private @Nullable Buffer last;
  private long watermark = Long.MIN_VALUE;
  private int nextShard;
  private int bytes;

  PaneBuffers(Consumer<Chunk> chunks) {
    this.chunks = chunks;
  }

  /** Whether the event does nothing but change standing networks, and so is in no window. */
  static boolean onlyStanding(Event event) {
    List<Edge> edges = event.edges();
    for (int i = 0; i < edges.size(); i++) {
      if (!edges.get(i).kind().standing()) {
        return false;
      }
    }
    return !edges.isEmpty();
  }

  void add(Event event, long pane) {
    List<Edge> edges = event.edges();
    if (!onlyStanding(event)) {
      buffer(event.scope(), pane, false).writer.count(event.feed());
    }
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      boolean standing = edge.kind().standing();
      Buffer buffer = buffer(event.scope(), pane, standing);
      bytes -= buffer.writer.size();
      buffer.writer.add(edge, standing ? event.time() : 0);
      if (buffer.writer.size() >= ChunkWriter.FULL_BYTES) {
        send(buffer);
      }
      bytes += buffer.writer.size();
    }
    if (bytes > MAX_BYTES) {
      flush();
    }
  }

  private Buffer buffer(String scope, long pane, boolean standing) {
    Buffer buffer = last;
    if (buffer == null
        || buffer.key.pane() != pane
        || buffer.key.standing() != standing
        || !buffer.key.scope().equals(scope)) {
      Key key = new Key(scope, pane, standing);
      buffer = buffers.get(key);
      if (buffer == null) {
        buffer = new Buffer(key);
        buffers.put(key, buffer);
        bytes += BUFFER_OVERHEAD_BYTES;
      }
      last = buffer;
    }
    return buffer;
  }

  private void send(Buffer buffer) {
    Key key = buffer.key;
    int shard = key.standing() ? Chunk.STANDING : buffer.sent ? nextShard() : 0;
    buffer.sent = true;
    chunks.accept(new Chunk(key.scope(), shard, key.pane(), watermark, buffer.writer.take()));
  }

  private int nextShard() {
    nextShard = (nextShard + 1) % SHARDS;
    return nextShard;
  }

  /** Sends everything that is buffered. */
  void flush() {
    for (Buffer buffer : buffers.values()) {
      if (!buffer.writer.isEmpty()) {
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
