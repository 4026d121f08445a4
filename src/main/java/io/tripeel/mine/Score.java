package io.tripeel.mine;

import io.tripeel.mine.bound.Bounds;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A result's figures. */
record Score(double weight, double density, double bound) {
  boolean optimal() {
    return Bounds.meets(bound, density);
  }

  Score boundedBy(double other) {
    return new Score(weight, density, Math.min(bound, other));
  }

  Subgraph subgraph(
      Pattern pattern,
      int rank,
      Algorithm algorithm,
      Subgraph.Side a,
      Subgraph.@Nullable Side b,
      Map<String, Double> measures) {
    double upperBound = optimal() ? density : bound;
    return new Subgraph(
        pattern, rank, algorithm, density, weight, upperBound, optimal(), a, b, measures);
  }
}
