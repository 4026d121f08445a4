package io.tripeel.mine.problem;

import io.tripeel.graph.Graph;

/**
 * One rank of a dual network, or of a single graph.
 *
 * @param physical for a single graph, the same as {@code conceptual}
 * @param connect whether the result must be connected in {@code physical}; false for a single graph
 * @param seeds ascending nodes that the result must contain
 */
@SuppressWarnings("ArrayRecordComponent")
public record DualProblem(
    Graph physical, Graph conceptual, boolean connect, int minSize, int maxSize, int[] seeds) {

  public int size() {
    return conceptual.nodeCount();
  }

  public boolean seeded() {
    return seeds.length > 0;
  }

  /** Whether the size limits rule anything out. */
  public boolean limited() {
    return minSize > 1 || maxSize < size();
  }

  public boolean fits(int size) {
    return minSize <= size && size <= maxSize;
  }

  /** The problem on ascending nodes that include the seeds; see {@link Graph#induced}. */
  public DualProblem induced(int[] nodes, int[] scratch) {
    Graph dense = conceptual.induced(nodes, scratch);
    Graph links = connect ? physical.induced(nodes, scratch) : dense;
    return new DualProblem(links, dense, connect, minSize, maxSize, Nodes.lower(seeds, nodes));
  }

  public double density(int[] nodes) {
    return conceptual.weightAmong(nodes) / nodes.length;
  }
}
