package io.tripeel.gelly;

import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple1;

/**
 * FRD on the cluster: {@link PeelingRounds}, then the best of the {@link ComponentSplit} of its
 * candidates.
 */
@SuppressWarnings("deprecation")
final class Frd {
  /** A candidate whose nodes are worked out only if it wins. */
  private record BestCandidate(
      double density, StoredNetwork state, Supplier<DataSet<Tuple1<Long>>> members) {}

  private Frd() {}

  /** The result of each pattern that has one. */
  static Map<Pattern, UnboundedResult> mine(
      Session session, StoredNetwork network, Query query, Consumer<String> notes)
      throws Exception {
    PeelingRounds rounds = PeelingRounds.run(session, network, query.epsilon());
    List<Pattern> connected = query.patterns().stream().filter(p -> p != Pattern.DENSE).toList();
    Map<Pattern, BestCandidate> bestByPattern = new EnumMap<>(Pattern.class);
    for (PeelingState state : PeelingState.candidates(rounds.states(), query)) {
      StoredNetwork left =
          state.round() == 0 ? network : network.among(session, rounds.members(session, state));
      notes.accept(
          String.format(Locale.ROOT, "FRD after round %d: %s", state.round(), left.describe()));
      if (query.patterns().contains(Pattern.DENSE) && state.fits(query)) {
        BestCandidate whole =
            new BestCandidate(state.density(), left, () -> rounds.members(session, state));
        bestByPattern.merge(Pattern.DENSE, whole, Frd::denser);
      }
      if (connected.isEmpty()) {
        continue;
      }
      ComponentSplit parts = ComponentSplit.of(session, left);
      for (Pattern pattern : connected) {
        Optional<ComponentPair> best = parts.best(session, pattern, query);
        if (best.isPresent()) {
          BestCandidate part =
              new BestCandidate(
                  best.get().density(), left, () -> parts.members(session, best.get()));
          bestByPattern.merge(pattern, part, Frd::denser);
        }
      }
    }
    Map<Pattern, UnboundedResult> results = new EnumMap<>(Pattern.class);
    for (Map.Entry<Pattern, BestCandidate> winner : bestByPattern.entrySet()) {
      BestCandidate candidate = winner.getValue();
      results.put(
          winner.getKey(),
          UnboundedResult.fetch(session, candidate.state(), candidate.members().get()));
    }
    return results;
  }

  private static BestCandidate denser(BestCandidate earlier, BestCandidate later) {
    return later.density() > earlier.density() ? later : earlier;
  }
}
