package io.tripeel.gelly;

import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Subgraph;
import java.util.List;
import java.util.Objects;

/**
 * A {@link Subgraph} on its way from the {@link Worker} to the client. Public, with public fields,
 * for Flink's serializer.
 */
public final class MinedSubgraph {
  public Pattern pattern = Pattern.CDC;
  public int rank;
  public double weight;
  public double upperBound;
  public String[] nodesA = {};
  public String[] nodesB = {};
  public boolean connectedA;
  public boolean connectedB;

  static MinedSubgraph of(Subgraph found) {
    Subgraph.Side b = Objects.requireNonNull(found.b());
    MinedSubgraph row = new MinedSubgraph();
    row.pattern = found.pattern();
    row.rank = found.rank();
    row.weight = found.weight();
    row.upperBound = found.upperBound();
    row.nodesA = found.a().nodes().toArray(String[]::new);
    row.nodesB = b.nodes().toArray(String[]::new);
    row.connectedA = found.a().connected();
    row.connectedB = b.connected();
    return row;
  }

  Subgraph subgraph(Algorithm algorithm) {
    return new UnboundedResult(
            new Subgraph.Side(List.of(nodesA), connectedA),
            new Subgraph.Side(List.of(nodesB), connectedB),
            weight)
        .subgraph(pattern, rank, algorithm, upperBound);
  }
}
