package io.tripeel.graph;

/** One undirected, weighted graph and the ids of its nodes. */
public final class SingleNetwork implements Network {
  private final Ids ids;
  private final Graph graph;

  private SingleNetwork(Ids ids, Graph graph) {
    this.ids = ids;
    this.graph = graph;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Ids ids() {
    return ids;
  }

  public Graph graph() {
    return graph;
  }

  /** Collects the edges of one network; see {@link Edges}. Not safe for several threads. */
  public static final class Builder {
    private final IdTable ids = new IdTable();
    private final Edges edges = new Edges(ids, ids, true);

    private Builder() {}

    public Edges edges() {
      return edges;
    }

    public SingleNetwork build() {
      IdTable.Numbering numbering = ids.finish();
      return new SingleNetwork(numbering.ids, edges.build(numbering));
    }
  }
}
