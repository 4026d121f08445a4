package io.tripeel.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Edges;
import io.tripeel.graph.Graph;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Builds one network from the edges among the kept nodes of a window. */
final class NetworkBuilder {
  private static final int UNKNOWN = Integer.MIN_VALUE;

  private final MinedEdges edges;
  private final IntPredicate kept;

  /** By index, the node's code in the network's builder. */
  private final int[] codes;

  NetworkBuilder(MinedEdges edges, IntPredicate kept) {
    this.edges = edges;
    this.kept = kept;
    codes = new int[edges.indices()];
    Arrays.fill(codes, UNKNOWN);
  }

  TripleNetwork triple() {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    addDense(builder.cross(), builder.a(), builder.b());
    addLinks(EdgeKind.SIDE_A, builder.a());
    addLinks(EdgeKind.SIDE_B, builder.b());
    return builder.build();
  }

  DualNetwork dual() {
    DualNetwork.Builder builder = DualNetwork.builder();
    addDense(builder.conceptual(), builder.physical(), builder.physical());
    addLinks(EdgeKind.PHYSICAL, builder.physical());
    return builder.build();
  }

  SingleNetwork single() {
    SingleNetwork.Builder builder = SingleNetwork.builder();
    addDense(builder.edges(), builder.edges(), builder.edges());
    return builder.build();
  }

  private void addDense(Edges dense, Edges first, Edges second) {
    boolean weighted = edges.rules().isWeighted(edges.layers().dense());
    edges.forEachDense(
        kept,
        (from, to, raw, mined) -> {
          if (weighted) {
            dense.addCodes(code(from, first), code(to, second), raw);
          } else {
            dense.addCodes(code(from, first), code(to, second));
          }
        });
  }

  private void addLinks(EdgeKind kind, Edges side) {
    edges.forEachLink(
        kind,
        kept,
        (from, to) -> {
          side.addCodes(code(from, side), code(to, side));
          return true;
        });
  }

  private int code(int index, Edges side) {
    if (codes[index] == UNKNOWN) {
      byte[] id = edges.id(index).getBytes(UTF_8);
      codes[index] = side.fromCode(id, 0, id.length);
    }
    return codes[index];
  }

  /** The network that {@link #triple} gave, with the weights that are mined. */
  TripleNetwork discounted(TripleNetwork raw) {
    if (edges.discount() == null) {
      return raw;
    }
    int[] nodes = new int[codes.length];
    for (int index = 0; index < nodes.length; index++) {
      if (codes[index] != UNKNOWN) {
        String id = edges.id(index);
        nodes[index] =
            index < edges.shift() ? raw.idsA().node(id) : raw.idsA().size() + raw.idsB().node(id);
      }
    }
    Graph cross = raw.cross();
    double[] weights = new double[cross.targets().length];
    edges.forEachDense(
        kept,
        (from, to, unused, mined) -> {
          weights[cross.slot(nodes[from], nodes[to])] = mined;
          weights[cross.slot(nodes[to], nodes[from])] = mined;
        });
    return raw.withCross(cross.withWeights(weights));
  }
}
