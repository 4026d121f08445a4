package io.tripeel.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Edges;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.window.WindowSide.Node;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Builds the network of one window. The order of the edges changes nothing. For one thread. */
public final class WindowAssembler {
  private final FeedOptions options;
  private final Set<EdgeKind> seen = EnumSet.noneOf(EdgeKind.class);

  // How ids and weights are read depends on the feed, which is known only at the end.
  private EdgeKind[] kinds = new EdgeKind[256];
  private String[] ends = new String[512];
  private double[] weights = new double[256];
  private int count;

  public WindowAssembler(FeedOptions options) {
    this.options = options;
  }

  /** Adds an edge of an event, or a standing edge with the kind that holds at the window's end. */
  public void add(EdgeKind kind, String from, String to, double weight) {
    if (count == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * count);
      ends = Arrays.copyOf(ends, 4 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    seen.add(kind);
    kinds[count] = kind;
    ends[2 * count] = from;
    ends[2 * count + 1] = to;
    weights[count++] = weight;
  }

  /** Builds the networks that the query needs, and fills in what the query leaves to the feed. */
  public WindowNetwork finish(FeedKind feed, Query query) {
    QueryDefaults defaults = new QueryDefaults(options, feed, query, seen);
    List<Pattern> patterns = defaults.patterns();
    Networks networks = new Networks(patterns, singleGraphKind(feed));
    WindowRules rules = new WindowRules(options, feed, networks);
    for (boolean standing : new boolean[] {false, true}) {
      for (int i = 0; i < count; i++) {
        if (kinds[i].standing() == standing) {
          rules.add(kinds[i], ends[2 * i], ends[2 * i + 1], weights[i]);
        }
      }
    }
    rules.finish();
    TripleNetwork raw = networks.wantsTriple ? networks.triple.build() : null;
    defaults.settle(rules, raw);
    return new WindowNetwork(
        feed,
        defaults,
        raw,
        networks.wantsDual ? networks.dual.build() : null,
        networks.wantsSingle ? networks.single.build() : null,
        rules,
        options);
  }

  /** The edges that {@code densest} is mined in. Users and items have no common set of ids. */
  private EdgeKind singleGraphKind(FeedKind feed) {
    if (seen.contains(EdgeKind.CONCEPTUAL)) {
      return EdgeKind.CONCEPTUAL;
    } else if (seen.contains(EdgeKind.CROSS) && feed.feed().sharesIds()) {
      return EdgeKind.CROSS;
    }
    return seen.contains(EdgeKind.PHYSICAL) ? EdgeKind.PHYSICAL : EdgeKind.SIDE_A;
  }

  private static final class Networks implements WindowRules.Receiver {
    final TripleNetwork.Builder triple = TripleNetwork.builder();
    final DualNetwork.Builder dual = DualNetwork.builder();
    final SingleNetwork.Builder single = SingleNetwork.builder();
    final boolean wantsTriple;
    final boolean wantsDual;
    final boolean wantsSingle;
    final EdgeKind singleKind;

    Networks(List<Pattern> patterns, EdgeKind singleKind) {
      wantsTriple = patterns.stream().anyMatch(Pattern::triple);
      wantsDual = patterns.contains(Pattern.DCS);
      wantsSingle = patterns.contains(Pattern.DENSEST);
      this.singleKind = singleKind;
    }

    @Override
    public void edge(EdgeKind kind, Node from, Node to, double weight) {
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
  }
}
