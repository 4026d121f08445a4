package io.tripeel.graph;

/**
 * Two sides, each with its own ids and its own undirected, unweighted edges, and weighted cross
 * edges between them.
 */
public final class TripleNetwork implements Network {
  private final Ids idsA;
  private final Ids idsB;
  private final Graph a;
  private final Graph b;
  private final Graph cross;

  private TripleNetwork(Ids idsA, Ids idsB, Graph a, Graph b, Graph cross) {
    this.idsA = idsA;
    this.idsB = idsB;
    this.a = a;
    this.b = b;
    this.cross = cross;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Ids idsA() {
    return idsA;
  }

  public Ids idsB() {
    return idsB;
  }

  public Graph a() {
    return a;
  }

  public Graph b() {
    return b;
  }

  /** The cross edges, on the nodes of both sides: B's node j is {@code a().nodeCount() + j}. */
  public Graph cross() {
    return cross;
  }

  /** The same sides with other cross edges, such as {@code cross().withWeights(...)}. */
  public TripleNetwork withCross(Graph edges) {
    if (edges.nodeCount() != cross.nodeCount()) {
      throw new IllegalArgumentException("the cross edges must be on the same nodes");
    }
    return new TripleNetwork(idsA, idsB, a, b, edges);
  }

  /** Collects the edges of one network; see {@link Edges}. Not safe for several threads. */
  public static final class Builder {
    private final IdTable idsA = new IdTable();
    private final IdTable idsB = new IdTable();
    private final Edges a = new Edges(idsA, idsA, false);
    private final Edges b = new Edges(idsB, idsB, false);
    private final Edges cross = new Edges(idsA, idsB, true);

    private Builder() {}

    public Edges a() {
      return a;
    }

    public Edges b() {
      return b;
    }

    /** Edges from a node of A to a node of B. */
    public Edges cross() {
      return cross;
    }

    public TripleNetwork build() {
      IdTable.Numbering left = idsA.finish();
      IdTable.Numbering right = idsB.finish();
      return new TripleNetwork(
          left.ids,
          right.ids,
          a.build(left),
          b.build(right),
          cross.build(left, right, left.ids.size()));
    }
  }
}
