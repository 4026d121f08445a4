package io.tripeel.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Weighting;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Edges;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Pattern;
import io.tripeel.window.WindowSide.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes a window's edges to the builders of those kinds of network that its patterns need. */
final class NetworkBuilders implements WindowRules.Receiver {
  /**
   * What was built; a kind that no pattern needs is null.
   *
   * @param eventCounts see {@link WindowNetwork#eventCounts}
   */
  record Networks(
      @Nullable TripleNetwork triple,
      @Nullable DualNetwork dual,
      @Nullable SingleNetwork single,
      Graph eventCounts,
      PostDiscount posts) {}

  private final TripleNetwork.Builder triple = TripleNetwork.builder();
  private final DualNetwork.Builder dual = DualNetwork.builder();
  private final SingleNetwork.Builder single = SingleNetwork.builder();
  private final PostDiscount posts = new PostDiscount();
  private final boolean wantsTriple;
  private final boolean wantsDual;
  private final boolean wantsSingle;
  private final EdgeKind singleKind;

  /** The kind whose events are counted, or null if the mined weights are those counts. */
  private final @Nullable EdgeKind countedKind;

  /** The two ends of each edge of that kind. */
  private final List<Node> countedEnds = new ArrayList<>();

  /** Edges of {@code singleKind} make the graph of {@code densest}. */
  NetworkBuilders(List<Pattern> patterns, EdgeKind singleKind, Weighting weighting) {
    wantsTriple = patterns.stream().anyMatch(Pattern::triple);
    wantsDual = patterns.contains(Pattern.DCS);
    wantsSingle = patterns.contains(Pattern.DENSEST);
    this.singleKind = singleKind;
    EdgeKind dense = wantsTriple ? EdgeKind.CROSS : wantsDual ? EdgeKind.CONCEPTUAL : singleKind;
    boolean weighted = dense == EdgeKind.CROSS || dense == EdgeKind.CONCEPTUAL;
    countedKind = weighted && weighting == Weighting.COUNT ? null : dense;
  }

  @Override
  public void edge(EdgeKind kind, Node from, Node to, double weight) {
    if (kind == countedKind) {
      countedEnds.add(from);
      countedEnds.add(to);
    }
    if (wantsSingle && kind == singleKind) {
      add(single.edges(), from, to, weight);
    }
    if (kind == EdgeKind.PHYSICAL || kind == EdgeKind.CONCEPTUAL) {
      if (wantsDual) {
        add(kind == EdgeKind.PHYSICAL ? dual.physical() : dual.conceptual(), from, to, weight);
      }
    } else if (wantsTriple) {
      Edges edges =
          kind == EdgeKind.CROSS
              ? triple.cross()
              : kind == EdgeKind.SIDE_A ? triple.a() : triple.b();
      int first = code(from, kind == EdgeKind.SIDE_B ? triple.b() : triple.a());
      int second = code(to, kind == EdgeKind.SIDE_A ? triple.a() : triple.b());
      if (weight == WindowRules.UNWEIGHTED) {
        edges.addCodes(first, second);
      } else {
        edges.addCodes(first, second, weight);
      }
    }
  }

  @Override
  public void use(Node account, Node hashtag, double edgesOfPost, boolean repost) {
    posts.add(account, hashtag, edgesOfPost, repost);
  }

  private static int code(Node node, Edges side) {
    if (node.code == Node.NO_CODE) {
      byte[] id = node.id.getBytes(UTF_8);
      node.code = side.fromCode(id, 0, id.length);
    }
    return node.code;
  }

  private static void add(Edges edges, Node from, Node to, double weight) {
    if (weight == WindowRules.UNWEIGHTED) {
      edges.add(from.id, to.id);
    } else {
      edges.add(from.id, to.id, weight);
    }
  }

  Networks build() {
    TripleNetwork sides = triple.build();
    DualNetwork layers = dual.build();
    SingleNetwork plain = single.build();
    Graph counts =
        wantsTriple
            ? count(sides.cross(), sides.idsA(), sides.idsB(), sides.idsA().size())
            : wantsDual
                ? count(layers.conceptual(), layers.ids(), layers.ids(), 0)
                : count(plain.graph(), plain.ids(), plain.ids(), 0);
    return new Networks(
        wantsTriple ? sides : null,
        wantsDual ? layers : null,
        wantsSingle ? plain : null,
        counts,
        posts);
  }

  /** The graph with counts for weights. Its second ends are numbered from {@code shift}. */
  private Graph count(Graph dense, Ids fromIds, Ids toIds, int shift) {
    if (countedKind == null
        || (!dense.weighted() && countedEnds.size() == 2L * dense.edgeCount())) {
      return dense;
    }
    double[] counts = new double[dense.targets().length];
    for (int i = 0; i < countedEnds.size(); i += 2) {
      int from = countedEnds.get(i).numberIn(fromIds);
      int to = countedEnds.get(i + 1).numberIn(toIds) + shift;
      int slot = dense.slot(from, to);
      if (slot >= 0) {
        counts[slot]++;
        counts[dense.slot(to, from)]++;
      }
    }
    return dense.withWeights(counts);
  }
}
