package io.tripeel.alert.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.UnionFind;
import io.tripeel.result.DisplayText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One side of a digest: its nodes with cross edges, numbered as in {@link CrossWeights}, and the
 * side edges among them. It is stored as counts {@code starts}, {@code neighbours} and {@code
 * textStarts}, bytes {@code texts} and reals {@code centres}.
 */
public final class DigestSide {
  /** An alert shows less of a name than this. */
  private static final int LONGEST_NAME = 100;

  /** Node u's neighbours are in slots {@code starts[u]} up to {@code starts[u + 1]}. */
  public final int[] starts;

  public final int[] neighbours;

  /** Text 2u is node u's id, and text 2u + 1 its name or nothing. */
  private final int[] textStarts;

  private final byte[] texts;

  /** Latitude and longitude by node, NaN if not declared; empty if no node has them. */
  private final double[] centres;

  public DigestSide(
      int[] starts, int[] neighbours, int[] textStarts, byte[] texts, double[] centres) {
    this.starts = starts;
    this.neighbours = neighbours;
    this.textStarts = textStarts;
    this.texts = texts;
    this.centres = centres;
  }

  /** A side with these edges and ids, and what the window's events said of each id. */
  public static DigestSide of(
      int[] starts, int[] neighbours, String[] ids, Function<String, @Nullable NodeInfo> declared) {
    int[] textStarts = new int[2 * ids.length + 1];
    ByteArrayOutputStream texts = new ByteArrayOutputStream(16 * ids.length);
    double[] centres = new double[0];
    for (int u = 0; u < ids.length; u++) {
      NodeInfo info = declared.apply(ids[u]);
      String name = info == null ? null : info.name();
      LatLon centre = info == null ? null : info.centre();
      texts.writeBytes(ids[u].getBytes(UTF_8));
      textStarts[2 * u + 1] = texts.size();
      if (name != null) {
        texts.writeBytes(DisplayText.shorten(name, LONGEST_NAME).getBytes(UTF_8));
      }
      textStarts[2 * u + 2] = texts.size();
      if (centre != null) {
        if (centres.length == 0) {
          centres = new double[2 * ids.length];
          Arrays.fill(centres, Double.NaN);
        }
        centres[2 * u] = centre.lat();
        centres[2 * u + 1] = centre.lon();
      }
    }
    return new DigestSide(starts, neighbours, textStarts, texts.toByteArray(), centres);
  }

  static DigestSide unnamed(int size) {
    return new DigestSide(
        new int[size + 1], new int[0], new int[2 * size + 1], new byte[0], new double[0]);
  }

  void pack(StateEncoder out) {
    out.counts(starts).counts(neighbours).counts(textStarts).bytes(texts).reals(centres);
  }

  static DigestSide unpack(StateDecoder in) {
    return new DigestSide(in.counts(), in.counts(), in.counts(), in.bytes(), in.reals());
  }

  /** The side of these ascending nodes alone. */
  DigestSide only(int[] nodes) {
    if (nodes.length == size()) {
      return this;
    }
    int[] rows = new int[nodes.length + 1];
    IntArrayList kept = new IntArrayList();
    String[] ids = new String[nodes.length];
    Map<String, @Nullable NodeInfo> declared = new HashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      forEachLink(nodes, i, kept::add);
      rows[i + 1] = kept.size();
      ids[i] = id(nodes[i]);
      declared.put(ids[i], declared(nodes[i]));
    }
    return of(rows, kept.toIntArray(), ids, declared::get);
  }

  /** Visits the places, among some ascending nodes, of the neighbours of the i-th of them. */
  public void forEachLink(int[] nodes, int i, IntConsumer visitor) {
    for (int slot = starts[nodes[i]]; slot < starts[nodes[i] + 1]; slot++) {
      int j = Arrays.binarySearch(nodes, neighbours[slot]);
      if (j >= 0) {
        visitor.accept(j);
      }
    }
  }

  /** The connected parts of some ascending nodes, each ascending. */
  public List<int[]> parts(int[] nodes) {
    UnionFind joined = new UnionFind(nodes.length);
    for (int i = 0; i < nodes.length; i++) {
      int from = i;
      forEachLink(nodes, i, to -> joined.union(from, to));
    }
    Map<Integer, IntArrayList> parts = new LinkedHashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      parts.computeIfAbsent(joined.find(i), root -> new IntArrayList(1)).add(nodes[i]);
    }
    return parts.values().stream().map(IntArrayList::toIntArray).toList();
  }

  public int size() {
    return starts.length - 1;
  }

  /** Whether a node of one set lies next to a node of the other, which is ascending. */
  boolean borders(int[] one, int[] other) {
    for (int node : one) {
      for (int slot = starts[node]; slot < starts[node + 1]; slot++) {
        if (Arrays.binarySearch(other, neighbours[slot]) >= 0) {
          return true;
        }
      }
    }
    return false;
  }

  public String id(int node) {
    return text(2 * node);
  }

  /** What the window's events said of a node, if anything. */
  public @Nullable NodeInfo declared(int node) {
    String name = text(2 * node + 1);
    boolean placed = centres.length > 0 && !Double.isNaN(centres[2 * node]);
    LatLon centre = placed ? new LatLon(centres[2 * node], centres[2 * node + 1]) : null;
    return name.isEmpty() && !placed
        ? null
        : new NodeInfo(name.isEmpty() ? null : name, centre, List.of());
  }

  private String text(int index) {
    return new String(texts, textStarts[index], textStarts[index + 1] - textStarts[index], UTF_8);
  }
}
