package io.tripeel.mine;

import io.tripeel.graph.BadInputException;

/**
 * A sound query that this network cannot answer: a seed is absent, seeds lie in different
 * components, or no subgraph has the size asked for. Another network may answer it.
 */
public final class InfeasibleQueryException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public InfeasibleQueryException(String message) {
    super(message);
  }
}
