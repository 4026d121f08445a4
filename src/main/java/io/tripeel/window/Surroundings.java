package io.tripeel.window;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Query;
import io.tripeel.window.sum.ChunkWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The standing edges that a window gets on one side. A small network is taken whole. Of a large one
 * it gets all edges between its own nodes, and further edges breadth first, until it has all that
 * its nodes reach or a number in proportion to them. So a window costs what its own events and
 * their surroundings cost, however large the standing network is.
 */
public final class Surroundings {
  /** A network of up to so many edges is taken whole, which takes about a tenth of a second. */
  private static final int WHOLE_EDGES = 50_000;

  /** Of a larger one, so many are explored beyond those between the window's own nodes. */
  private static final int NEAR_EDGES = 20_000;

  /** Both limits grow by this for each of the window's nodes. */
  private static final int EDGES_PER_NODE = 10;

  /** A node's neighbours by standing edges, and those that a removal has taken from it. */
  public record NodeLinks(Collection<String> held, Collection<String> removed) {}

  /** The standing edges of one side as they are at some time. Ids are as the feed spells them. */
  public interface StandingSide {
    NodeLinks links(String id);

    /** The nodes that have a neighbour, or null if they have more than so many together. */
    @Nullable Set<String> nodes(long mostNeighbours);
  }

  /** The edges of {@code --a} or {@code --b}, by node. */
  public static final class FileSide {
    private final Map<String, List<String>> neighbours = new HashMap<>();
    private final int ends;

    public FileSide(FeedOptions options, FeedKind feed, EdgeKind kind) {
      boolean sideA = kind == EdgeKind.SIDE_A;
      List<String> ids = sideA ? options.standingA() : options.standingB();
      ends = ids.size();
      for (int i = 0; i < ends; i++) {
        neighbours
            .computeIfAbsent(feed.feed().nodeId(sideA, ids.get(i)), id -> new ArrayList<>(2))
            .add(feed.feed().nodeId(sideA, ids.get(i ^ 1)));
      }
    }
  }

  private final WindowSums sums;
  private final EdgeKind kind;
  private final WindowSums.SideNodes side;
  private final StandingSide standing;
  private final FileSide file;

  // A follow file may name by number an account that posts under its handle.
  private final Map<String, String> handles = new HashMap<>();
  private final Map<String, List<String>> accountNumbers = new HashMap<>();

  /** The surroundings on side A or B of the sums as they are now. */
  public Surroundings(WindowSums sums, EdgeKind kind, StandingSide standing, FileSide file) {
    this.sums = sums;
    this.kind = kind;
    this.side = sums.side(kind);
    this.standing = standing;
    this.file = file;
    if (kind == EdgeKind.SIDE_A) {
      sums.forEach(
          EdgeKind.ALIAS_A,
          (table, row) ->
              handles.merge(
                  sums.id(table.to(row)),
                  sums.id(table.from(row)),
                  BinaryOperator.minBy(Comparator.naturalOrder())));
      handles.forEach(
          (number, handle) ->
              accountNumbers.computeIfAbsent(handle, key -> new ArrayList<>(1)).add(number));
    }
  }

  private Set<String> neighbours(String id) {
    Set<String> neighbours = new TreeSet<>();
    List<String> names = new ArrayList<>(accountNumbers.getOrDefault(id, List.of()));
    if (!handles.containsKey(id)) {
      names.add(id);
    }
    Set<String> removed = new HashSet<>();
    Set<String> listed = new HashSet<>();
    for (String name : names) {
      NodeLinks links = standing.links(name);
      links.held().forEach(other -> neighbours.add(handle(other)));
      links.removed().forEach(other -> removed.add(handle(other)));
      file.neighbours.getOrDefault(name, List.of()).forEach(other -> listed.add(handle(other)));
    }
    listed.stream().filter(other -> !removed.contains(other)).forEach(neighbours::add);
    neighbours.removeIf(side::excludes);
    return neighbours;
  }

  private String handle(String id) {
    return handles.getOrDefault(id, id);
  }

  /** Visits the standing edges among some of the window's nodes, as {@link WindowRules} does. */
  public boolean forEachLink(BitSet among, WindowRules.LinkVisitor visitor) {
    for (int node = among.nextSetBit(0); node >= 0; node = among.nextSetBit(node + 1)) {
      for (String id : neighbours(sums.id(node))) {
        int other = sums.find(id);
        if (other > node && among.get(other) && !visitor.link(node, other)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Packs the edges for the miner, as chunks of the window that ends at a time. */
  public void pack(Query query, long end, Consumer<byte[]> chunks) {
    ChunkWriter writer = new ChunkWriter(null, false);
    Consumer<Edge> out =
        edge -> {
          writer.step(end).add(edge, 0);
          if (writer.isFull()) {
            chunks.accept(writer.take());
          }
        };
    long more = (long) EDGES_PER_NODE * side.nodes.cardinality();
    long ends = 2 * (WHOLE_EDGES + more) - file.ends;
    Set<String> all = ends < 0 ? null : standing.nodes(ends);
    if (all != null) {
      Stream.concat(all.stream(), file.neighbours.keySet().stream())
          .map(this::handle)
          .distinct()
          .forEach(
              id ->
                  neighbours(id).stream()
                      .filter(other -> id.compareTo(other) <= 0)
                      .forEach(other -> out.accept(edge(id, other))));
    } else if (!explore(
        kind == EdgeKind.SIDE_A ? query.seedsA() : query.seedsB(), NEAR_EDGES + more, out)) {
      out.accept(new Edge(kind == EdgeKind.SIDE_A ? EdgeKind.MORE_A : EdgeKind.MORE_B, "", ""));
    }
    if (!writer.isEmpty()) {
      chunks.accept(writer.take());
    }
  }

  private Edge edge(String from, String to) {
    return new Edge(kind == EdgeKind.SIDE_A ? EdgeKind.ADD_A : EdgeKind.ADD_B, from, to);
  }

  /**
   * Explores level by level, in the order of the ids, and passes on the edges that can connect the
   * window's nodes. Returns whether it ran out of edges.
   */
  private boolean explore(List<String> seeds, long most, Consumer<Edge> out) {
    Set<String> own = new TreeSet<>();
    side.nodes.stream().forEach(node -> own.add(sums.id(node)));
    seeds.forEach(seed -> own.add(side.spelled(seed)));
    // A loop adds no edge, but tells the defaults that the side has a network.
    own.stream().limit(1).forEach(id -> out.accept(edge(id, id)));
    Map<String, Set<String>> found = new HashMap<>();
    Set<String> done = new HashSet<>();
    long left = most;
    for (Set<String> level = own; !level.isEmpty() && left >= 0; ) {
      Set<String> next = new TreeSet<>();
      for (String id : level) {
        if (left < 0 && !own.contains(id)) {
          break;
        }
        done.add(id);
        for (String other : neighbours(id)) {
          if (!done.contains(other) && (own.contains(other) || --left >= 0)) {
            found.computeIfAbsent(id, key -> new HashSet<>(4)).add(other);
            found.computeIfAbsent(other, key -> new HashSet<>(4)).add(id);
            if (!level.contains(other)) {
              next.add(other);
            }
          }
        }
      }
      level = next;
    }
    dropDeadEnds(found, own);
    found.forEach(
        (id, others) ->
            others.stream()
                .filter(other -> id.compareTo(other) < 0)
                .forEach(other -> out.accept(edge(id, other))));
    return left >= 0;
  }

  /** Most of what a search finds leads to none of the window's nodes, and would slow mining. */
  private static void dropDeadEnds(Map<String, Set<String>> neighbours, Set<String> own) {
    for (String start : List.copyOf(neighbours.keySet())) {
      String id = start;
      while (!own.contains(id) && neighbours.getOrDefault(id, Set.of()).size() == 1) {
        String other = Objects.requireNonNull(neighbours.remove(id)).iterator().next();
        Objects.requireNonNull(neighbours.get(other)).remove(id);
        id = other;
      }
    }
  }
}
