package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.state.ChunkReader;
import io.tripeel.stream.state.ChunkWriter;
import io.tripeel.stream.state.FeedCounts;
import io.tripeel.window.DerivedEdges;
import io.tripeel.window.WindowEdges;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.apache.flink.util.function.ThrowingConsumer;

/** How much a closed window holds and, if it is within the limits, its chunks. */
public final class WindowLoad {
  /** Bytes for an edge in the assembler, the graph and the miners, rounded up generously. */
  private static final int HEAP_PER_EDGE = 100;

  /** Bytes for an id: its string, its entries in the dictionaries and the miners' arrays. */
  private static final int HEAP_PER_ID = 150;

  /** A writer doubles its array, which must stay below Java's limit of 2 GiB. */
  private static final int MAX_CHUNK_BYTES = 1 << 29;

  /** Goes through a window's chunks without holding them. */
  interface ChunkSource {
    void forEach(ThrowingConsumer<byte[], Exception> visitor) throws Exception;

    default WindowEdges edges() {
      return consumer ->
          forEach(
              chunk ->
                  new ChunkReader(chunk)
                      .forEach(
                          (kind, from, to, weight, time) -> consumer.edge(kind, from, to, weight)));
    }
  }

  final List<byte[]> chunks = new ArrayList<>();
  final FeedKind feed;
  long events;

  /** Those of its events and standing networks. Repeats are included, and removals are not. */
  long edges;

  /** The edges that building the network would add, counted only as far as the limit. */
  long derived;

  final boolean fits;

  /** A generous estimate of the heap that building and mining the network takes, in bytes. */
  long heap;

  /** Edges, removals and marks: all that the assembler holds. */
  private long entries;

  WindowLoad(ChunkSource source, FeedOptions options, long maxEdges, long maxHeap)
      throws Exception {
    FeedCounts feeds = new FeedCounts();
    source.forEach(
        chunk -> {
          ChunkReader header = new ChunkReader(chunk);
          feeds.add(header);
          events += header.events;
          edges += header.edges;
          entries += header.edges + header.uncounted;
          heap += heapFor(header.edges + header.uncounted, header.idCount, chunk.length);
          chunks.add(chunk);
          if (edges > maxEdges || heap > maxHeap) {
            chunks.clear();
          }
        });
    feed = feeds.leader();
    fits =
        edges <= maxEdges
            && fitsHeap(source, maxHeap)
            && derivedFit(source, options, maxEdges, maxHeap);
    if (!fits) {
      chunks.clear();
    }
  }

  private boolean derivedFit(ChunkSource source, FeedOptions options, long maxEdges, long maxHeap)
      throws Exception {
    ChunkSource held =
        visitor -> {
          for (byte[] chunk : chunks) {
            visitor.accept(chunk);
          }
        };
    // No heap holds more, and the counts stay far from overflow.
    long most = Math.min(maxEdges - edges, Integer.MAX_VALUE);
    derived = DerivedEdges.count(options, feed, held.edges(), most);
    heap += DerivedEdges.HEAP_PER_EDGE * derived;
    return derived <= most && fitsHeap(source, maxHeap);
  }

  /**
   * Each chunk spells its ids out anew, and a slow feed makes many small chunks. As one chunk the
   * window may fit after all, and whether it does no longer depends on how its events arrived.
   */
  private boolean fitsHeap(ChunkSource source, long maxHeap) throws Exception {
    if (heap <= maxHeap) {
      return true;
    }
    chunks.clear();
    ChunkWriter all = new ChunkWriter(feed);
    LongSupplier merged =
        () -> heapFor(entries, all.idCount(), all.size()) + DerivedEdges.HEAP_PER_EDGE * derived;
    BooleanSupplier within = () -> merged.getAsLong() <= maxHeap && all.size() <= MAX_CHUNK_BYTES;
    source.forEach(
        chunk -> {
          if (within.getAsBoolean()) {
            new ChunkReader(chunk)
                .forEach(
                    (kind, from, to, weight, time) -> all.add(new Edge(kind, from, to, weight)));
          }
        });
    if (!within.getAsBoolean()) {
      return false;
    }
    heap = merged.getAsLong();
    chunks.add(all.take());
    return true;
  }

  static long heapFor(long edges, long ids, long bytes) {
    return HEAP_PER_EDGE * edges + HEAP_PER_ID * ids + 2 * bytes;
  }
}
