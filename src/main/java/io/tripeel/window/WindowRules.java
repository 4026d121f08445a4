package io.tripeel.window;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Station;
import io.tripeel.feed.Weighting;
import io.tripeel.geo.NodeInfo;
import io.tripeel.window.WindowSide.Node;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * Turns the edges of a window's events into the edges of its network: applies exclusions and
 * weights as they pass, then adds the standing and the neighbouring side edges. It keeps nodes, not
 * edges, and nothing that it does depends on their order.
 */
final class WindowRules {
  /** Stands for the weight of an edge that counts once however often it comes. */
  static final double UNWEIGHTED = -1;

  /** Takes cross, side, physical and conceptual edges. */
  interface Receiver {
    void edge(EdgeKind kind, Node from, Node to, double weight);
  }

  private record NodePair(EdgeKind side, String low, String high) {
    static NodePair of(WindowSide side, Node from, Node to) {
      return from.id.compareTo(to.id) < 0
          ? new NodePair(side.kind, from.id, to.id)
          : new NodePair(side.kind, to.id, from.id);
    }
  }

  private static final BinaryOperator<String> FIRST =
      BinaryOperator.minBy(Comparator.naturalOrder());

  final Map<String, NodeInfo> declaredA = new HashMap<>();
  final Map<String, NodeInfo> declaredB = new HashMap<>();
  private final FeedOptions options;
  private final boolean hasPlaces;
  private final Weighting weighting;
  private final Receiver receiver;
  private final WindowSide a;
  private final WindowSide b;
  private final Set<NodePair> removed = new HashSet<>();
  private final Map<String, String> handles = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();

  /** For each station, how often each place and name was given for it. */
  private final Map<String, Map<String, Integer>> stations = new HashMap<>();

  private boolean ignoredWeights;

  WindowRules(FeedOptions options, FeedKind feed, Receiver receiver) {
    this.options = options;
    hasPlaces = feed.feed().hasPlaces();
    this.receiver = receiver;
    weighting = options.weighting(feed);
    a = new WindowSide(EdgeKind.SIDE_A, feed, options.excludedA());
    b = new WindowSide(EdgeKind.SIDE_B, feed, options.excludedB());
  }

  /** Takes the window's own edges in any order, and then its standing ones. */
  void add(EdgeKind kind, String from, String to, double weight) {
    switch (kind) {
      case CROSS -> weighted(kind, a.node(from), b.node(to), weight);
      case CONCEPTUAL -> weighted(kind, a.node(from), a.node(to), weight);
      case SIDE_A, PHYSICAL -> link(kind, a.node(from), a.node(to));
      case SIDE_B -> link(kind, b.node(from), b.node(to));
      case ADD_A -> link(a.kind, standing(a, from), standing(a, to));
      case ADD_B -> link(b.kind, standing(b, from), standing(b, to));
      case REMOVE_A -> removed.add(NodePair.of(a, standing(a, from), standing(a, to)));
      case REMOVE_B -> removed.add(NodePair.of(b, standing(b, from), standing(b, to)));
      case NAME_B -> names.merge(from, to, FIRST);
      case ALIAS_A -> handles.merge(to, from, FIRST);
      case STATION ->
          stations.computeIfAbsent(from, id -> new HashMap<>()).merge(to, 1, Integer::sum);
      default -> {}
    }
  }

  private void weighted(EdgeKind kind, Node from, Node to, double value) {
    if (from.excluded
        || to.excluded
        || (weighting == Weighting.VALUE && !Edge.isUsableWeight(value))) {
      return;
    }
    if (hasPlaces && kind == EdgeKind.CROSS) {
      a.visit(from);
      b.visit(to);
    }
    ignoredWeights |= value != 1 && options.weight() == null;
    receiver.edge(
        kind,
        from,
        to,
        weighting == Weighting.DISTINCT ? UNWEIGHTED : weighting == Weighting.COUNT ? 1 : value);
  }

  private void link(EdgeKind kind, Node from, Node to) {
    if (!from.excluded && !to.excluded) {
      receiver.edge(kind, from, to, UNWEIGHTED);
    }
  }

  /** A follow file may name by number an account that posts under its handle. */
  private Node standing(WindowSide side, String id) {
    return side.node(side.kind == EdgeKind.SIDE_A ? handles.getOrDefault(id, id) : id);
  }

  /** Adds the side edges that follow from the options and from where the nodes lie. */
  void finish() {
    stations.forEach((id, reports) -> declaredA.put(id, station(reports)));
    declaredB.putAll(declaredA);
    for (WindowSide side : List.of(a, b)) {
      List<String> ends = side.kind == EdgeKind.SIDE_A ? options.standingA() : options.standingB();
      for (int i = 0; i < ends.size(); i += 2) {
        Node from = standing(side, ends.get(i));
        Node to = standing(side, ends.get(i + 1));
        if (removed.isEmpty() || !removed.contains(NodePair.of(side, from, to))) {
          link(side.kind, from, to);
        }
      }
      Neighbours.link(side, options, declaredA, (from, to) -> link(side.kind, from, to));
    }
    names.forEach((id, name) -> declaredB.put(id, NodeInfo.named(name)));
  }

  /**
   * Electric bikes report their own position, so a station is where it is most often said to be.
   */
  private static NodeInfo station(Map<String, Integer> reports) {
    String report =
        Collections.max(
                reports.entrySet(),
                Map.Entry.<String, Integer>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .getKey();
    return Station.decode(report).info();
  }

  boolean hasStations() {
    return !stations.isEmpty();
  }

  /** Whether edges had weights of their own that the default weighting left out. */
  boolean ignoredWeights() {
    return ignoredWeights;
  }
}
