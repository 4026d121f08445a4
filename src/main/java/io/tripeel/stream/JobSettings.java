package io.tripeel.stream;

import io.tripeel.alert.AlertRules;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Query;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the job computes, wherever its events come from.
 *
 * @param lookStep alerts look at the open window in steps of this many milliseconds of event time,
 *     which divide the pane; 0 if they look at closed windows only
 * @param standingExpiry milliseconds for which an added standing edge holds. With 0, follows expire
 *     by default and other edges never do; with {@code Long.MAX_VALUE}, none does
 * @param maxWindowEdges a window with more edges, repeats included, is set aside and not mined
 * @param setAside the folder or URI that takes such windows
 * @param dumpNetworks the folder that takes every mined network, if any
 */
public record JobSettings(
    Windows windows,
    FeedOptions feed,
    Query query,
    AlertRules alerts,
    long lookStep,
    long standingExpiry,
    long maxWindowEdges,
    String setAside,
    @Nullable String dumpNetworks)
    implements Serializable {}
