package io.tripeel.stream.state;

/** A part of the closed window with this end, on its way from the judge to a miner. */
@SuppressWarnings("ArrayRecordComponent")
public record WindowChunk(String scope, long end, byte[] bytes) {}
