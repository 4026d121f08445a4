package io.tripeel.alert.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.Graph;
import io.tripeel.result.DisplayText;
import java.io.ByteArrayOutputStream;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One side of a digest: its nodes with cross edges, numbered as in {@link CrossWeights}. */
public final class DigestSide {
  private static final int MOST_NEIGHBOURS = 64;
  private static final int LONGEST_NAME = 100;

  /** Node u's neighbours are in slots {@code starts[u]} up to {@code starts[u + 1]}. */
  public final int[] starts;

  public final char[] neighbours;

  /** Whether a group's nodes on this side need not be connected. */
  public final boolean free;

  /**
   * What each member must add to a group's surprise, in nats. The more ways there are to pick one,
   * the more of a group's surprise is luck.
   */
  public final double cost;

  /** Text 2u is node u's id, and text 2u + 1 its name or nothing. */
  private final int[] textStarts;

  private final byte[] texts;

  /** Latitude and longitude by node, NaN if not declared; empty if no node has them. */
  private final double[] centres;

  DigestSide(StateDecoder in, boolean trips) {
    free = in.integer() != 0;
    cost = trips ? 0.7 : free ? 3 : 1.5;
    starts = in.ints();
    neighbours = in.chars();
    textStarts = in.ints();
    texts = in.bytes();
    centres = in.reals();
  }

  /**
   * Writes the edges of a side.
   *
   * @param nodes the network's node for each of the digest's
   * @param numbers the digest's node for each of the network's, or -1
   */
  public static void pack(
      StateEncoder out, @Nullable Graph edges, boolean free, int[] nodes, int[] numbers) {
    int[] starts = new int[nodes.length + 1];
    int most = 0;
    for (int node : nodes) {
      most += edges == null ? 0 : Math.min(MOST_NEIGHBOURS, edges.degree(node));
    }
    CharBuffer neighbours = CharBuffer.allocate(most);
    for (int u = 0; edges != null && u < nodes.length; u++) {
      int[] targets = edges.targets();
      int end = edges.offsets()[nodes[u] + 1];
      int limit = neighbours.position() + MOST_NEIGHBOURS;
      for (int slot = edges.offsets()[nodes[u]];
          slot < end && neighbours.position() < limit;
          slot++) {
        if (numbers[targets[slot]] >= 0) {
          neighbours.put((char) numbers[targets[slot]]);
        }
      }
      starts[u + 1] = neighbours.position();
    }
    out.integer(free ? 1 : 0)
        .ints(starts)
        .chars(Arrays.copyOf(neighbours.array(), neighbours.position()));
  }

  /** Writes the rest of a side: its ids, and what the window's events said of them. */
  public static void packLabels(
      StateEncoder out, String[] ids, Function<String, @Nullable NodeInfo> declared) {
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
    out.ints(textStarts).bytes(texts.toByteArray()).reals(centres);
  }

  public int size() {
    return starts.length - 1;
  }

  /** Whether a node of one set is in the other, which is ascending, or next to one that is. */
  boolean borders(int[] one, int[] other) {
    for (int node : one) {
      boolean near = Arrays.binarySearch(other, node) >= 0;
      for (int slot = starts[node]; !near && slot < starts[node + 1]; slot++) {
        near = Arrays.binarySearch(other, neighbours[slot]) >= 0;
      }
      if (near) {
        return true;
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
