package io.tripeel.result;

/** An edge to draw. Its ends are positions in the {@link GroupSide#nodes} that they belong to. */
public record Link(int from, int to, double weight) {}
