package io.tripeel.result;

import io.tripeel.feed.Rejection;
import io.tripeel.result.format.RejectionJson;

/**
 * An input record that no window used.
 *
 * @param late whether it was sound but came after its windows had closed
 * @param source a file, or a topic and partition
 * @param line a file's line or a partition's offset
 */
public record Rejected(
    boolean late, String reason, String detail, String source, long line, String text) {

  /** One line of UTF-8 JSON, without a line end. Long text is cut, and the record says so. */
  public byte[] encode() {
    return encode(Integer.MAX_VALUE);
  }

  /** The same within {@code maxBytes}, which must leave room for the reason and the source. */
  public byte[] encode(int maxBytes) {
    return RejectionJson.encode(new Rejection(reason, detail, source, line, text), late, maxBytes);
  }
}
