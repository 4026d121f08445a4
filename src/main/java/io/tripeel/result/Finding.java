package io.tripeel.result;

/** A result that is about a group of nodes. */
public sealed interface Finding extends Result permits SubgraphResult, Alert {
  Group group();

  double density();

  double upperBound();

  /** The same result with its group cut down. */
  Finding with(Group cut);
}
