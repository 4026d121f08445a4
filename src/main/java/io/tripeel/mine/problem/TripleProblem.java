package io.tripeel.mine.problem;

import io.tripeel.graph.Graph;

/**
 * One pattern at one rank of a triple network.
 *
 * @param cross on the nodes of both sides, where B's node j is {@code sizeA() + j}
 * @param seedsA ascending nodes of {@code a} that the result must contain
 * @param seedsB ascending nodes of {@code b} that the result must contain
 */
@SuppressWarnings("ArrayRecordComponent")
public record TripleProblem(
    Graph a,
    Graph b,
    Graph cross,
    boolean connectA,
    boolean connectB,
    int minSize,
    int maxSize,
    int[] seedsA,
    int[] seedsB) {

  public int sizeA() {
    return a.nodeCount();
  }

  public int sizeB() {
    return b.nodeCount();
  }

  public boolean seeded() {
    return seedsA.length + seedsB.length > 0;
  }

  /** Whether the size limits rule anything out. */
  public boolean limited() {
    return minSize > 1 || maxSize < Math.max(sizeA(), sizeB());
  }

  public boolean fits(int size) {
    return minSize <= size && size <= maxSize;
  }

  /** The nodes of both sides as nodes of {@link #cross}. */
  public int[] join(int[] nodesA, int[] nodesB) {
    int[] nodes = new int[nodesA.length + nodesB.length];
    System.arraycopy(nodesA, 0, nodes, 0, nodesA.length);
    for (int i = 0; i < nodesB.length; i++) {
      nodes[nodesA.length + i] = sizeA() + nodesB[i];
    }
    return nodes;
  }

  public double weight(int[] nodesA, int[] nodesB) {
    return cross.weightAmong(join(nodesA, nodesB));
  }

  public double density(int[] nodesA, int[] nodesB) {
    return Instance.density(weight(nodesA, nodesB), nodesA.length, nodesB.length);
  }
}
