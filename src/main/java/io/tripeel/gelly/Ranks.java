package io.tripeel.gelly;

import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Mines a stored network rank by rank, each time without the cross edges already reported. */
record Ranks(Session session, Worker worker, Query query, Consumer<String> notes) {

  /** The results by pattern, in the query's order, and then by rank. */
  List<Subgraph> mine(StoredNetwork network) throws Exception {
    List<Subgraph> results = new ArrayList<>();
    if (query.algorithm() == Algorithm.AUTO && worker.load(network) <= 1) {
      notes.accept("One worker can hold the whole network.");
      results.addAll(worker.mine(session, network, query));
    } else {
      for (Subgraph first : rank(network, query, 1)) {
        results.addAll(withLaterRanks(network, first));
      }
    }
    List<Pattern> order = query.patterns();
    results.sort(
        Comparator.comparingInt((Subgraph result) -> order.indexOf(result.pattern()))
            .thenComparingInt(Subgraph::rank));
    return results;
  }

  private List<Subgraph> withLaterRanks(StoredNetwork network, Subgraph first) throws Exception {
    List<Subgraph> results = new ArrayList<>(List.of(first));
    Query one = query.withPatterns(List.of(first.pattern()));
    StoredNetwork rest = network;
    for (int rank = 2; rank <= query.top() && results.size() == rank - 1; rank++) {
      rest = rest.without(session, results.get(rank - 2));
      if (rest.cross().count() > 0) {
        results.addAll(rank(rest, one, rank));
      }
    }
    return results;
  }

  /** At most one result for each pattern. With auto, the better of FRD's and the core's. */
  private List<Subgraph> rank(StoredNetwork network, Query asked, int rank) throws Exception {
    Map<Pattern, UnboundedResult> best = Frd.mine(session, network, asked, notes);
    double bound = SpectralBound.of(session, network, asked);
    Optional<CoreExtraction> core =
        asked.algorithm() == Algorithm.AUTO
            ? CoreExtraction.of(session, network, worker)
            : Optional.empty();
    if (core.isPresent()) {
      StoredNetwork small = core.get().network();
      notes.accept("Finishing on one worker with " + small.describe());
      for (Subgraph result : worker.mine(session, small, asked.withTop(1))) {
        UnboundedResult found =
            new UnboundedResult(result.a(), Objects.requireNonNull(result.b()), result.weight());
        best.merge(
            result.pattern(), found, (frd, auto) -> frd.density() > auto.density() ? frd : auto);
      }
      // Connectors and padding may lie outside the core, so only the unconstrained bound carries
      // over.
      Query free = Query.of(Pattern.DENSE).withEffort(asked.effort());
      double inside = worker.mine(session, small, free).get(0).upperBound();
      bound = Math.min(bound, Math.max(inside, core.get().outside()));
    }
    List<Subgraph> results = new ArrayList<>();
    for (Map.Entry<Pattern, UnboundedResult> found : best.entrySet()) {
      results.add(found.getValue().subgraph(found.getKey(), rank, asked.algorithm(), bound));
    }
    return results;
  }
}
