package io.tripeel.alert;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Members;
import io.tripeel.alert.history.StateEncoder;
import io.tripeel.alert.scan.SideGrowth;
import io.tripeel.feed.FeedKind;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import io.tripeel.window.WindowNetwork;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Packs what alerts need of a window: its undiscounted cross weights, the side edges between the
 * nodes that have any, and the mined subgraphs. Of a larger window it keeps {@value
 * Traffic#MOST_EDGES} cross edges: those of the mined subgraphs, then the heaviest. In a dual or
 * single network, each dense edge counts as a cross edge from its first node to its second.
 */
public final class WindowDigest {
  private static final int MOST_MINED = 9;

  private final Graph dense;
  private final Half a;
  private final Half b;

  /** What to subtract from a target in the dense graph to get B's node. */
  private final int shift;

  // The cross edges to keep: each one's node in A, and its slot in the dense graph.
  private IntArrayList sources;
  private IntArrayList slots;

  private WindowDigest(Graph dense, int shift, Half a, Half b) {
    this.dense = dense;
    this.shift = shift;
    this.a = a;
    this.b = b;
    sources = new IntArrayList(dense.edgeCount());
    slots = new IntArrayList(dense.edgeCount());
  }

  /** The digest of a window, given the records that mining it gave. */
  public static byte[] of(WindowNetwork window, List<Result> results) {
    long events = 0;
    WindowDigest digest = reading(window);
    // Places are screened well enough by patches; circles of accounts are less regular.
    boolean needsMined =
        !window.feed().feed().hasPlaces() || digest.dense.edgeCount() > CrossWeights.MOST_EDGES;
    List<Members> mined = new ArrayList<>();
    for (Result result : results) {
      if (result instanceof WindowResult summary) {
        events = summary.events();
      } else if (result instanceof SubgraphResult subgraph
          && needsMined
          && mined.size() < MOST_MINED) {
        Members members = Members.of(subgraph.group());
        if (members.size() <= 16 * SideGrowth.MOST_NODES) {
          mined.add(members);
        }
      }
    }
    return digest.pack(window.feed(), events, mined);
  }

  /**
   * Places must be connected. Accounts must be if the window links any. Hashtags and items need not
   * be, since what a ring pushes may have nothing else in common.
   */
  private static WindowDigest reading(WindowNetwork window) {
    TripleNetwork triple = window.rawTriple();
    DualNetwork dual = window.dual();
    SingleNetwork single = window.graph();
    if (triple != null) {
      boolean trips = window.feed().feed().hasPlaces();
      boolean linkedB = trips || (window.feed().feed().statesEdges() && triple.b().edgeCount() > 0);
      return new WindowDigest(
          triple.cross(),
          triple.a().nodeCount(),
          new Half(
              triple.idsA(), triple.a(), !trips && triple.a().edgeCount() == 0, window::declaredA),
          new Half(triple.idsB(), triple.b(), !linkedB, window::declaredB));
    } else if (dual != null) {
      return folded(dual.ids(), dual.conceptual(), dual.physical(), window);
    }
    SingleNetwork graph = single != null ? single : SingleNetwork.builder().build();
    return folded(graph.ids(), graph.graph(), null, window);
  }

  private static WindowDigest folded(
      Ids ids, Graph dense, @Nullable Graph links, WindowNetwork window) {
    boolean free = links == null || links.edgeCount() == 0;
    return new WindowDigest(
        dense,
        0,
        new Half(ids, links, free, window::declaredA),
        new Half(ids, links, free, window::declaredA));
  }

  private byte[] pack(FeedKind feed, long events, List<Members> mined) {
    int[] offsets = dense.offsets();
    int[] targets = dense.targets();
    boolean whole = true;
    for (int u = 0; u < a.numbers.length; u++) {
      for (int slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        if (targets[slot] > u) {
          sources.add(u);
          slots.add(slot);
          whole &= dense.weightAt(slot) == Math.rint(dense.weightAt(slot));
        }
      }
    }
    double bound = Double.NaN;
    if (slots.size() > CrossWeights.MOST_EDGES) {
      thin(mined);
      // No group is denser than the heaviest node is heavy.
      bound = Arrays.stream(dense.strengths()).max().orElseThrow() * CrossWeights.ROUNDING_MARGIN;
    }
    // The edges of one event, such as a post's hashtags, count for more than one and less than all.
    double independent =
        Math.max(1, Math.max((double) events, Math.sqrt((double) events * dense.edgeCount())));
    double unit = Math.max(whole ? 1 : 0, dense.totalWeight() / independent);
    CrossWeights traffic = traffic(unit);
    StateEncoder out =
        new StateEncoder(64 * (a.nodes.length + b.nodes.length) + 4 * slots.size())
            .integer(feed.code())
            .real(bound);
    traffic.pack(out);
    a.pack(out);
    b.pack(out);
    out.integer(mined.size());
    mined.forEach(members -> out.longs(members.a).longs(members.b));
    return out.finish();
  }

  /** Ties go by a hash of the pair, so that the same pairs are kept from window to window. */
  private void thin(List<Members> mined) {
    long[] hashesA = a.allHashes();
    long[] hashesB = b.allHashes();
    int[] groupsA = memberships(hashesA, mined.stream().map(members -> members.a).toList());
    int[] groupsB = memberships(hashesB, mined.stream().map(members -> members.b).toList());
    long[] ranks = new long[slots.size()];
    for (int i = 0; i < ranks.length; i++) {
      int u = sources.getInt(i);
      int v = dense.targets()[slots.getInt(i)] - shift;
      float weight = (float) dense.weightAt(slots.getInt(i));
      boolean isMined = (groupsA[u] & groupsB[v]) != 0;
      ranks[i] = (long) Float.floatToIntBits(isMined ? Float.POSITIVE_INFINITY : weight) << 32;
      ranks[i] |= HashCommon.murmurHash3(hashesA[u] * 31 + hashesB[v]) >>> 32;
    }
    long[] sorted = ranks.clone();
    Arrays.sort(sorted);
    long heaviestDropped = sorted[sorted.length - CrossWeights.MOST_EDGES - 1];
    IntArrayList allSources = sources;
    IntArrayList allSlots = slots;
    sources = new IntArrayList();
    slots = new IntArrayList();
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] > heaviestDropped) {
        sources.add(allSources.getInt(i));
        slots.add(allSlots.getInt(i));
      }
    }
  }

  /** For each node, a bit for each group that holds it. */
  private static int[] memberships(long[] hashes, List<long[]> groups) {
    int[] bits = new int[hashes.length];
    for (int group = 0; group < groups.size(); group++) {
      for (int node = 0; node < hashes.length; node++) {
        bits[node] |= Arrays.binarySearch(groups.get(group), hashes[node]) >= 0 ? 1 << group : 0;
      }
    }
    return bits;
  }

  private CrossWeights traffic(double unit) {
    int[] targets = dense.targets();
    for (int i = 0; i < slots.size(); i++) {
      a.numbers[sources.getInt(i)] = 0;
      b.numbers[targets[slots.getInt(i)] - shift] = 0;
    }
    long[] hashesA = a.number();
    long[] hashesB = b.number();
    char[] starts = new char[hashesA.length + 1];
    for (int i = 0; i < slots.size(); i++) {
      starts[a.numbers[sources.getInt(i)] + 1]++;
    }
    for (int u = 0; u < hashesA.length; u++) {
      starts[u + 1] = (char) (starts[u + 1] + starts[u]);
    }
    char[] next = starts.clone();
    char[] columns = new char[slots.size()];
    double[] weights = new double[slots.size()];
    for (int i = 0; i < slots.size(); i++) {
      int at = next[a.numbers[sources.getInt(i)]]++;
      columns[at] = (char) b.numbers[targets[slots.getInt(i)] - shift];
      weights[at] = dense.weightAt(slots.getInt(i));
    }
    return new CrossWeights(hashesA, hashesB, starts, columns, weights, unit);
  }

  /** One side of the network, and its numbering in the digest. */
  private static final class Half {
    private final Ids ids;
    private final @Nullable Graph edges;
    private final boolean free;
    private final Function<String, @Nullable NodeInfo> declared;

    /** By the network's node; -1 for those that the digest leaves out. */
    private final int[] numbers;

    private int[] nodes = new int[0];
    private String[] texts = new String[0];

    Half(
        Ids ids,
        @Nullable Graph edges,
        boolean free,
        Function<String, @Nullable NodeInfo> declared) {
      this.ids = ids;
      this.edges = edges;
      this.free = free;
      this.declared = declared;
      numbers = new int[ids.size()];
      Arrays.fill(numbers, -1);
    }

    long[] allHashes() {
      long[] hashes = new long[numbers.length];
      Arrays.setAll(hashes, node -> CrossWeights.hash(ids.id(node)));
      return hashes;
    }

    /** Numbers the nodes that are marked with 0, and returns their hashes. */
    long[] number() {
      IntArrayList kept = new IntArrayList();
      for (int node = 0; node < numbers.length; node++) {
        if (numbers[node] == 0) {
          kept.add(node);
        }
      }
      String[] unsorted = new String[kept.size()];
      long[] hashes = new long[unsorted.length];
      int[] order = new int[unsorted.length];
      for (int i = 0; i < unsorted.length; i++) {
        unsorted[i] = ids.id(kept.getInt(i));
        hashes[i] = CrossWeights.hash(unsorted[i]);
        order[i] = i;
      }
      LongArrays.radixSortIndirect(order, hashes, true);
      nodes = new int[order.length];
      texts = new String[order.length];
      long[] sorted = new long[order.length];
      for (int i = 0; i < order.length; i++) {
        nodes[i] = kept.getInt(order[i]);
        texts[i] = unsorted[order[i]];
        sorted[i] = hashes[order[i]];
        numbers[nodes[i]] = i;
      }
      return sorted;
    }

    void pack(StateEncoder out) {
      DigestSide.pack(out, edges, free, nodes, numbers);
      DigestSide.packLabels(out, texts, declared);
    }
  }
}
