package io.tripeel.stream;

import io.tripeel.feed.Rejection;
import io.tripeel.result.Result;
import io.tripeel.result.format.RejectionJson;
import io.tripeel.result.format.ResultJson;

/**
 * An encoded record on its way out of the job.
 *
 * @param end the end of its window; with scope, channel and order, its place in a replay's output
 */
@SuppressWarnings("ArrayRecordComponent")
public record OutputRecord(
    Channel channel, String key, byte[] value, String scope, long end, int order) {
  /** A generous allowance for the headers of a Kafka batch and of its one record. */
  private static final int BATCH_FRAMING_BYTES = 256;

  /** Which topic a record is for. */
  public enum Channel {
    SUBGRAPHS,
    ALERTS,
    REJECTED
  }

  public static OutputRecord of(
      Channel channel, Result result, String scope, long end, int order, int maxBytes) {
    byte[] json = ResultJson.encode(result, room(result.key(), maxBytes));
    return new OutputRecord(channel, result.key(), json, scope, end, order);
  }

  public static OutputRecord of(Rejection why, boolean late, int maxBytes) {
    String key = why.source() + "@" + why.line();
    byte[] json = RejectionJson.encode(why, late, room(key, maxBytes));
    return new OutputRecord(Channel.REJECTED, key, json, "", 0, 0);
  }

  /**
   * A message also holds its key, at up to three bytes a character, and the framing of its batch.
   */
  private static int room(String key, int maxBytes) {
    return maxBytes - 3 * key.length() - BATCH_FRAMING_BYTES;
  }
}
