package io.tripeel.alert.history;

import io.tripeel.alert.history.CrossWeights.Amounts;
import java.util.Arrays;

/**
 * What the pairs that are left out of a large window add up to, by its kept nodes and in all.
 *
 * @param cuts the most events of a pair, a node of A and a node of B that are left out
 */
@SuppressWarnings("ArrayRecordComponent")
public record OmittedPairs(
    Amounts events,
    Amounts weights,
    Amounts partners,
    Amounts posts,
    Amounts reposts,
    double[] cuts) {
  /** The kept pairs, with the totals of all. It uses up the arrays of the rest. */
  static Amounts plus(Amounts kept, Amounts rest) {
    Arrays.setAll(rest.sent(), u -> rest.sent()[u] + kept.sent()[u]);
    Arrays.setAll(rest.received(), v -> rest.received()[v] + kept.received()[v]);
    return new Amounts(kept.pairs(), rest.sent(), rest.received(), kept.total() + rest.total());
  }
}
