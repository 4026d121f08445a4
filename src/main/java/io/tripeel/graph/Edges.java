package io.tripeel.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One edge set of a network that is being built. Edges may come in any order. A pair added without
 * a weight counts once however often it is added, weights add up, and a loop adds only its node.
 * Where a set is unweighted by definition (side and physical edges), weights are ignored.
 */
public final class Edges {
  /** Sums and squares of weights in this range neither overflow nor vanish. */
  private static final double MAX_WEIGHT = 1e100;

  private static final double MIN_WEIGHT = 1e-100;
  private static final int MAX_EDGES = (Integer.MAX_VALUE - 16) / 2;
  private static final int MAX_CHUNK = 1 << 15;

  /** Stands in a weight array for an edge that was added without a weight. */
  static final double UNWEIGHTED = -1;

  private final IdTable fromIds;
  private final IdTable toIds;
  private final boolean keepsWeights;
  private final List<EdgeBlock> chunks = new ArrayList<>();
  private EdgeBlock last = new EdgeBlock(0);
  private int count;
  private boolean built;

  /** Edges are kept in chunks so that growing never copies them. */
  static final class EdgeBlock {
    final int[] from;
    final int[] to;
    double @Nullable [] weights;
    int size;

    EdgeBlock(int capacity) {
      from = new int[capacity];
      to = new int[capacity];
    }

    /** Replaces codes by nodes, with the lower end first. */
    void renumber(IdTable.Numbering first, IdTable.Numbering second, int shift) {
      for (int i = 0; i < size; i++) {
        int u = first.node(from[i]);
        int v = second.node(to[i]) + shift;
        from[i] = Math.min(u, v);
        to[i] = Math.max(u, v);
      }
    }
  }

  Edges(IdTable fromIds, IdTable toIds, boolean keepsWeights) {
    this.fromIds = fromIds;
    this.toIds = toIds;
    this.keepsWeights = keepsWeights;
  }

  public void add(String from, String to) {
    addCodes(fromIds.code(from), toIds.code(to));
  }

  public void add(String from, String to, double weight) {
    checkWeight(weight);
    addCodes(fromIds.code(from), toIds.code(to), weight);
  }

  /** Adds an edge between the ids that spell these numbers in decimal. */
  public void add(int from, int to) {
    addCodes(fromIds.code(from), toIds.code(to));
  }

  /** Registers a UTF-8 id for the first end of edges, and returns its code for this builder. */
  public int fromCode(byte[] bytes, int start, int end) {
    return fromIds.code(bytes, start, end);
  }

  /** Registers a UTF-8 id for the second end of edges, and returns its code for this builder. */
  public int toCode(byte[] bytes, int start, int end) {
    return toIds.code(bytes, start, end);
  }

  /** Adds an edge by the codes from {@link #fromCode} and {@link #toCode}, allocating nothing. */
  public void addCodes(int from, int to) {
    if (last.size == last.from.length) {
      grow();
    }
    EdgeBlock chunk = last;
    chunk.from[chunk.size] = from;
    chunk.to[chunk.size++] = to;
  }

  public void addCodes(int from, int to, double weight) {
    checkWeight(weight);
    addCodes(from, to);
    if (keepsWeights) {
      if (last.weights == null) {
        last.weights = new double[last.from.length];
        Arrays.fill(last.weights, UNWEIGHTED);
      }
      last.weights[last.size - 1] = weight;
    }
  }

  /** Whether this set has weights at all. */
  public boolean keepsWeights() {
    return keepsWeights;
  }

  /** Returns the weight, or throws {@link BadInputException} if no edge may have it. */
  public static double checkWeight(double weight) {
    if (!Double.isFinite(weight)) {
      throw new BadInputException("the weight " + weight + " is not finite");
    } else if (weight < 0) {
      throw new BadInputException("the weight " + weight + " is negative");
    } else if (weight > MAX_WEIGHT || (weight > 0 && weight < MIN_WEIGHT)) {
      throw new BadInputException("the weight " + weight + " is outside 1e-100 to 1e100");
    }
    return weight;
  }

  private void grow() {
    requireUnbuilt();
    count += last.size;
    if (count > MAX_EDGES - MAX_CHUNK) {
      throw new BadInputException("one graph holds at most about a billion edges");
    }
    last = new EdgeBlock(Math.min(MAX_CHUNK, Math.max(64, count)));
    chunks.add(last);
  }

  private void requireUnbuilt() {
    if (built) {
      throw new IllegalStateException("a builder builds only one network");
    }
  }

  /** Builds the graph of one id space and lets go of the edges. */
  Graph build(IdTable.Numbering numbering) {
    return build(numbering, numbering, 0);
  }

  /** Builds a graph in which second ends are numbered from {@code shift}. */
  Graph build(IdTable.Numbering from, IdTable.Numbering to, int shift) {
    requireUnbuilt();
    built = true;
    last = new EdgeBlock(0);
    for (EdgeBlock chunk : chunks) {
      chunk.renumber(from, to, shift);
    }
    return new RowSorter(to.ids.size() + shift).drain(chunks);
  }
}
