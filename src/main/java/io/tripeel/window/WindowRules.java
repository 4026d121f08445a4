package io.tripeel.window;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Station;
import io.tripeel.feed.Weighting;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.window.WindowSide.Node;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Turns the edges of a window's events into the edges of its network: applies exclusions and
 * weights as they pass, then adds the standing and the derived side edges. It keeps nodes and
 * actions, not edges, and nothing that it does depends on their order.
 */
final class WindowRules {
  /** Stands for the weight of an edge that counts once however often it comes. */
  static final double UNWEIGHTED = -1;

  /** Takes cross, side, physical and conceptual edges. */
  interface Receiver {
    void edge(EdgeKind kind, Node from, Node to, double weight);

    /** Learns that one of the cross edges came from a post with several, or from a repost. */
    default void use(Node account, Node hashtag, double edgesOfPost, boolean repost) {}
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
  final Weighting weighting;
  private final Receiver receiver;
  private final WindowSide a;
  private final WindowSide b;
  private final Neighbours neighbours;
  private final @Nullable CoActions coActions;
  private final Set<NodePair> removed = new HashSet<>();
  private final Map<String, String> handles = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();

  /** For each station, how often each place and name was given for it. */
  private final Map<String, Map<String, Integer>> stations = new HashMap<>();

  WindowRules(FeedOptions options, FeedKind feed, Weighting weighting, Receiver receiver) {
    this.options = options;
    hasPlaces = feed.feed().hasPlaces();
    this.receiver = receiver;
    this.weighting = weighting;
    a = new WindowSide(EdgeKind.SIDE_A, feed, options.excludedA());
    b = new WindowSide(EdgeKind.SIDE_B, feed, options.excludedB());
    neighbours = new Neighbours(options, declaredA);
    coActions = options.links() == null ? null : new CoActions(options.links());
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
      case ACTION -> act(a.node(from), b.node(to), (long) weight);
      case BUNDLED_USE, REPOST_USE -> use(a.node(from), b.node(to), weight, kind);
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
    receiver.edge(
        kind,
        from,
        to,
        weighting == Weighting.DISTINCT ? UNWEIGHTED : weighting == Weighting.COUNT ? 1 : value);
  }

  private void act(Node account, Node object, long time) {
    if (coActions != null && !account.excluded && !object.excluded) {
      coActions.add(account, object, time);
    }
  }

  private void use(Node account, Node hashtag, double edgesOfPost, EdgeKind kind) {
    if (!account.excluded && !hashtag.excluded) {
      receiver.use(account, hashtag, edgesOfPost, kind == EdgeKind.REPOST_USE);
    }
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

  /**
   * Adds the edges of {@code --a} and {@code --b}, and settles what is known of the nodes. More
   * edges may follow, and then another call.
   */
  void finish() {
    declaredA.clear();
    declaredB.clear();
    declareStations();
    declaredB.putAll(declaredA);
    names.forEach((id, name) -> declaredB.put(id, NodeInfo.named(name)));
    for (WindowSide side : List.of(a, b)) {
      List<String> ends = side.kind == EdgeKind.SIDE_A ? options.standingA() : options.standingB();
      for (int i = 0; i < ends.size(); i += 2) {
        Node from = standing(side, ends.get(i));
        Node to = standing(side, ends.get(i + 1));
        if (removed.isEmpty() || !removed.contains(NodePair.of(side, from, to))) {
          link(side.kind, from, to);
        }
      }
    }
  }

  /**
   * Adds the edges between neighbouring places and between accounts that act together. It stops and
   * returns false once they are more than {@code most}.
   */
  boolean addDerived(long most) {
    long[] count = {0};
    derive(
        (kind, from, to) -> {
          link(kind, from, to);
          return ++count[0] <= most;
        });
    return count[0] <= most;
  }

  /** How many edges {@link #addDerived} would add, or {@code most + 1} if there are more. */
  long countDerived(long most) {
    long[] count = {0};
    derive((kind, from, to) -> ++count[0] <= most);
    return count[0];
  }

  /** Takes derived edges for as long as it returns true. */
  private interface DerivedEdgeVisitor {
    boolean edge(EdgeKind kind, Node from, Node to);
  }

  private void derive(DerivedEdgeVisitor visitor) {
    declareStations();
    boolean wanted = true;
    for (WindowSide side : List.of(a, b)) {
      wanted = wanted && neighbours.link(side, (from, to) -> visitor.edge(side.kind, from, to));
    }
    if (wanted && coActions != null) {
      coActions.link((from, to) -> visitor.edge(a.kind, from, to));
    }
  }

  /** Where each place of the window lies, by id, as far as that is known. */
  SortedMap<String, LatLon> positions() {
    declareStations();
    SortedMap<String, LatLon> positions = new TreeMap<>();
    for (WindowSide side : List.of(a, b)) {
      side.visited().forEach(node -> positions.computeIfAbsent(node.id, neighbours::position));
    }
    return positions;
  }

  private void declareStations() {
    stations.forEach((id, reports) -> declaredA.computeIfAbsent(id, key -> station(reports)));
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

  /** Whether an edge shows that the window's records have weights of their own. */
  static boolean statesWeight(EdgeKind kind, double weight) {
    return kind == EdgeKind.STATED_WEIGHT
        || (weight != 1 && (kind == EdgeKind.CROSS || kind == EdgeKind.CONCEPTUAL));
  }
}
