package io.tripeel.stream;

import io.tripeel.report.Rejected;
import io.tripeel.report.Result;
import io.tripeel.report.ResultJson;

/**
 * An encoded record on its way out of the job.
 *
 * @param end the end of its window; with scope and order, its place in a replay's output
 */
@SuppressWarnings("ArrayRecordComponent")
public record Outgoing(
    Channel channel, String key, byte[] value, String scope, long end, int order) {
  /** Which topic a record is for. */
  public enum Channel {
    SUBGRAPHS,
    ALERTS,
    REJECTED,
    /** Not for a topic: what the miner tells the follower of hot spots about a window. */
    DIGESTS
  }

  static Outgoing of(
      Channel channel, Result result, String scope, long end, int order, int maxBytes) {
    // A message also holds its key, at up to three bytes a character, and the framing of its batch.
    int room = maxBytes - 3 * result.key().length() - 256;
    return new Outgoing(channel, result.key(), ResultJson.encode(result, room), scope, end, order);
  }

  static Outgoing of(Rejected rejected, int maxBytes) {
    String key = rejected.source() + "@" + rejected.line();
    return new Outgoing(
        Channel.REJECTED, key, rejected.encode(maxBytes - 3 * key.length() - 256), "", 0, 0);
  }
}
