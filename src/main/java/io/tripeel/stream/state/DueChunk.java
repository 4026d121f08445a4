package io.tripeel.stream.state;

/**
 * Sums of one scope and pane, on their way from the store to the judge.
 *
 * @param watermark they are too late for the windows up to here
 * @param ahead whether they are to be looked at without waiting for the watermark
 */
@SuppressWarnings("ArrayRecordComponent")
public record DueChunk(String scope, long watermark, boolean ahead, byte[] bytes) {}
