package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Builds the network of one window. The order of the edges changes nothing. It sets no limits, so
 * ask {@link DerivedEdges} first what the window will grow to. For one thread.
 */
public final class WindowAssembler {
  private final FeedOptions options;
  private final Set<EdgeKind> seen = EnumSet.noneOf(EdgeKind.class);

  // How ids and weights are read depends on the feed, which is known only at the end.
  private EdgeKind[] kinds = new EdgeKind[256];
  private String[] ends = new String[512];
  private double[] weights = new double[256];
  private int count;
  private boolean weightsStated;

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
    weightsStated |= WindowRules.statesWeight(kind, weight);
    kinds[count] = kind;
    ends[2 * count] = from;
    ends[2 * count + 1] = to;
    weights[count++] = weight;
  }

  /** Builds the networks that the query needs, and fills in what the query leaves to the feed. */
  public WindowNetwork finish(FeedKind feed, Query query) {
    QueryDefaults defaults = new QueryDefaults(options, feed, query, seen);
    List<Pattern> patterns = defaults.patterns();
    Weighting weighting = options.weighting(feed, weightsStated);
    NetworkBuilders networks = new NetworkBuilders(patterns, singleGraphKind(feed), weighting);
    WindowRules rules = new WindowRules(options, feed, weighting, networks);
    for (boolean standing : new boolean[] {false, true}) {
      for (int i = 0; i < count; i++) {
        if (kinds[i].standing() == standing) {
          rules.add(kinds[i], ends[2 * i], ends[2 * i + 1], weights[i]);
        }
      }
    }
    rules.finish();
    rules.addDerived(Long.MAX_VALUE);
    NetworkBuilders.Networks built = networks.build();
    defaults.settle(rules, built.triple());
    return new WindowNetwork(feed, defaults, built, rules, options);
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
}
