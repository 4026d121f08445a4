package io.tripeel.result.review;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Pattern;
import io.tripeel.result.Alert;
import io.tripeel.result.Finding;
import io.tripeel.result.GroupSide;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells the events that gave a subgraph or alert its weight. */
public final class EventMatcher {
  private final String scope;
  private final Window seen;
  private final Set<EdgeKind> kinds;
  private final Predicate<String> from;
  private final Predicate<String> to;
  private boolean complete = true;

  /**
   * The test for a finding that has a window.
   *
   * @param feed that of the finding's scope, which spells the ids
   */
  public EventMatcher(Finding finding, Feed feed, FeedOptions options) {
    scope = Objects.requireNonNull(finding.scope());
    Window window = Objects.requireNonNull(finding.window());
    Alert.Kind kind = finding instanceof Alert alert ? alert.kind() : Alert.Kind.GROUP;
    Long asOf = finding instanceof Alert alert ? alert.asOf() : null;
    seen = asOf == null ? window : new Window(window.start(), asOf);
    GroupSide b = finding.group().b();
    kinds = denseKinds(finding, feed);
    boolean everyone = kind == Alert.Kind.SCOPE;
    from =
        members(
            finding.group().a(),
            everyone || kind == Alert.Kind.FAN_IN,
            feed,
            true,
            options.excludedA());
    to =
        b == null
            ? from
            : members(b, everyone || kind == Alert.Kind.FAN_OUT, feed, false, options.excludedB());
  }

  private static Set<EdgeKind> denseKinds(Finding finding, Feed feed) {
    if (finding.group().b() != null) {
      return Set.of(EdgeKind.CROSS);
    } else if (finding instanceof SubgraphResult subgraph
        && subgraph.pattern().equals(Pattern.DCS.toString())) {
      return Set.of(EdgeKind.CONCEPTUAL);
    }
    return feed.sharesIds()
        ? Set.of(EdgeKind.CONCEPTUAL, EdgeKind.PHYSICAL, EdgeKind.SIDE_A, EdgeKind.CROSS)
        : Set.of(EdgeKind.CONCEPTUAL, EdgeKind.PHYSICAL, EdgeKind.SIDE_A);
  }

  /** The wide side of a fan, like both of a scope, takes in every node, listed or not. */
  private Predicate<String> members(
      GroupSide side, boolean wide, Feed feed, boolean sideA, List<String> excluded) {
    boolean listsAll = side.nodes().size() == side.size();
    if (wide && !listsAll) {
      Set<String> others =
          excluded.stream().map(id -> feed.nodeId(sideA, id)).collect(Collectors.toSet());
      return id -> !others.contains(feed.nodeId(sideA, id));
    }
    complete &= listsAll;
    Set<String> nodes = Set.copyOf(side.nodes());
    return id -> nodes.contains(feed.nodeId(sideA, id));
  }

  /** False if the record was cut and lacks some members, whose events are then missed. */
  public boolean complete() {
    return complete;
  }

  public boolean includes(Event event) {
    if (event.time() < seen.start() || event.time() >= seen.end() || !event.scope().equals(scope)) {
      return false;
    }
    for (Edge edge : event.edges()) {
      if (kinds.contains(edge.kind()) && from.test(edge.from()) && to.test(edge.to())) {
        return true;
      }
    }
    return false;
  }
}
