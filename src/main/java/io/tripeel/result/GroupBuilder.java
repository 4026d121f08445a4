package io.tripeel.result;

import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.graph.UnionFind;
import io.tripeel.mine.Subgraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns node sets into a {@link Group}: orders the nodes by weight and picks the edges to draw. It
 * reads only the members' own rows of the network.
 */
public final class GroupBuilder {
  /** Edges are drawn among this many of a side's heaviest nodes. Its square fits 16 bits. */
  static final int DRAWN_NODES = 150;

  // More edges than these make a drawing a smear, and a record large.
  static final int DRAWN_SIDE_EDGES = 400;
  static final int DRAWN_CROSS_EDGES = 600;

  /** 2^16 over the golden ratio: multiplying by it spreads neighbouring numbers over 16 bits. */
  private static final long SCATTER = 40_503;

  private GroupBuilder() {}

  /** The group with these sides; {@code b} is null unless the network is a triple one. */
  public static Group of(Network network, Subgraph.Side a, Subgraph.@Nullable Side b) {
    if (network instanceof TripleNetwork triple && b != null) {
      RankedMembers from = new RankedMembers(triple.idsA(), a, 0);
      RankedMembers to = new RankedMembers(triple.idsB(), b, triple.a().nodeCount());
      from.sortByWeight(triple.cross(), to);
      to.sortByWeight(triple.cross(), from);
      List<Link> cross = heaviest(from.links(triple.cross(), from.shift, to, to.shift));
      Group.Spread spread = from.spread((double) a.size() * b.size(), 1);
      return new Group(from.side(triple.a()), to.side(triple.b()), cross, false, spread);
    }
    if (network instanceof DualNetwork dual) {
      return alone(new RankedMembers(dual.ids(), a, 0), dual.conceptual(), dual.physical());
    }
    SingleNetwork single = (SingleNetwork) network;
    return alone(new RankedMembers(single.ids(), a, 0), single.graph(), null);
  }

  private static Group alone(RankedMembers members, Graph dense, @Nullable Graph physical) {
    members.sortByWeight(dense, members);
    int size = members.nodes.length;
    return new Group(
        members.side(physical),
        null,
        heaviest(members.links(dense, 0, members, 0)),
        false,
        members.spread(size * (size - 1.0) / 2, 2));
  }

  /** The heaviest edges, after one for each node so that none is left hanging. */
  private static List<Link> heaviest(List<Link> links) {
    if (links.size() <= DRAWN_CROSS_EDGES) {
      return links;
    }
    // Heaviest first; ties are scattered, so that they do not all fall on the first nodes.
    long[] keys = new long[links.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = heavyFirst(links.get(i).weight()) | (((i * SCATTER) & 0xffff) << 16) | i;
    }
    Arrays.sort(keys);
    boolean[] from = new boolean[DRAWN_NODES];
    boolean[] to = new boolean[DRAWN_NODES];
    List<Link> chosen = new ArrayList<>();
    List<Link> spare = new ArrayList<>();
    for (long key : keys) {
      Link link = links.get((int) key & 0xffff);
      (from[link.from()] && to[link.to()] ? spare : chosen).add(link);
      from[link.from()] = true;
      to[link.to()] = true;
    }
    chosen.addAll(spare.subList(0, DRAWN_CROSS_EDGES - chosen.size()));
    return chosen;
  }

  /** The upper half of a sort key, which tells weights apart to six digits. */
  private static long heavyFirst(double weight) {
    return ~Double.doubleToRawLongBits(weight) & 0xffffffff00000000L;
  }

  /** A spanning forest and then other edges, so that what is connected looks connected. */
  private static List<Link> spanning(List<Link> links) {
    if (links.size() <= DRAWN_SIDE_EDGES) {
      return links;
    }
    UnionFind trees = new UnionFind(DRAWN_NODES);
    List<Link> chosen = new ArrayList<>();
    List<Link> spare = new ArrayList<>();
    for (Link link : links) {
      (trees.union(link.from(), link.to()) ? chosen : spare).add(link);
    }
    chosen.addAll(spare.subList(0, DRAWN_SIDE_EDGES - chosen.size()));
    return chosen;
  }

  /** One side's nodes, and the position of each. */
  private static final class RankedMembers {
    private final Ids ids;
    private final boolean connected;
    private final int[] nodes;

    /** By node; the largest int for a node that is not a member. */
    private final int[] positions;

    /** What to add to a node to get its number in the dense graph. */
    private final int shift;

    // Of the edges to the other side's members, once the nodes are sorted.
    private long edges;
    private double totalWeight;
    private double topWeight;

    RankedMembers(Ids ids, Subgraph.Side side, int shift) {
      this.ids = ids;
      this.connected = side.connected();
      this.shift = shift;
      nodes = new int[side.size()];
      positions = new int[ids.size()];
      Arrays.fill(positions, Integer.MAX_VALUE);
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = ids.node(side.nodes().get(i));
        positions[nodes[i]] = i;
      }
    }

    void sortByWeight(Graph dense, RankedMembers other) {
      int[] offsets = dense.offsets();
      int[] targets = dense.targets();
      long[] keys = new long[nodes.length];
      for (int i = 0; i < nodes.length; i++) {
        double weight = 0;
        for (int slot = offsets[nodes[i] + shift]; slot < offsets[nodes[i] + shift + 1]; slot++) {
          if (other.positions[targets[slot] - other.shift] != Integer.MAX_VALUE) {
            weight += dense.weightAt(slot);
            edges++;
          }
        }
        totalWeight += weight;
        topWeight = Math.max(topWeight, weight);
        keys[i] = heavyFirst(weight) | nodes[i];
      }
      Arrays.sort(keys);
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = (int) keys[i];
        positions[nodes[i]] = i;
      }
    }

    /** Null without edges. Each edge has {@code ends} of its two ends on this side. */
    Group.@Nullable Spread spread(double pairs, int ends) {
      return totalWeight > 0
          ? new Group.Spread(edges / (ends * pairs), Math.min(1, ends * topWeight / totalWeight))
          : null;
    }

    /** The graph's edges between the drawn nodes of this side and of the other, each once. */
    List<Link> links(Graph graph, int ownShift, RankedMembers other, int otherShift) {
      int[] offsets = graph.offsets();
      int[] targets = graph.targets();
      List<Link> links = new ArrayList<>();
      for (int from = 0; from < Math.min(nodes.length, DRAWN_NODES); from++) {
        int node = nodes[from] + ownShift;
        for (int slot = offsets[node]; slot < offsets[node + 1]; slot++) {
          int to = other.positions[targets[slot] - otherShift];
          if (to < DRAWN_NODES && (other != this || from < to)) {
            links.add(new Link(from, to, graph.weightAt(slot)));
          }
        }
      }
      return links;
    }

    GroupSide side(@Nullable Graph graph) {
      List<Link> edges = graph == null ? List.of() : spanning(links(graph, 0, this, 0));
      return new GroupSide(nodes.length, connected, List.copyOf(ids.ids(nodes)), List.of(), edges);
    }
  }
}
