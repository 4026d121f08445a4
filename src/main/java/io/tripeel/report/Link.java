package io.tripeel.report;

/** An edge to draw. Its ends are positions in the {@link Side#nodes} that they belong to. */
public record Link(int from, int to, double weight) {}
