package io.tripeel.stream;

import io.tripeel.feed.FeedKind;

/** How much a window holds, added up from its chunks' headers. */
final class WindowLoad {
  private static final int HEAP_PER_EDGE = 100;
  private static final int HEAP_PER_ID = 150;

  FeedKind feed = FeedKind.EDGES;
  long events;
  long edges;

  /** A generous estimate of the heap that building and mining the network takes, in bytes. */
  long heap;

  void add(byte[] chunk) {
    ChunkReader header = new ChunkReader(chunk);
    feed = header.feed.code() < feed.code() ? header.feed : feed;
    events += header.events;
    edges += header.edges;
    heap +=
        (long) HEAP_PER_EDGE * header.edges
            + (long) HEAP_PER_ID * header.idCount
            + 2L * chunk.length;
  }
}
