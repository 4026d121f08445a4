package io.tripeel.result;

/** What {@link GroupSide#centre} gives. */
public record Point(double lat, double lon) {}
