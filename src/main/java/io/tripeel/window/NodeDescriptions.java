package io.tripeel.window;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.NodeInfo;

/** Describes a node from its id and the options alone, without any window's events. */
public final class NodeDescriptions {
  private final FeedOptions options;

  public NodeDescriptions(FeedOptions options) {
    this.options = options;
  }

  /** The node's name, centre and outline, as far as it has them. */
  public NodeInfo lookup(FeedKind feed, boolean sideA, String id) {
    return feed.feed().describe(options, sideA, id);
  }
}
