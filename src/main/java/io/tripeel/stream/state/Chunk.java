package io.tripeel.stream.state;

/**
 * Packed edges on their way between operators.
 *
 * @param standing whether they are changes to the standing networks, and so in no window
 * @param time to the store, their pane; to the miner, the end of their window
 * @param watermark to the store: windows up to here had closed when the edges came
 * @param bytes see {@link ChunkWriter}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(String scope, boolean standing, long time, long watermark, byte[] bytes) {}
