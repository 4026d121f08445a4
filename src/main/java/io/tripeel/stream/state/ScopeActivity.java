package io.tripeel.stream.state;

import io.tripeel.feed.FeedKind;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What the judge remembers of a scope between windows.
 *
 * <p>Version 1, big-endian:
 *
 * <pre>
 * bytes
 *   1    version
 *   8    lastActive
 *   1    the code of the feed that leads
 *        then, up to the end, for each feed:
 *   1    its code
 *   8    its number of events
 * </pre>
 *
 * @param lastActive the end of its last window with events or changes, or {@link #NEVER}
 * @param feeds the events of its closed windows, strays included
 */
public record ScopeActivity(long lastActive, FeedCounts feeds) {
  public static final long NEVER = Long.MIN_VALUE;
  private static final byte VERSION = 1;

  /** Reads stored bytes. Without any, the scope is new. */
  public static ScopeActivity decode(byte @Nullable [] bytes) {
    FeedCounts feeds = new FeedCounts();
    if (bytes == null) {
      return new ScopeActivity(NEVER, feeds);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte version = in.get();
    if (version != VERSION) {
      throw new IllegalStateException(
          "a stored scope of version " + version + " needs a newer Tripeel");
    }
    long lastActive = in.getLong();
    feeds.incumbent = FeedKind.of(in.get());
    while (in.hasRemaining()) {
      feeds.add(FeedKind.of(in.get()), in.getLong());
    }
    return new ScopeActivity(lastActive, feeds);
  }

  public byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(1 + (1 + Long.BYTES) * (1 + feeds.byFeed().size()));
    out.put(VERSION).putLong(lastActive).put((byte) feeds.incumbent.code());
    feeds.byFeed().forEach((feed, events) -> out.put((byte) feed.code()).putLong(events));
    return out.array();
  }
}
