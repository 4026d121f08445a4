package io.tripeel.mine.search;

/** A result that meets all constraints, as nodes of the dense graph in any order. */
@SuppressWarnings("ArrayRecordComponent")
record Candidate(int[] nodes, double density) {
  static final Candidate NONE = new Candidate(new int[0], 0);

  /** Whether a density is higher than this one's by more than rounding. */
  boolean isBelow(double other) {
    return other > density * (1 + 1e-12);
  }

  Candidate orBetter(Candidate other) {
    return isBelow(other.density) ? other : this;
  }
}
