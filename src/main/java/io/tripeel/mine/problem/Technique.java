package io.tripeel.mine.problem;

/**
 * The parts of {@code auto} that can be left out, to measure what each earns. Results stay valid
 * without any of them. docs/methods.md describes each, and docs/benchmarks.md measures it.
 */
public enum Technique {
  ENUMERATION,
  FLOW,
  PUBLISHED_STARTS,
  EARLIER_RANK,
  STAR_ANCHORS,
  CLUSTER_ANCHORS,
  PAIR_ANCHORS,
  RING_ANCHORS,
  CORE_ANCHORS,
  PATCH_ANCHORS,
  RESHAPING,
  ANNEALING,
  SPECTRUM_BOUND,
  STAR_BOUND,
  CONNECTING_BOUND,
  RULING_OUT,
  BRANCHING
}
