package io.tripeel.mine.auto;

import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Nodes;
import java.util.List;

/**
 * What one rank of a pattern leaves to the next, whose network differs only by some lost edges.
 *
 * @param ranks how many have been mined
 * @param bound holds for all later ranks
 * @param density of the last result, which the next is unlikely to exceed
 * @param elites good results that are unlike each other, with their densities as they were
 * @param relaxed the ascending nodes of the last {@link Relaxation}, if there was one
 */
@SuppressWarnings("ArrayRecordComponent")
record Handover(int ranks, double bound, double density, List<Candidate> elites, int[] relaxed) {
  /** What the first rank starts with. */
  static final Handover NONE = new Handover(0, Double.POSITIVE_INFINITY, 0, List.of(), Nodes.NONE);

  /** For a next rank whose nodes are numbered afresh. */
  Handover withoutNodes() {
    return new Handover(ranks, bound, density, List.of(), Nodes.NONE);
  }
}
