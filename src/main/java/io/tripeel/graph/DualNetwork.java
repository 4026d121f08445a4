package io.tripeel.graph;

/** One set of nodes with unweighted physical edges and weighted conceptual edges. */
public final class DualNetwork implements Network {
  private final Ids ids;
  private final Graph physical;
  private final Graph conceptual;

  private DualNetwork(Ids ids, Graph physical, Graph conceptual) {
    this.ids = ids;
    this.physical = physical;
    this.conceptual = conceptual;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Ids ids() {
    return ids;
  }

  public Graph physical() {
    return physical;
  }

  public Graph conceptual() {
    return conceptual;
  }

  /** Collects the edges of one network; see {@link Edges}. Not safe for several threads. */
  public static final class Builder {
    private final IdTable ids = new IdTable();
    private final Edges physical = new Edges(ids, ids, false);
    private final Edges conceptual = new Edges(ids, ids, true);

    private Builder() {}

    public Edges physical() {
      return physical;
    }

    public Edges conceptual() {
      return conceptual;
    }

    public DualNetwork build() {
      IdTable.Numbering numbering = ids.finish();
      return new DualNetwork(numbering.ids, physical.build(numbering), conceptual.build(numbering));
    }
  }
}
