package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.state.ChunkReader;
import io.tripeel.stream.state.ChunkWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.util.function.ThrowingConsumer;

/** How much a closed window holds and, if it is within the limits, its chunks. */
public final class WindowLoad {
  private static final int HEAP_PER_EDGE = 100;
  private static final int HEAP_PER_ID = 150;
  private static final int MAX_CHUNK_BYTES = 1 << 29;

  /** Goes through a window's chunks without holding them. */
  public interface Source {
    void forEach(ThrowingConsumer<byte[], Exception> visitor) throws Exception;
  }

  public final List<byte[]> chunks = new ArrayList<>();
  FeedKind feed = FeedKind.EDGES;
  public long events;
  long edges;
  public boolean fits = true;

  /** A generous estimate of the heap that building and mining the network takes, in bytes. */
  long heap;

  public WindowLoad(Source source, long maxEdges, long maxHeap) throws Exception {
    source.forEach(
        chunk -> {
          ChunkReader header = new ChunkReader(chunk);
          feed = header.feed.code() < feed.code() ? header.feed : feed;
          events += header.events;
          edges += header.edges;
          heap += heapFor(header.edges, header.idCount, chunk.length);
          chunks.add(chunk);
          fits = edges <= maxEdges && heap <= maxHeap;
          if (!fits) {
            chunks.clear();
          }
        });
    if (!fits && edges <= maxEdges) {
      merge(source, maxHeap);
    }
  }

  /**
   * Each chunk spells its ids out anew, and a slow feed makes many small chunks. As one chunk the
   * window may fit after all, and whether it does no longer depends on how its events arrived.
   */
  private void merge(Source source, long maxHeap) throws Exception {
    ChunkWriter all = new ChunkWriter();
    fits = true;
    source.forEach(
        chunk -> {
          if (fits) {
            new ChunkReader(chunk)
                .forEach(
                    (kind, from, to, weight, time) -> all.add(new Edge(kind, from, to, weight)));
            fits =
                heapFor(edges, all.idCount(), all.size()) <= maxHeap
                    && all.size() <= MAX_CHUNK_BYTES;
          }
        });
    if (fits) {
      heap = heapFor(edges, all.idCount(), all.size());
      chunks.add(all.take());
    }
  }

  private static long heapFor(long edges, long ids, long bytes) {
    return HEAP_PER_EDGE * edges + HEAP_PER_ID * ids + 2 * bytes;
  }
}
