package io.tripeel.stream.operator;

import io.tripeel.alert.GrowingDigest;
import io.tripeel.alert.history.Digest;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.state.ChunkReader;
import io.tripeel.window.DerivedEdges;
import io.tripeel.window.GrowingWindow;
import org.jspecify.annotations.Nullable;

/**
 * An open window that stays unpacked from one early look to the next. It serves the usual window: a
 * triple network of one feed, without weights and of moderate size. It gives up on any other.
 */
final class GrowingLoad {
  /** It is held outside the miners' share of the heap, so it stays small beside that. */
  private static final long MAX_HEAP = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 32);

  private record Unpacked(GrowingWindow window, GrowingDigest digests) {}

  private final JobSettings settings;
  private @Nullable Unpacked unpacked;
  private boolean givenUp;
  private long edges;
  private long heap;

  GrowingLoad(JobSettings settings) {
    this.settings = settings;
  }

  void add(byte[] bytes) {
    ChunkReader chunk = new ChunkReader(bytes);
    edges += chunk.edges;
    heap += WindowLoad.heapFor(chunk.edges + chunk.uncounted, chunk.idCount, bytes.length);
    if (unpacked == null && !givenUp) {
      GrowingWindow window = new GrowingWindow(settings.feed(), chunk.feed, settings.query());
      unpacked = new Unpacked(window, new GrowingDigest(window));
    }
    if (unpacked == null || unpacked.window().feed != chunk.feed || heap > MAX_HEAP) {
      giveUp();
    } else {
      GrowingWindow window = unpacked.window();
      chunk.forEach((kind, from, to, weight, time) -> window.add(kind, from, to, weight));
    }
  }

  /** The digest of the chunks so far, or null if that takes {@link WindowWork#digest}. */
  @Nullable Digest digest() {
    long room =
        Math.min(settings.maxWindowEdges() - edges, (MAX_HEAP - heap) / DerivedEdges.HEAP_PER_EDGE);
    if (unpacked != null && unpacked.window().isCountedTriple() && unpacked.window().link(room)) {
      return unpacked.digests().take();
    }
    giveUp();
    return null;
  }

  private void giveUp() {
    givenUp = true;
    unpacked = null;
  }
}
