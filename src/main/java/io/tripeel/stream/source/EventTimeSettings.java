package io.tripeel.stream.source;

import io.tripeel.stream.Windows;
import java.io.Serializable;

/**
 * When the live job closes windows.
 *
 * @param lateness how far out of time order records may come within a partition, in milliseconds
 * @param idle how long a partition must be without events to count as quiet, in milliseconds
 */
public record EventTimeSettings(Windows windows, long lateness, long idle)
    implements Serializable {}
