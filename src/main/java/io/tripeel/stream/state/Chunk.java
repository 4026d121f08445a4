package io.tripeel.stream.state;

/**
 * Sums of one scope and pane, on their way to the store.
 *
 * @param shard spreads a scope over the store's tasks; any chunk may go to any shard
 * @param watermark windows up to here had closed when the events came
 * @param bytes see {@link io.tripeel.window.sum.ChunkWriter}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(String scope, int shard, long watermark, byte[] bytes) {
  /** The step of changes that have no time. It has ended whatever the watermark is. */
  public static final long AT_ONCE = Long.MIN_VALUE + 1;
}
