package io.tripeel.graph;

/** Something to mine. Networks are immutable and safe to share between threads. */
public sealed interface Network permits TripleNetwork, DualNetwork, SingleNetwork {}
