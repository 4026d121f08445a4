package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.feed.Station;
import io.tripeel.feed.Weighting;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.window.WindowSums.RowVisitor;
import io.tripeel.window.sum.SumTable;
import io.tripeel.window.sum.Tally;
import it.unimi.dsi.fastutil.HashCommon;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a window's sums as the edges of its networks: it weighs the pairs, and derives the side
 * edges between neighbouring places and between accounts that act together. Mining, alerts and
 * saved windows all go by it. It holds no edges, and is valid until the sums grow.
 */
public final class WindowRules {
  /** Takes side edges for as long as it returns true. An edge may come twice. */
  public interface LinkVisitor {
    boolean link(int from, int to);
  }

  /** A position and name that was given for a station, and how often. */
  private record Report(long times, String station) {}

  /**
   * Electric bikes report their own position, so a station is where it is most often said to be.
   */
  private static final BinaryOperator<Report> MOST_USUAL =
      BinaryOperator.maxBy(Comparator.comparingLong(Report::times).thenComparing(Report::station));

  public final WindowSums sums;
  final FeedOptions options;
  final QueryDefaults defaults;
  final Weighting weighting;
  final Map<String, NodeInfo> declaredA = new HashMap<>();
  final Map<String, NodeInfo> declaredB = new HashMap<>();
  private final Neighbours neighbours;
  private boolean weightsStated;
  private boolean hasPosts;
  private boolean actionsSampled;

  /** Reads the sums for a query, of which the feed fills in what it leaves open. */
  public WindowRules(WindowSums sums, Query query) {
    this.sums = sums;
    options = sums.options;
    weightsStated = sums.seen.contains(EdgeKind.STATED_WEIGHT);
    for (EdgeKind kind : List.of(EdgeKind.CROSS, EdgeKind.CONCEPTUAL)) {
      sums.forEachTable(
          kind,
          table -> {
            weightsStated |= table.has(Tally.WEIGHED);
            hasPosts |= table.has(Tally.POST_LOSS) || table.has(Tally.REPOSTS);
          });
    }
    weighting = options.weighting(sums.feed, weightsStated);
    defaults = new QueryDefaults(options, sums.feed, query, sums.seen);
    declare();
    neighbours = new Neighbours(sums, declaredA);
  }

  private void declare() {
    Map<String, Report> stations = new HashMap<>();
    sums.forEach(
        EdgeKind.STATION,
        (table, row) ->
            stations.merge(
                sums.id(table.from(row)),
                new Report(table.get(row, Tally.EVENTS), sums.id(table.to(row))),
                MOST_USUAL));
    stations.forEach((id, report) -> declaredA.put(id, Station.decode(report.station()).info()));
    declaredB.putAll(declaredA);
    Map<String, String> names = new HashMap<>();
    sums.forEach(
        EdgeKind.NAME_B,
        (table, row) ->
            names.merge(
                sums.id(table.from(row)),
                sums.id(table.to(row)),
                BinaryOperator.minBy(Comparator.naturalOrder())));
    names.forEach((id, name) -> declaredB.put(id, NodeInfo.named(name)));
  }

  /** The networks that the query's patterns are mined in. Alerts judge the first. */
  public List<Layers> networks() {
    List<Pattern> patterns = defaults.patterns();
    List<Layers> networks = new ArrayList<>();
    if (patterns.stream().anyMatch(Pattern::triple)) {
      networks.add(Layers.TRIPLE);
    }
    if (patterns.contains(Pattern.DCS)) {
      networks.add(Layers.DUAL);
    }
    if (patterns.contains(Pattern.DENSEST)) {
      networks.add(Layers.single(singleGraphKind()));
    }
    return networks;
  }

  /** The edges that {@code densest} is mined in. Users and items have no common set of ids. */
  private EdgeKind singleGraphKind() {
    if (sums.seen.contains(EdgeKind.CONCEPTUAL)) {
      return EdgeKind.CONCEPTUAL;
    } else if (sums.seen.contains(EdgeKind.CROSS) && sums.feed.feed().sharesIds()) {
      return EdgeKind.CROSS;
    }
    return sums.seen.contains(EdgeKind.PHYSICAL) ? EdgeKind.PHYSICAL : EdgeKind.SIDE_A;
  }

  /** Whether pairs weigh the records' own values. */
  public boolean weighsValues() {
    return weighting == Weighting.VALUE;
  }

  /** Whether some cross edges came from a post with several, or from a repost. */
  public boolean hasPosts() {
    return hasPosts;
  }

  /** What the window's events said of a node, such as a station's name; or null. */
  public @Nullable NodeInfo declared(boolean sideA, String id) {
    return (sideA ? declaredA : declaredB).get(id);
  }

  /** Visits each stated pair of a kind that has an event which counts. */
  public void forEachPair(EdgeKind kind, RowVisitor visitor) {
    sums.forEach(
        kind,
        (table, row) -> {
          if (events(table, row) > 0) {
            visitor.row(table, row);
          }
        });
  }

  /** A pair's number of events, whatever weight is mined. */
  public long events(SumTable table, int row) {
    return table.get(row, Tally.EVENTS) - (weighsValues() ? table.get(row, Tally.UNUSABLE) : 0);
  }

  /** Whether a pair of this kind has a weight, and does not just count once. */
  boolean isWeighted(EdgeKind kind) {
    return weighting != Weighting.DISTINCT
        && (kind == EdgeKind.CROSS || kind == EdgeKind.CONCEPTUAL);
  }

  /** A pair's weight before any discount. */
  double weight(EdgeKind kind, SumTable table, int row) {
    return !isWeighted(kind) ? 1 : weighsValues() ? table.weight(row) : events(table, row);
  }

  /** Visits the stated and the derived edges among some nodes. Returns whether it saw them all. */
  public boolean forEachLink(EdgeKind kind, IntPredicate among, LinkVisitor visitor) {
    boolean[] wanted = {true};
    LinkVisitor filtered = (u, v) -> !among.test(u) || !among.test(v) || visitor.link(u, v);
    sums.forEach(
        kind,
        (table, row) -> wanted[0] = wanted[0] && filtered.link(table.from(row), table.to(row)));
    return wanted[0] && forEachDerived(kind, among, filtered);
  }

  /** Visits at least the derived edges among some nodes. A few thousand can have many millions. */
  boolean forEachDerived(EdgeKind kind, IntPredicate among, LinkVisitor visitor) {
    LinkRule rule = options.links();
    return kind == EdgeKind.PHYSICAL
        || ((!sums.feed.feed().hasPlaces() || neighbours.link(places(kind), among, visitor))
            && (rule == null || kind != EdgeKind.SIDE_A || linkAccounts(rule, among, visitor)));
  }

  /** The places at which trips start, for side A, or end. */
  private BitSet places(EdgeKind side) {
    BitSet places = new BitSet(sums.idCount());
    boolean starts = side == EdgeKind.SIDE_A;
    forEachPair(
        EdgeKind.CROSS, (table, row) -> places.set(starts ? table.from(row) : table.to(row)));
    return places;
  }

  /** Of more actions than fit, a sample is linked: no link is false, but some are missed. */
  private boolean linkAccounts(LinkRule rule, IntPredicate among, LinkVisitor visitor) {
    long[] count = {0};
    sums.forEach(EdgeKind.ACTION, (table, row) -> count[0] += among.test(table.from(row)) ? 1 : 0);
    long oneIn = 1 + count[0] / sums.room.mostActions();
    actionsSampled = oneIn > 1;
    CoActions actions = new CoActions(rule);
    sums.forEach(
        EdgeKind.ACTION,
        (table, row) -> {
          String account = sums.id(table.from(row));
          long hash = HashCommon.murmurHash3(table.time(row) + account.hashCode());
          if (among.test(table.from(row)) && hash % oneIn == 0) {
            actions.add(account, sums.id(table.to(row)), table.time(row));
          }
        });
    return actions.link((from, to) -> visitor.link(sums.find(from), sums.find(to)));
  }

  /** Whether the last links between accounts came from a sample of their actions. */
  boolean actionsSampled() {
    return actionsSampled;
  }

  /** The window's distinct edges of all kinds, or some number above {@code most}. */
  public long countEdges(long most) {
    long[] count = {0};
    for (Layers network : List.of(Layers.TRIPLE, Layers.DUAL)) {
      forEachPair(network.dense(), (table, row) -> count[0]++);
      network.links().forEach(kind -> forEachLink(kind, any -> true, (u, v) -> ++count[0] <= most));
    }
    return count[0];
  }

  public ZoneId timeZone() {
    return options.timeZone();
  }

  /** The nodes of a side that events name. */
  public int nodeCount(EdgeKind side) {
    return sums.side(side).nodes.cardinality();
  }

  /** Where each place of the window lies, by id, as far as that is known. */
  SortedMap<String, LatLon> positions() {
    SortedMap<String, LatLon> positions = new TreeMap<>();
    for (EdgeKind side : Layers.TRIPLE.links()) {
      places(side).stream()
          .forEach(node -> positions.computeIfAbsent(sums.id(node), neighbours::position));
    }
    return positions;
  }
}
