package io.tripeel.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.Ids;
import io.tripeel.window.GrowingWindow;
import io.tripeel.window.GrowingWindow.OpenSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Digests an open window again and again. Each digest is the one that {@link WindowDigest} would
 * take from the window's network, but no network is built, and a node is hashed and sorted once.
 */
public final class GrowingDigest {
  private final GrowingWindow window;
  private final SortedSide a;
  private final SortedSide b;

  public GrowingDigest(GrowingWindow window) {
    this.window = window;
    a = new SortedSide(window.a, 0);
    b = new SortedSide(window.b, 1);
  }

  /** The digest of the window, which must be a counted triple network and have just been linked. */
  public Digest take() {
    int[] sources = a.crossEnds(window.cross);
    int[] sinks = b.crossEnds(window.cross);
    CountedRows rows = CountedRows.of(sources, sinks, a.byHash.length, b.byHash.length);
    CrossWeights cross =
        new CrossWeights(
            a.hashes(), b.hashes(), rows.starts(), rows.columns(), rows.counts(), rows.counts());
    return new Digest(window.feed, cross, a.digest(window::declaredA), b.digest(window::declaredB));
  }

  /** The nodes of one side that have cross edges, in two orders. */
  private static final class SortedSide {
    private final OpenSide side;

    /** Which end of a cross edge lies on this side: 0 or 1. */
    private final int end;

    // By node. The text is null for one without cross edges.
    private byte[][] texts = new byte[0][];
    private long[] hashes = new long[0];
    private int[] classes = new int[0];

    /** As a digest numbers them. */
    private int[] byHash = new int[0];

    /** As a network numbers them, which is the order of a node's neighbours. */
    private int[] byId = new int[0];

    SortedSide(OpenSide side, int end) {
      this.side = side;
      this.end = end;
    }

    /** Takes in the new nodes, and returns the digest's number of this side's end of each edge. */
    int[] crossEnds(IntArrayList cross) {
      texts = Arrays.copyOf(texts, side.ids.size());
      hashes = Arrays.copyOf(hashes, texts.length);
      classes = Arrays.copyOf(classes, texts.length);
      IntArrayList fresh = new IntArrayList();
      int[] ends = new int[cross.size() / 2];
      for (int i = 0; i < ends.length; i++) {
        int node = cross.getInt(2 * i + end);
        ends[i] = node;
        if (texts[node] == null) {
          texts[node] = side.ids.get(node).getBytes(UTF_8);
          hashes[node] = CrossWeights.hash(side.ids.get(node));
          classes[node] = classOf(texts[node]);
          fresh.add(node);
        }
      }
      byId = merged(byId, fresh.toIntArray(), this::compareIds);
      byHash = merged(byHash, fresh.toIntArray(), (x, y) -> Long.compare(hashes[x], hashes[y]));
      int[] numbers = WindowDigest.numbers(byHash, texts.length);
      for (int i = 0; i < ends.length; i++) {
        ends[i] = numbers[ends[i]];
      }
      return ends;
    }

    /** The order of {@link Ids}. */
    private int compareIds(int x, int y) {
      int order = classes[x] - classes[y];
      return order != 0 ? order : Arrays.compareUnsigned(texts[x], texts[y]);
    }

    /** Small numbers come first, and then the shorter ids. */
    private static int classOf(byte[] id) {
      return id.length - (Ids.smallNumber(id, 0, id.length) < 0 ? 0 : Integer.SIZE);
    }

    private static int[] merged(int[] sorted, int[] fresh, IntComparator order) {
      IntArrays.mergeSort(fresh, order);
      int[] all = new int[sorted.length + fresh.length];
      for (int i = 0, j = 0; i + j < all.length; ) {
        boolean old =
            j == fresh.length || (i < sorted.length && order.compare(sorted[i], fresh[j]) <= 0);
        all[i + j] = old ? sorted[i++] : fresh[j++];
      }
      return all;
    }

    long[] hashes() {
      long[] sorted = new long[byHash.length];
      Arrays.setAll(sorted, u -> hashes[byHash[u]]);
      return sorted;
    }

    DigestSide digest(Function<String, @Nullable NodeInfo> declared) {
      int[] numbers = WindowDigest.numbers(byHash, texts.length);
      CountedRows links = links(numbers, WindowDigest.numbers(byId, texts.length));
      int[] starts = new int[byHash.length + 1];
      int[] neighbours = new int[links.columns().length];
      String[] ids = new String[byHash.length];
      for (int u = 0, size = 0; u < ids.length; u++) {
        int first = links.starts()[u];
        int last = Math.min(links.starts()[u + 1], first + WindowDigest.MOST_NEIGHBOURS);
        for (int slot = first; slot < last; slot++) {
          neighbours[size++] = numbers[byId[links.columns()[slot]]];
        }
        starts[u + 1] = size;
        ids[u] = side.ids.get(byHash[u]);
      }
      return DigestSide.of(starts, Arrays.copyOf(neighbours, starts[ids.length]), ids, declared);
    }

    /** The side edges in both directions, from a node's number to its neighbour's rank by id. */
    private CountedRows links(int[] numbers, int[] ranks) {
      int[] ends = side.links.elements();
      int[] rows = new int[side.links.size()];
      int[] columns = new int[rows.length];
      int size = 0;
      for (int i = 0; i < rows.length; i++) {
        int from = ends[i];
        int to = ends[i ^ 1];
        if (from != to && numbers[from] >= 0 && numbers[to] >= 0) {
          rows[size] = numbers[from];
          columns[size++] = ranks[to];
        }
      }
      return CountedRows.of(
          Arrays.copyOf(rows, size), Arrays.copyOf(columns, size), byHash.length, byId.length);
    }
  }
}
