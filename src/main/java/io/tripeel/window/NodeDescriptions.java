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
    NodeInfo node = feed.feed().describe(options, sideA, id);
    return options.zones() != null && options.zones().get(id) != null ? node : named(node);
  }

  /** A place without a name takes that of the zone which it lies in or near. */
  public NodeInfo named(NodeInfo node) {
    return node.name() != null || node.centre() == null || options.zones() == null
        ? node
        : new NodeInfo(options.zones().nameAt(node.centre()), node.centre(), node.outline());
  }
}
