package io.tripeel.alert;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.feed.EdgeKind;
import io.tripeel.window.Layers;
import io.tripeel.window.Surroundings;
import io.tripeel.window.WindowRules;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes from a window's sums what alerts need: the events and weights of its cross edges, and the
 * side edges between the nodes that have any. It serves early looks and closes alike. In a dual or
 * single network, each dense edge counts as a cross edge from its lower node to its higher.
 */
public final class WindowDigest {
  /** A search gains nothing from more of a hub's neighbours. */
  private static final int MOST_NEIGHBOURS = 64;

  /** A side with more edges than this for each pair that a digest may have gets none. */
  private static final int LINKS_PER_PAIR = 4;

  private final WindowRules rules;
  private final Layers layers;
  private final Map<EdgeKind, Surroundings> standing;
  private final int mostPairs;

  private WindowDigest(WindowRules rules, Map<EdgeKind, Surroundings> standing) {
    this.rules = rules;
    this.layers = rules.networks().get(0);
    this.standing = standing;
    mostPairs = rules.sums.room.mostJudgedPairs();
  }

  /** The digest of a window, which has these standing edges around it. */
  public static Digest of(WindowRules rules, Map<EdgeKind, Surroundings> standing) {
    return new WindowDigest(rules, standing).digest();
  }

  private Digest digest() {
    DigestPairs pairs = new DigestPairs(rules, layers, mostPairs);
    List<EdgeKind> links = layers.links();
    return new Digest(
        rules.sums.feed,
        pairs.cross().withRecords(rules.sums.events()),
        side(pairs.sources, true, links.isEmpty() ? null : links.get(0)),
        side(
            pairs.sinks, !layers.twoSided(), links.isEmpty() ? null : links.get(links.size() - 1)));
  }

  private DigestSide side(DigestPairs.KeptNodes side, boolean sideA, @Nullable EdgeKind kind) {
    IntArrayList ends = new IntArrayList();
    WindowRules.LinkVisitor collector =
        (u, v) -> {
          if (u != v) {
            ends.add(side.places[u]);
            ends.add(side.places[v]);
          }
          return ends.size() <= 2 * LINKS_PER_PAIR * mostPairs;
        };
    if (kind != null) {
      Surroundings around = standing.get(kind);
      if (!rules.forEachLink(kind, side.members::get, collector)
          || (around != null && !around.forEachLink(side.members, collector))) {
        ends.clear();
      }
    }
    String[] ids = Arrays.stream(side.byHash).mapToObj(rules.sums::id).toArray(String[]::new);
    int[] starts = new int[ids.length + 1];
    int[] neighbours = rows(ends, starts);
    return DigestSide.of(starts, neighbours, ids, id -> rules.declared(sideA, id));
  }

  /** Each node's first distinct neighbours in ascending order. It fills in where they start. */
  private static int[] rows(IntArrayList ends, int[] starts) {
    int[] next = new int[starts.length + 1];
    ends.forEach(node -> next[node + 2]++);
    for (int node = 1; node < next.length; node++) {
      next[node] += next[node - 1];
    }
    int[] neighbours = new int[ends.size()];
    for (int i = 0; i < neighbours.length; i++) {
      neighbours[next[ends.getInt(i) + 1]++] = ends.getInt(i ^ 1);
    }
    int kept = 0;
    for (int node = 0; node + 1 < starts.length; node++) {
      Arrays.sort(neighbours, next[node], next[node + 1]);
      for (int slot = next[node]; slot < next[node + 1]; slot++) {
        boolean repeated = kept > starts[node] && neighbours[kept - 1] == neighbours[slot];
        if (!repeated && kept - starts[node] < MOST_NEIGHBOURS) {
          neighbours[kept++] = neighbours[slot];
        }
      }
      starts[node + 1] = kept;
    }
    return Arrays.copyOf(neighbours, kept);
  }
}
