package io.tripeel.stream.state;

/**
 * Packed edges on their way between operators.
 *
 * @param shard the share of the scope that keeps them, or {@link #STANDING}
 * @param time to the store, their pane; to the miner, the end of their window
 * @param watermark to the store: windows up to here had closed when the edges came
 * @param bytes see {@link ChunkWriter}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(String scope, int shard, long time, long watermark, byte[] bytes) {
  /** Marks changes to the standing side networks, which shard 0 keeps. */
  public static final int STANDING = -1;
}
