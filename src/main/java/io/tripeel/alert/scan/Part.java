package io.tripeel.alert.scan;

/** The parts of the model, which the benchmark leaves out in turn to show what each earns. */
public enum Part {
  /** Judging what has fewer events than expected. */
  DROPS,
  /** Judging a node's distinct partners beside its events. */
  PARTNERS,
  /** Judging the records' own weights beside their number. */
  WEIGHTS,
  /** Judging connected places together. */
  AREAS,
  /** Mining the window's excess for groups. */
  GROUPS,
  /** Adding to a mined group the nodes that more likely belong to it than not. */
  RECRUITS,
  /** Clipping past counts at their quartiles. */
  CLIPPING,
  /** Expecting what happened each of the last few times. */
  ROUTINES,
  /** Counting the edges of one post, and reposts, as less than independent events. */
  POSTS,
  /** Scoring each shape of region by how noisy it is in the scope. */
  NOISE,
  /** Taking a pair or group to vary at least as its sources do. */
  BURSTS,
  /** Ranking calm windows by how many of their shapes deviate. */
  AGREEMENT
}
