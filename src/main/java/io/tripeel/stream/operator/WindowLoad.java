package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.state.ChunkReader;
import io.tripeel.stream.state.ChunkWriter;
import io.tripeel.stream.state.FeedCounts;
import java.util.ArrayList;
import java.util.List;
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
  }

  final List<byte[]> chunks = new ArrayList<>();
  final FeedKind feed;
  long events;

  /** Repeats are included, and removals of standing edges are not. */
  long edges;

  /** Edges, removals and marks: all that the assembler holds. */
  private long entries;

  boolean fits = true;

  /** A generous estimate of the heap that building and mining the network takes, in bytes. */
  long heap;

  WindowLoad(ChunkSource source, long maxEdges, long maxHeap) throws Exception {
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
          fits = edges <= maxEdges && heap <= maxHeap;
          if (!fits) {
            chunks.clear();
          }
        });
    feed = feeds.leader();
    if (!fits && edges <= maxEdges) {
      merge(source, maxHeap);
    }
  }

  /**
   * Each chunk spells its ids out anew, and a slow feed makes many small chunks. As one chunk the
   * window may fit after all, and whether it does no longer depends on how its events arrived.
   */
  private void merge(ChunkSource source, long maxHeap) throws Exception {
    ChunkWriter all = new ChunkWriter(feed);
    fits = true;
    source.forEach(
        chunk -> {
          if (fits) {
            new ChunkReader(chunk)
                .forEach(
                    (kind, from, to, weight, time) -> all.add(new Edge(kind, from, to, weight)));
            fits =
                heapFor(entries, all.idCount(), all.size()) <= maxHeap
                    && all.size() <= MAX_CHUNK_BYTES;
          }
        });
    if (fits) {
      heap = heapFor(entries, all.idCount(), all.size());
      chunks.add(all.take());
    }
  }

  private static long heapFor(long edges, long ids, long bytes) {
    return HEAP_PER_EDGE * edges + HEAP_PER_ID * ids + 2 * bytes;
  }
}
