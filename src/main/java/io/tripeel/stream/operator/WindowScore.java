package io.tripeel.stream.operator;

import org.jspecify.annotations.Nullable;

/** What the judge adds to the record of a window that a miner makes. */
public record WindowScore(String scope, long end, double score, @Nullable Double expected) {}
