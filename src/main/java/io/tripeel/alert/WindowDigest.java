package io.tripeel.alert;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.window.WindowNetwork;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes from a window's network what alerts need: the events and weights of its cross edges, and
 * the side edges between the nodes that have any. In a dual or single network, each dense edge
 * counts as a cross edge from its lower node to its higher.
 */
public final class WindowDigest {
  /** Of a window with more pairs, alerts see those with the most events, and all totals. */
  static final int MOST_PAIRS = 2_000_000;

  /** A search gains nothing from more of a hub's neighbours. */
  static final int MOST_NEIGHBOURS = 64;

  private WindowDigest() {}

  public static Digest of(WindowNetwork window) {
    TripleNetwork triple = window.rawTriple();
    DualNetwork dual = window.dual();
    SingleNetwork single = window.graph();
    if (triple != null) {
      HashedSide a = new HashedSide(triple.idsA(), triple.a(), window::declaredA);
      HashedSide b = new HashedSide(triple.idsB(), triple.b(), window::declaredB);
      return of(window, triple.cross(), triple.a().nodeCount(), a, b);
    } else if (dual != null) {
      HashedSide both = new HashedSide(dual.ids(), dual.physical(), window::declaredA);
      return of(window, dual.conceptual(), 0, both, both);
    }
    SingleNetwork graph = single != null ? single : SingleNetwork.builder().build();
    HashedSide both = new HashedSide(graph.ids(), null, window::declaredA);
    return of(window, graph.graph(), 0, both, both);
  }

  /** B's node v is {@code shift + v} in the dense graph. */
  private static Digest of(
      WindowNetwork window, Graph dense, int shift, HashedSide a, HashedSide b) {
    Graph counts = dense.nodeCount() == 0 ? dense : window.eventCounts();
    int[] offsets = counts.offsets();
    int[] ends = counts.targets();
    int[] sources = a.byHash(u -> counts.degree(u) > 0 && ends[offsets[u + 1] - 1] > u);
    int[] sinks =
        b.byHash(v -> counts.degree(shift + v) > 0 && ends[offsets[shift + v]] < shift + v);
    int[] rows = numbers(sources, a.ids.size());
    int[] starts = new int[sources.length + 1];
    for (int v : sinks) {
      for (int slot = offsets[shift + v];
          slot < offsets[shift + v + 1] && ends[slot] < shift + v;
          slot++) {
        starts[rows[ends[slot]] + 1]++;
      }
    }
    for (int row = 0; row < sources.length; row++) {
      starts[row + 1] += starts[row];
    }
    int[] next = starts.clone();
    int[] targets = new int[starts[sources.length]];
    double[] events = new double[targets.length];
    double[] weights = window.weighsValues() ? new double[targets.length] : events;
    // Going through B in the order of its hashes leaves every row ascending.
    for (int column = 0; column < sinks.length; column++) {
      int v = shift + sinks[column];
      for (int slot = offsets[v]; slot < offsets[v + 1] && ends[slot] < v; slot++) {
        int at = next[rows[ends[slot]]]++;
        targets[at] = column;
        weights[at] = weights == events ? 0 : dense.weightBetween(v, ends[slot]);
        events[at] = counts.weightAt(slot);
      }
    }
    CrossWeights cross =
        new CrossWeights(a.hashes(sources), b.hashes(sinks), starts, targets, events, weights)
            .heaviest(MOST_PAIRS);
    return new Digest(
        window.feed(), cross, a.digest(sources, cross.hashesA), b.digest(sinks, cross.hashesB));
  }

  /** For each of a side's nodes, its place among some of them, or -1. */
  static int[] numbers(int[] nodes, int size) {
    int[] numbers = new int[size];
    Arrays.fill(numbers, -1);
    for (int i = 0; i < nodes.length; i++) {
      numbers[nodes[i]] = i;
    }
    return numbers;
  }

  /** One side of the network, with the ids and hashes of the nodes that were asked for. */
  private static final class HashedSide {
    private final Ids ids;
    private final @Nullable Graph edges;
    private final Function<String, @Nullable NodeInfo> declared;
    private final String[] texts;
    private final long[] hashes;

    HashedSide(Ids ids, @Nullable Graph edges, Function<String, @Nullable NodeInfo> declared) {
      this.ids = ids;
      this.edges = edges;
      this.declared = declared;
      texts = new String[ids.size()];
      hashes = new long[ids.size()];
    }

    /** The wanted nodes in the order of their hashes. */
    int[] byHash(IntPredicate wanted) {
      int[] nodes = IntStream.range(0, ids.size()).filter(wanted).toArray();
      for (int node : nodes) {
        texts[node] = ids.id(node);
        hashes[node] = CrossWeights.hash(texts[node]);
      }
      LongArrays.radixSortIndirect(nodes, hashes, true);
      return nodes;
    }

    long[] hashes(int[] nodes) {
      return Arrays.stream(nodes).mapToLong(node -> hashes[node]).toArray();
    }

    /** The side of those of these nodes whose hashes were kept. */
    DigestSide digest(int[] all, long[] kept) {
      int[] nodes = Arrays.stream(CrossWeights.align(kept, hashes(all))).map(i -> all[i]).toArray();
      int[] numbers = numbers(nodes, ids.size());
      int[] starts = new int[nodes.length + 1];
      IntArrayList neighbours = new IntArrayList();
      for (int u = 0; edges != null && u < nodes.length; u++) {
        int end = edges.offsets()[nodes[u] + 1];
        int limit = neighbours.size() + MOST_NEIGHBOURS;
        for (int slot = edges.offsets()[nodes[u]];
            slot < end && neighbours.size() < limit;
            slot++) {
          if (numbers[edges.targets()[slot]] >= 0) {
            neighbours.add(numbers[edges.targets()[slot]]);
          }
        }
        starts[u + 1] = neighbours.size();
      }
      String[] names = Arrays.stream(nodes).mapToObj(node -> texts[node]).toArray(String[]::new);
      return DigestSide.of(starts, neighbours.toIntArray(), names, declared);
    }
  }
}
