package io.tripeel.stream.legacy;

import io.tripeel.stream.state.DueChunk;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Old state on its way to the judge, where it is not just a chunk of events. It travels as a chunk
 * whose first byte is 0, which no version is. It is never stored in this form.
 */
@SuppressWarnings({"ArrayRecordComponent", "EnumOrdinal"})
record Inherited(Content part, long time, byte[] bytes) {
  /** What the bytes are. */
  enum Content {
    /** A chunk of the closed window that ends at the time. */
    WINDOW,
    /** The actions of an account that was last in the window that ends at the time. */
    ACTIONS,
    /** A {@code ScopeActivity}, of a scope that counts as active up to the time. */
    ACTIVITY
  }

  DueChunk wrap(String scope) {
    ByteBuffer out = ByteBuffer.allocate(2 + Long.BYTES + bytes.length);
    out.put((byte) 0).put((byte) part.ordinal()).putLong(time).put(bytes);
    return new DueChunk(scope, Long.MIN_VALUE, false, out.array());
  }

  /** Null for an ordinary chunk. */
  static @Nullable Inherited unwrap(DueChunk chunk) {
    ByteBuffer in = ByteBuffer.wrap(chunk.bytes());
    if (in.get() != 0) {
      return null;
    }
    return new Inherited(
        Content.values()[in.get()],
        in.getLong(),
        Arrays.copyOfRange(chunk.bytes(), in.position(), in.limit()));
  }
}
