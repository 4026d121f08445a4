package io.tripeel.gelly;

import io.tripeel.mine.Query;
import io.tripeel.mine.problem.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is left of a network after a number of FRD's rounds. */
record PeelingState(int round, long countA, long countB, double weight) {
  /**
   * The states in which the local FRD looks for a result, in its order: the densest and, under size
   * limits, the densest that fits and one for each halving.
   *
   * @param states every state, from the whole network on
   */
  static List<PeelingState> candidates(List<PeelingState> states, Query query) {
    List<@Nullable PeelingState> chosen = new ArrayList<>();
    chosen.add(densest(states, Query.of()));
    PeelingState whole = states.get(0);
    if (query.minSize() > 1 || query.maxSize() < Math.max(whole.countA, whole.countB)) {
      chosen.add(densest(states, query));
      int last = 0;
      for (long left = whole.size(); left > 1; left /= 2) {
        while (last + 1 < states.size() && states.get(last + 1).size() >= left) {
          last++;
        }
        chosen.add(states.get(last));
      }
    }
    return chosen.stream().filter(Objects::nonNull).filter(s -> s.weight > 0).distinct().toList();
  }

  /** Ties go to the smaller state. */
  private static @Nullable PeelingState densest(List<PeelingState> states, Query limits) {
    PeelingState best = null;
    double bestSquare = 0;
    for (int i = states.size() - 1; i >= 0; i--) {
      PeelingState state = states.get(i);
      double square = state.weight * state.weight;
      if (square > bestSquare * state.countA * state.countB && state.fits(limits)) {
        bestSquare = square / state.countA / state.countB;
        best = state;
      }
    }
    return best;
  }

  boolean fits(Query limits) {
    return ComponentPair.fits(countA, limits) && ComponentPair.fits(countB, limits);
  }

  double density() {
    return Instance.density(weight, countA, countB);
  }

  private long size() {
    return countA + countB;
  }
}
