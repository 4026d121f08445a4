package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.graph.Ids;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The nodes of one side of a window: settles each id's spelling and exclusion once. */
final class WindowSide {
  /** Beyond this many spellings, those that no trip needs are settled again when they recur. */
  private static final int REMEMBERED = 1 << 20;

  /** A node, as the receiver of edges sees it. */
  static final class Node {
    static final int NO_CODE = Integer.MIN_VALUE;

    private static final Node[] NO_NODES = {};

    final String id;
    final boolean excluded;

    /** Free for the receiver to number the node with. */
    int code = NO_CODE;

    /** For {@link Neighbours}: the cells that touch this one, and those of them found so far. */
    String @Nullable [] ring;

    @Nullable Node[] ringNodes = NO_NODES;

    private boolean visited;
    private int number = NO_CODE;

    private Node(String id, boolean excluded) {
      this.id = id;
      this.excluded = excluded;
    }

    /** Its number in a built network. This is looked up once, so a node serves one network. */
    int numberIn(Ids ids) {
      if (number == NO_CODE) {
        number = ids.node(id);
      }
      return number;
    }
  }

  final EdgeKind kind;
  private final UnaryOperator<String> spelling;
  private final Set<String> excluded = new HashSet<>();
  private final Map<String, Node> nodes = new HashMap<>();
  private final List<Node> visited = new ArrayList<>();

  WindowSide(EdgeKind kind, FeedKind feed, List<String> excludedIds) {
    this.kind = kind;
    spelling = id -> feed.feed().nodeId(kind == EdgeKind.SIDE_A, id);
    excludedIds.forEach(id -> excluded.add(spelling.apply(id)));
  }

  Node node(String id) {
    Node node = nodes.get(id);
    if (node == null) {
      if (nodes.size() >= REMEMBERED && visited.isEmpty()) {
        nodes.clear();
      }
      String spelled = spelling.apply(id);
      node = new Node(spelled, excluded.contains(spelled));
      nodes.put(id, node);
    }
    return node;
  }

  /** Notes that a trip starts or ends at this node, which gives it neighbours. */
  void visit(Node node) {
    if (!node.visited) {
      node.visited = true;
      visited.add(node);
    }
  }

  List<Node> visited() {
    return visited;
  }

  @Nullable Node visited(String id) {
    Node node = nodes.get(id);
    return node != null && node.visited ? node : null;
  }
}
