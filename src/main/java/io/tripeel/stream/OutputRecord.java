package io.tripeel.stream;

import io.tripeel.result.Rejected;
import io.tripeel.result.Result;
import io.tripeel.result.format.ResultJson;

/**
 * An encoded record on its way out of the job.
 *
 * @param end the end of its window; with scope and order, its place in a replay's output
 */
@SuppressWarnings("ArrayRecordComponent")
public record OutputRecord(
    Channel channel, String key, byte[] value, String scope, long end, int order) {
  /** Which topic a record is for. */
  public enum Channel {
    SUBGRAPHS,
    ALERTS,
    REJECTED,
    /** Not for a topic: what the miner tells the alert operator about a window. */
    DIGESTS,
    /**
     * Not for a topic: a chunk of the edges in one step of event time, for early looks. The
     * record's end is the step's, and its order numbers the chunks of that step.
     */
    STEPS
  }

  public static OutputRecord of(
      Channel channel, Result result, String scope, long end, int order, int maxBytes) {
    // A message also holds its key, at up to three bytes a character, and the framing of its batch.
    int room = maxBytes - 3 * result.key().length() - 256;
    return new OutputRecord(
        channel, result.key(), ResultJson.encode(result, room), scope, end, order);
  }

  public static OutputRecord of(Rejected rejected, int maxBytes) {
    String key = rejected.source() + "@" + rejected.line();
    return new OutputRecord(
        Channel.REJECTED, key, rejected.encode(maxBytes - 3 * key.length() - 256), "", 0, 0);
  }
}
