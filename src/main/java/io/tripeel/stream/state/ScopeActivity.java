package io.tripeel.stream.state;

import io.tripeel.feed.FeedKind;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What the store remembers of a scope between windows.
 *
 * <p>Version 1, big-endian:
 *
 * <pre>
 * bytes
 *   1    version
 *   8    forgetAt
 *   1    the code of the feed that leads
 *        then, up to the end, for each feed:
 *   1    its code
 *   8    its number of events
 * </pre>
 *
 * @param forgetAt the timer that clears the scope's state unless it is active again, or {@link
 *     #NO_TIMER}
 * @param feeds the events of its closed windows, strays included
 */
public record ScopeActivity(long forgetAt, FeedCounts feeds) {
  public static final long NO_TIMER = Long.MIN_VALUE;
  private static final byte VERSION = 1;

  /** Reads stored bytes. Without any, the scope is new. */
  public static ScopeActivity decode(byte @Nullable [] bytes) {
    FeedCounts feeds = new FeedCounts();
    if (bytes == null) {
      return new ScopeActivity(NO_TIMER, feeds);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte version = in.get();
    if (version != VERSION) {
      throw new IllegalStateException(
          "a stored scope of version " + version + " needs a newer Tripeel");
    }
    long forgetAt = in.getLong();
    feeds.incumbent = FeedKind.of(in.get());
    while (in.hasRemaining()) {
      feeds.add(FeedKind.of(in.get()), in.getLong());
    }
    return new ScopeActivity(forgetAt, feeds);
  }

  public byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(1 + (1 + Long.BYTES) * (1 + feeds.byFeed().size()));
    out.put(VERSION).putLong(forgetAt).put((byte) feeds.incumbent.code());
    feeds.byFeed().forEach((feed, events) -> out.put((byte) feed.code()).putLong(events));
    return out.array();
  }
}
