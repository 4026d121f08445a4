package io.tripeel.geo;

import java.io.Serializable;

/** A position in degrees. */
public record LatLon(double lat, double lon) implements Serializable {}
