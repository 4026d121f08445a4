package io.tripeel.result;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.LinkRule;
import io.tripeel.geo.LatLon;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.result.WindowResult.BusyPlace;
import io.tripeel.window.GroupEvents;
import io.tripeel.window.Layers;
import io.tripeel.window.WindowNetwork;
import io.tripeel.window.WindowRules;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Mines one window and gives its records. */
public final class WindowReport {
  /** Enough to give a city its shape on a map, in about 5 kB. */
  private static final int BUSIEST_PLACES = 200;

  /** Of those that linked a group: as many as the default lets it have on side B. */
  private static final int LISTED_OBJECTS = 50;

  private final String scope;
  private final Window window;
  private final WindowNetwork network;
  private final double minWeight;
  private final List<SubgraphResult> found = new ArrayList<>();

  private double denseBound = Double.NaN;

  /** The patterns without an answer, by cause. */
  private final Map<String, String> unanswered = new LinkedHashMap<>();

  private WindowReport(String scope, Window window, WindowNetwork network, double minWeight) {
    this.minWeight = minWeight;
    this.scope = scope;
    this.window = window;
    this.network = network;
  }

  /**
   * The window's own record, then its subgraphs. A query that this window cannot answer, such as
   * one with an absent seed, becomes a note.
   *
   * @param minWeight a subgraph of less weight gets no record
   */
  public static List<Result> of(
      String scope, Window window, WindowNetwork network, double minWeight) {
    WindowReport report = new WindowReport(scope, window, network, minWeight);
    report.mine(network.triple(), network.rawTriple(), Pattern::triple);
    report.mine(network.dual(), null, pattern -> pattern == Pattern.DCS);
    report.mine(network.graph(), null, pattern -> pattern == Pattern.DENSEST);
    List<Result> results = new ArrayList<>(SubgraphResults.markRepeats(report.found));
    results.add(0, report.summary().withContext(network.timeZone(), report.traffic()));
    return results;
  }

  /** The record of a window of which no subgraphs are wanted. */
  public static Result unmined(String scope, Window window, WindowRules rules) {
    Layers network = rules.networks().get(0);
    long[] pairs = {0};
    rules.forEachPair(network.dense(), (table, row) -> pairs[0]++);
    return new WindowResult(
            scope,
            window,
            rules.sums.feed.toString(),
            rules.sums.events(),
            rules.nodeCount(EdgeKind.SIDE_A),
            network.twoSided() ? rules.nodeCount(EdgeKind.SIDE_B) : 0,
            pairs[0],
            List.of(),
            List.of(),
            null)
        .withContext(rules.timeZone(), List.of());
  }

  /** The record of a window that was saved instead of mined. */
  public static Result setAside(
      String scope, Window window, long events, String reason, String savedTo) {
    WindowResult.SetAside setAside = new WindowResult.SetAside(reason, savedTo);
    return new WindowResult(scope, window, null, events, 0, 0, 0, List.of(), List.of(), setAside);
  }

  /** Edges are drawn from {@code raw} where there is one, so that readers see true counts. */
  private void mine(@Nullable Network mined, @Nullable Network raw, Predicate<Pattern> fits) {
    List<Pattern> patterns = network.query().patterns().stream().filter(fits).toList();
    if (mined == null || patterns.isEmpty()) {
      return;
    }
    Query query = network.query().withPatterns(patterns);
    List<Subgraph> subgraphs =
        Miner.mine(
            mined,
            query,
            (pattern, why) ->
                unanswered.merge(
                    String.valueOf(why.getMessage()), pattern.toString(), (x, y) -> x + ", " + y));
    subgraphs = subgraphs.stream().filter(subgraph -> subgraph.weight() >= minWeight).toList();
    Iterator<GroupEvents> events = network.eventsOf(subgraphs).iterator();
    for (Subgraph subgraph : subgraphs) {
      Group group = GroupBuilder.of(raw != null ? raw : mined, subgraph.a(), subgraph.b());
      group = with(events.next(), Places.add(group, network::nodeA, network::nodeB));
      found.add(SubgraphResults.of(scope, window, bounded(subgraph, mined), group));
    }
  }

  private Group with(GroupEvents events, Group group) {
    Group.Spread spread = group.spread();
    Double topShare = events.topShare();
    List<GroupEvents.Together> together = events.together();
    return new Group(
        group.a(),
        group.b(),
        group.cross(),
        group.truncated(),
        spread == null || topShare == null ? spread : new Group.Spread(spread.fill(), topShare),
        together.isEmpty()
            ? null
            : new LinkedBy(
                together.size(),
                together.stream().limit(LISTED_OBJECTS).map(this::named).toList()));
  }

  private LinkedBy.SharedObject named(GroupEvents.Together shared) {
    String name = network.nodeB(shared.object()).name();
    return new LinkedBy.SharedObject(
        shared.object(),
        name == null ? null : DisplayText.shorten(name, Places.LONGEST_NAME),
        shared.accounts(),
        shared.first(),
        shared.last());
  }

  /** The subgraph with a bound that also holds for what the mined network lacks of the window. */
  private Subgraph bounded(Subgraph s, Network mined) {
    WindowNetwork.Whole peeled = network.whole(mined);
    double beyond =
        peeled != null ? peeled.bound() : network.lacksLinks(s.pattern()) ? denseBound(mined) : 0;
    return beyond <= s.density()
        ? s
        : new Subgraph(
            s.pattern(),
            s.rank(),
            s.algorithm(),
            s.density(),
            s.weight(),
            Math.max(beyond, s.upperBound()),
            false,
            s.a(),
            s.b(),
            s.measures());
  }

  /** Whatever side edges there are, no group is denser than one that needs none. */
  private double denseBound(Network mined) {
    if (Double.isNaN(denseBound)) {
      Query any = Query.of(Pattern.DENSE).withMaxSize(network.query().maxSize());
      denseBound = Miner.mine(mined, any).get(0).upperBound();
    }
    return denseBound;
  }

  private List<BusyPlace> traffic() {
    TripleNetwork raw = network.rawTriple();
    if (raw == null || !network.feed().feed().hasPlaces()) {
      return List.of();
    }
    int sizeA = raw.idsA().size();
    double[] strengths = raw.cross().strengths();
    Map<String, Double> weights = new LinkedHashMap<>();
    for (int node = 0; node < strengths.length; node++) {
      if (strengths[node] > 0) {
        weights.merge(
            node < sizeA ? raw.idsA().id(node) : raw.idsB().id(node - sizeA),
            strengths[node],
            Double::sum);
      }
    }
    List<Map.Entry<String, Double>> busiest = new ArrayList<>(weights.entrySet());
    busiest.sort(Map.Entry.<String, Double>comparingByValue().reversed());
    List<BusyPlace> places = new ArrayList<>();
    for (Map.Entry<String, Double> node :
        busiest.subList(0, Math.min(busiest.size(), BUSIEST_PLACES))) {
      LatLon centre = network.nodeA(node.getKey()).centre();
      if (centre != null) {
        places.add(new BusyPlace(Places.rounded(centre), node.getValue()));
      }
    }
    return places;
  }

  private WindowResult summary() {
    TripleNetwork triple = network.triple();
    DualNetwork dual = network.dual();
    if (triple != null) {
      return summary(triple, triple.idsA().size(), triple.idsB().size(), triple.cross());
    } else if (dual != null) {
      return summary(dual, dual.ids().size(), 0, dual.conceptual());
    }
    SingleNetwork single = Objects.requireNonNull(network.graph());
    return summary(single, single.ids().size(), 0, single.graph());
  }

  private WindowResult summary(Network mined, int nodesA, int nodesB, Graph dense) {
    List<String> notes = new ArrayList<>();
    unanswered.forEach((cause, patterns) -> notes.add(patterns + ": " + cause));
    WindowNetwork.Whole whole = network.whole(mined);
    WindowResult record =
        new WindowResult(
            scope,
            window,
            network.feed().toString(),
            network.events(),
            whole == null ? nodesA : whole.nodesA(),
            whole == null ? nodesB : whole.nodesB(),
            whole == null ? dense.edgeCount() : whole.edges(),
            network.notes(),
            notes,
            null);
    LinkRule links = network.links();
    record = links == null ? record : record.withLinks(links.withinMillis());
    return whole == null ? record : record.withMinedEdges(dense.edgeCount());
  }
}
